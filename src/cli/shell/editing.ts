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
import { agree, answerTo, canAsk } from './asking.ts';
import { shellId, tasksNamedBy } from './matching.ts';
import { openShell, read } from './opening.ts';
import { finish } from './outcome.ts';
import { modificationsIn, type Request, sourcesIn } from './request.ts';

// Each edit marks the tasks of its filter, and runs the app's own command on them.

interface Edit {
  readonly command: CommandName;
  /** For the question: `Complete`. Without it, the name of the shell's command. */
  readonly verb?: string;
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

/** `done 12` means `12 done`, as it does to `task`. Any other word there may be a misplaced text. */
function filterWords({ command, before, after, literal }: Request, edit: Edit): readonly string[] {
  if (edit.argumentOf) return before;
  const stray = [...after.filter((word) => !IDS.test(word)), ...literal].at(0);
  if (stray !== undefined)
    throw new UsageError(`${command.name} takes no argument; a filter such as “${stray}” goes before it`);
  return [...before, ...after];
}

async function run(request: Request, edit: Edit): Promise<number> {
  const { name, after } = request.command;
  const { rest, ...wanted } = sourcesIn(filterWords(request, edit), request);
  const argument = edit.argumentOf?.(request);
  if (rest.length === 0) throw new UsageError(`${name} needs a filter, such as an id, before it`);
  if (argument?.trim() === '') throw new UsageError(`${name} needs ${after} after it`);
  const app = await openShell(wanted, [...STATUS_COMMANDS, ...MODIFY_COMMANDS, ...POSTPONE_COMMANDS]);
  await Promise.all([read(app), name === 'start' && app.timekeeper.refresh()]);
  const matched = await tasksNamedBy(app, rest, name);
  const tasks = matched.filter((task) => {
    const objection = edit.objection?.(task);
    if (objection) warn(`${nameOf(task)} ${objection}${matched.length > 1 ? ', and is skipped' : ''}`);
    return !objection;
  });
  if (tasks.length === 0) return 1;
  if (matched.length > 1 && !request.flag('yes'))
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
  return finish(app, request);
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
  annotate: editing({ command: 'Annotate', argumentOf: asText }),
  postpone: editing({ command: 'Postpone', argumentOf: asText, objection: notPending }),
};
