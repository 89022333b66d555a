import type { App } from '../../commands/command.ts';
import { MODIFY_COMMANDS } from '../../commands/modifying.ts';
import { POSTPONE_COMMANDS } from '../../commands/postponing.ts';
import { canRun, STATUS_COMMANDS } from '../../commands/status.ts';
import { isActive, type LiveTask } from '../../model/live-task.ts';
import { capitalised } from '../../model/wording.ts';
import { withMarks } from '../../state/cursor.ts';
import type { CommandName } from '../../state/names.ts';
import { openOverlay } from '../../state/state.ts';
import { UsageError } from '../arguments.ts';
import { reading } from '../loading.ts';
import { warn } from '../output.ts';
import { isPath } from '../target.ts';
import { agree, answerTo, canAsk } from './asking.ts';
import { warnOfLostTime } from './lost-time.ts';
import { shellId, tasksNamedBy } from './matching.ts';
import { exitCodeAfter, openShell, read } from './opening.ts';
import { finish } from './outcome.ts';
import { modificationsIn, type Request, sourcesIn } from './request.ts';

// Each edit marks the tasks of its filter, and runs the app's own command on them.

interface Edit {
  readonly command: CommandName;
  /** For the question: `Complete`. Without it, the name of the shell's command. */
  readonly verb?: string;
  /** For the result, in place of `Modified`. */
  readonly done?: string;
  argumentOf?(request: Request): string;
  /** Why a task is left out, if it is. */
  objection?(task: LiveTask): string | undefined;
}

const IDS = /^([\d,-]+|[\da-f]{8}[\da-f,-]*)$/i;

const nameOf = (task: LiveTask): string => `${shellId(task)} “${task.fields.description}”`;
const notPending = (task: LiveTask): string | undefined =>
  canRun(task) ? undefined : `is ${task.status === 'recurring' ? 'the template of a recurring task' : task.status}`;
const asText = ({ after, literal }: Request): string => [...after, ...literal].join(' ');

/** The user has agreed to the number of tasks already. Whether a whole series is meant, only they can tell. */
async function answerQuestions({ store }: App, request: Request): Promise<void> {
  for (let asked = openOverlay(store.state, 'question'); asked; asked = openOverlay(store.state, 'question')) {
    const { text, answers } = asked;
    const isAboutSeries = !answers.some(({ key }) => key === 'y');
    const asks = isAboutSeries && canAsk() && !request.flag('yes');
    const key = asks
      ? await answerTo(`${text} [${answers.map((it) => `${it.key}: ${it.label}`).join(', ')}]`)
      : answers[0]?.key;
    const answer = answers.find((it) => it.key === key);
    if (!answer) throw new Error('Nothing was changed');
    if (isAboutSeries && !asks)
      warn(`It repeats, and ${answer.label} will change. On a terminal you can choose the series`);
    store.close();
    answer.choose();
  }
}

/** `done 12` means `12 done`, as it does to `task`. After a filter, or if it is no id, a word there may be a note. */
function filterWords({ command, before, after, literal }: Request, edit: Edit): readonly string[] {
  if (edit.argumentOf) return before;
  const hasFilter = !before.every(isPath);
  const stray = [...after.filter((word) => hasFilter || !IDS.test(word)), ...literal].at(0);
  if (stray !== undefined)
    throw new UsageError(`${command.name} takes no argument; a filter such as “${stray}” goes before it`);
  return [...before, ...after];
}

/** A word that silently drops out of the filter would widen the edit. */
function checkWords(words: readonly string[]): void {
  if (words.some((word) => word.trim() === '')) throw new UsageError('The filter has an empty word');
  const both = words.find((word) => /^\/[^/]+\/$/.test(word) && isPath(word));
  if (both)
    throw new UsageError(
      `${both} is a folder and a pattern; write ${both.slice(0, -1)} for the one, or description.has:${both.slice(1, -1)} for the other`,
    );
}

async function run(request: Request, edit: Edit): Promise<number> {
  const { name, after } = request.command;
  const words = filterWords(request, edit);
  checkWords(words);
  const { rest, ...wanted } = sourcesIn(words, request);
  const argument = edit.argumentOf?.(request);
  if (rest.length === 0) throw new UsageError(`${name} needs a filter, such as an id, before it`);
  if (argument?.trim() === '') throw new UsageError(`${name} needs ${after} after it`);
  const app = await openShell(wanted, [...STATUS_COMMANDS, ...MODIFY_COMMANDS, ...POSTPONE_COMMANDS]);
  await Promise.all([read(app), name === 'start' && app.timekeeper.refresh()]);
  const { tasks: matched, isByIds } = await tasksNamedBy(app, rest, name);
  const tasks = matched.filter((task) => {
    const objection = edit.objection?.(task);
    if (objection) warn(`${nameOf(task)} ${objection}${matched.length > 1 ? ', and is skipped' : ''}`);
    return !objection;
  });
  if (tasks.length === 0) return 1;
  // The task that was meant may be in a source that could not be read.
  const isPartial = !isByIds && exitCodeAfter(app) !== 0;
  if ((matched.length > 1 || isPartial) && !request.flag('yes'))
    await agree(
      `${edit.verb ?? capitalised(name)} ${tasks.length > 1 ? `these ${tasks.length} tasks` : 'this task'}?`,
      tasks.map(nameOf),
    );
  const { store } = app;
  store.set(
    withMarks(
      store.state,
      tasks.map(({ uuid }) => uuid),
    ),
  );
  const command = app.commands().get(edit.command);
  const reason = command?.unavailable?.(store.state);
  if (reason) throw new Error(reason);
  await reading(argument ?? '', () => command?.run(app, { argument }));
  await answerQuestions(app, request);
  if (edit.command === 'Modify') warnOfLostTime(store.state, argument ?? '', 'modify', tasks);
  return Math.max(await finish(app, request, edit.done), Number(isPartial));
}

const editing = (edit: Edit) => (request: Request) => run(request, edit);

export const EDITS = {
  done: editing({ command: 'Done', verb: 'Complete', objection: notPending }),
  delete: editing({
    command: 'Delete',
    objection: ({ status }) => (status === 'deleted' ? 'is deleted already' : undefined),
  }),
  start: editing({
    command: 'ToggleStart',
    objection: (task) => (isActive(task) ? 'is started already' : notPending(task)),
  }),
  stop: editing({ command: 'ToggleStart', objection: (task) => (isActive(task) ? undefined : 'is not started') }),
  modify: editing({ command: 'Modify', argumentOf: ({ after, literal }) => modificationsIn(after, literal) }),
  annotate: editing({ command: 'Annotate', done: 'Annotated', argumentOf: asText }),
  postpone: editing({ command: 'Postpone', done: 'Postponed', argumentOf: asText, objection: notPending }),
};
