import { groupBy } from '../model/collections.ts';
import { count } from '../model/wording.ts';
import { scopeOf } from '../services/board.ts';
import { inboxFile } from '../sources/discovery.ts';
import { keyFor } from '../state/focus.ts';
import { mainSize } from '../state/layout.ts';
import type { CommandName } from '../state/names.ts';
import { contextOf, findsNothing, isFiltered, narrowingOf, needsFinished, reportOf, rowsOf } from '../state/rows.ts';
import { derive, type State } from '../state/state.ts';
import { homeView } from '../state/view.ts';
import { formatProblem, shortPath } from '../system/paths.ts';
import { type Line, muted, span, wrapped } from '../text/lines.ts';

const press = (state: State, command: CommandName, effect: string): Line => [
  span(keyFor(state, command), 'accent'),
  muted(` ${effect}`),
];

/** `2 completed and 1 waiting` */
const otherMatches = derive(
  (state) => [scopeOf(state).board.tasks, narrowingOf(state)],
  (tasks, passes): string => {
    const found = groupBy(
      tasks.filter((task) => task.status !== 'pending' && passes(task)),
      ({ status }) => status,
    );
    const parts = (['completed', 'deleted', 'waiting'] as const).flatMap((status) =>
      found.has(status) ? `${found.get(status)?.length} ${status}` : [],
    );
    return parts.join(', ').replace(/, (?!.*,)/, ' and ');
  },
);

function noMatchNote(state: State): Line[] {
  const { filter } = state.filters;
  const others = findsNothing(state) ? otherMatches(state) : '';
  return [
    [span('No task matches.')],
    ...(others ? [[span(`${others} would.`)], press(state, 'FilterStatus', 'picks another status')] : []),
    press(state, 'Clear', 'clears the filters'),
    ...(/^(add|log) ./.test(filter)
      ? [[], [muted('From a shell, that is '), span(`ptui-task ${filter}`, 'accent')]]
      : []),
  ];
}

/** For someone who may have expected Taskwarrior. */
function destinationNote(state: State): Line[] {
  const { whyNoDatabase, sources, inbox } = state;
  if (!whyNoDatabase) return [];
  const files = sources.flatMap(({ source }) => (source.id === inbox ? [] : source.label));
  const texts = [
    `New tasks go to ${files.length === 1 ? files[0] : shortPath(inboxFile())}`,
    `Taskwarrior is not used, because ${whyNoDatabase}.`,
    ...(whyNoDatabase.includes('taskrc') ? ['To use it, run task once in a shell, and start ptui again.'] : []),
  ];
  return [[], ...texts.flatMap((text) => wrapped(text, mainSize(state).width - 2, 'muted'))];
}

/** What is wrong with a file that gives no task is most likely why. */
function unreadNote(state: State): Line[] {
  const [problem] = state.sources.flatMap(({ content }) => (content.tasks.length === 0 ? content.problems : []));
  return problem ? [[], ...wrapped(formatProblem(problem), mainSize(state).width - 2, 'warning')] : [];
}

/** The count of other matches can follow later, so a read for that alone does not hold up the note. */
const isReading = (state: State): boolean =>
  state.sources.some(
    ({ loading, source, content }) =>
      loading && (!source.database || !content.taskrc || content.isCached || needsFinished(state)),
  );

/** Why there are no rows, and what to press. `whenNoneFits` is for a view that cannot show every task. */
export function emptyNote(state: State, whenNoneFits?: string): Line[] {
  const failed = state.sources.filter(({ failure }) => failure);
  if (isReading(state)) return [[muted('Reading tasks…')]];
  if (failed.length > 0)
    return [
      [span(`${count(failed.length, 'source')} could not be read.`, 'danger')],
      press(state, 'Reload', 'tries again'),
    ];
  if (whenNoneFits && rowsOf(state).length > 0)
    return [[span(whenNoneFits)], press(state, homeView(state).opener.name, 'returns to the table')];
  if (isFiltered(state)) return noMatchNote(state);
  const { ignoresReport } = state.view;
  return [
    [span((ignoresReport && whenNoneFits) || `No tasks in report ${reportOf(state).name}.`)],
    press(state, 'Add', 'adds a task'),
    ...(ignoresReport ? [] : [press(state, 'PickReport', 'changes the report')]),
    ...(contextOf(state) ? [press(state, 'PickContext', 'changes the context')] : []),
    ...unreadNote(state),
    ...destinationNote(state),
  ];
}
