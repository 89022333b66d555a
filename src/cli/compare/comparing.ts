import { databaseOf, settingsIn } from '../../services/board.ts';
import { initialData } from '../../services/data.ts';
import { SourceLoader } from '../../services/source-loader.ts';
import { DataStore } from '../../services/store.ts';
import { taskwarriorSource } from '../../sources/discovery.ts';
import { ALL_FINISHED } from '../../sources/source.ts';
import { whyNoTaskwarrior } from '../../sources/taskwarrior/client.ts';
import { onCopyOfDatabase, type ReportRun, shownBy, urgenciesOfTask } from '../../sources/taskwarrior/oracle.ts';
import { filterProblems, reportOf, reportsIn } from '../../state/rows.ts';
import { initialState, type State } from '../../state/state.ts';
import type { Config } from '../../system/config-schema.ts';
import { VIEWS } from '../../views/views.ts';
import { comparedColumns, type Difference, differencesIn, urgencyDifferences } from './differences.ts';

// Runs the taskrc's reports and contexts through both ptui and `task`.

export interface Comparison {
  /** Such as `report next`. */
  readonly subject: string;
  readonly tasks: number;
  readonly differences: readonly Difference[];
  /** Why there was nothing to compare. */
  readonly skipped?: string;
}

async function stateOfTaskwarrior(config: Config): Promise<State> {
  const source = taskwarriorSource(config);
  if (!source) throw new Error(`There is nothing to compare with: ${whyNoTaskwarrior()}`);
  const store = new DataStore(initialState({ ...initialData(config), size: { columns: 80, rows: 24 }, views: VIEWS }));
  const loader = new SourceLoader(store, [source]);
  loader.wantFinished(ALL_FINISHED);
  await loader.refresh();
  loader.stop();
  // What `task` says of a failure can quote the taskrc.
  if (databaseOf(store.state)?.failure) throw new Error('Taskwarrior could not be read; ptui doctor says why');
  return store.state;
}

/** The clock runs on while `task` does. So only what differs alike as of before and as of after is a difference. */
async function against<T>(state: State, ask: () => Promise<T>, judge: (state: State, answer: T) => Difference[]) {
  const before = Math.floor(Date.now() / 1000) * 1000;
  const answer = await ask();
  const keyOf = ({ what, uuid, values }: Difference): string => `${what} ${uuid} ${values?.ptui}`;
  const early = judge({ ...state, now: before }, answer);
  const late = new Set(early.length > 0 ? judge({ ...state, now: Date.now() }, answer).map(keyOf) : []);
  return { answer, differences: early.filter((it) => late.has(keyOf(it))) };
}

async function compareReport(
  subject: string,
  state: State,
  run: Pick<ReportRun, 'context' | 'isDefault'>,
): Promise<Comparison> {
  const [report, columns] = [reportOf(state).name, comparedColumns(state)];
  if (settingsIn(state).taskrc.get(`alias.${report}`))
    return { subject, tasks: 0, differences: [], skipped: 'an alias has its name, and could run anything' };
  const { answer, differences } = await against(
    state,
    () => shownBy({ report, columns, ...run }),
    (then, shown) => (shown ? differencesIn(then, shown) : []),
  );
  if (!answer) return { subject, tasks: 0, differences: [], skipped: 'task refuses it' };
  const unread = differences.length > 0 && filterProblems(state).length > 0;
  return {
    subject,
    tasks: answer.length,
    differences: [...(unread ? [{ what: 'ptui cannot read all of the filter' }] : []), ...differences],
  };
}

/** A bare `task` can run any command, such as a sync. It is run only if its words are reports and filter terms. */
function isDefaultHarmless(state: State): boolean {
  const { taskrc } = settingsIn(state);
  const words = (taskrc.get('default.command') ?? '').split(/[\s'"()]+/).filter(Boolean);
  const known = ['and', 'or', 'xor', ...reportsIn(state).map(({ name }) => name)];
  const isHarmless = (word: string): boolean =>
    known.includes(word) || (/^[+-]|:/.test(word) && !word.startsWith('rc'));
  return words.length > 0 && words.every((word) => isHarmless(word) && !taskrc.get(`alias.${word}`));
}

/** `wants` can leave out reports, by name. */
export function compareWithTask(config: Config, wants = (_report: string): boolean => true): Promise<Comparison[]> {
  return onCopyOfDatabase(async () => {
    // `task` knows nothing of the filters that the config puts in place of its own.
    const state = await stateOfTaskwarrior({ ...config, reportFilters: {} });
    const { answer, differences } = await against(state, urgenciesOfTask, urgencyDifferences);
    const comparisons: Comparison[] = [{ subject: 'urgency', tasks: answer.size, differences }];
    for (const { name } of reportsIn(state).filter((it) => wants(it.name)))
      comparisons.push(await compareReport(`report ${name}`, { ...state, report: name }, {}));
    const report = reportOf(state).name;
    for (const { name: context } of settingsIn(state).contexts)
      comparisons.push(await compareReport(`context ${context}`, { ...state, report, context }, { context }));
    if (isDefaultHarmless(state)) comparisons.push(await compareReport('default.command', state, { isDefault: true }));
    return comparisons;
  });
}
