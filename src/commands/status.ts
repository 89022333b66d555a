import { type Change, missingFrom, update } from '../model/change.ts';
import { wholeSeconds } from '../model/dates.ts';
import { isActive, isOpen, type LiveTask } from '../model/live-task.ts';
import { isFinished, type Patch, type Status } from '../model/task.ts';
import { statusPatch } from '../query/modification.ts';
import { isOn } from '../query/settings.ts';
import { databaseOf, scopeNow, settingsIn, sourceOf } from '../services/board.ts';
import { changeFor, storedForm } from '../services/changes.ts';
import { runningOf } from '../services/running.ts';
import { refreshed, selectedTask, targetsOf } from '../state/cursor.ts';
import type { State } from '../state/state.ts';
import { commit, edit, labelFor } from './apply-edit.ts';
import { type App, type Declaration, taskGroup } from './command.ts';
import { confirmUnlessOff, onceConfirmed } from './confirming.ts';
import { needsTaskThat } from './guards.ts';

/** With `journal.time`, Taskwarrior notes each start and stop in an annotation. */
function journalled(state: State, task: LiveTask, event: 'start' | 'stop'): Patch {
  const { taskrc } = settingsIn(state);
  if (!isOn(taskrc.get('journal.time')) || !sourceOf(state, task.source).database) return {};
  const note = { description: taskrc.get(`journal.time.${event}.annotation`) || event };
  return { annotations: [...(task.fields.annotations ?? []), note] };
}

const stopPatch = (state: State, task: LiveTask): Patch =>
  isActive(task) ? { start: undefined, ...journalled(state, task, 'stop') } : {};
const startPatch = (state: State, task: LiveTask): Patch => ({
  start: wholeSeconds(Date.now()),
  ...journalled(state, task, 'start'),
});

export const canRun = (task: LiveTask): boolean => isOpen(task) && task.status !== 'recurring';

function changingStatus(
  declaration: Pick<Declaration, 'name' | 'description' | 'hint'>,
  { status, verb, question }: { status: Status; verb: string; question?: string },
  suits: (task: LiveTask, state: State) => boolean,
  otherwise: string,
): Declaration {
  return {
    ...declaration,
    unavailable: needsTaskThat(suits, otherwise),
    run(app) {
      const { state } = app.store;
      const patchOf = (task: LiveTask): Patch => {
        const isTemplate = status === 'pending' && task.fields.recur !== undefined && task.fields.parent === undefined;
        return { ...stopPatch(state, task), ...statusPatch(isTemplate ? 'recurring' : status, Date.now()) };
      };
      const tasks = targetsOf(state).filter((task) => suits(task, state));
      const repeat = { command: declaration.name };
      edit(app, tasks, { verb, question, patchOf, mayBeSeries: status === 'deleted', repeat });
    },
  };
}

const TOGGLE_START = { command: 'ToggleStart' } as const;

/** The task that is being timed is stopped first, in the same undo step. */
export function start(app: App, tasks: readonly LiveTask[]): void {
  const { state } = app.store;
  const running = runningOf(state)?.task;
  const stop = running && changeFor(state, running, stopPatch(state, running));
  const starts = tasks.flatMap((task) => changeFor(state, task, startPatch(state, task)) ?? []);
  commit(app, labelFor('Started', tasks), [...(stop ? [stop] : []), ...starts], { repeat: TOGGLE_START });
  app.store.set({ lastStarted: { uuid: tasks.at(-1)?.uuid ?? '', at: Date.now() } });
}

function toggleStart(app: App): void {
  const { state } = app.store;
  const tasks = targetsOf(state).filter(canRun);
  const active = tasks.filter(isActive);
  const patchOf = (task: LiveTask): Patch => stopPatch(state, task);
  const stop = (): void => edit(app, active, { verb: 'Stopped', patchOf, repeat: TOGGLE_START });
  if (active.length > 0) onceConfirmed(app, active, stop, `${labelFor('Stop', active)}?`);
  else onceConfirmed(app, tasks, () => start(app, refreshed(app.store.state, tasks)), `${labelFor('Start', tasks)}?`);
}

const isPurgeable = (task: LiveTask): boolean => task.status === 'deleted' && !task.staged;

/** `task` purges a template's instances with it. */
function purgedWith(state: State, tasks: readonly LiveTask[]): LiveTask[] {
  const chosen = new Set(tasks.map(({ uuid }) => uuid));
  return scopeNow(state).board.tasks.filter(
    (task) => isPurgeable(task) && (chosen.has(task.uuid) || chosen.has(task.fields.parent ?? '')),
  );
}

/** `task purge` also removes dependencies on these tasks. Those are listed as changes, so that undo restores them. */
function purge(app: App, chosen: readonly LiveTask[]): void {
  const { state } = app.store;
  if (!refreshed(state, chosen).every(isPurgeable)) throw new Error('The task was reopened elsewhere, and is kept');
  const tasks = purgedWith(state, chosen);
  const uuids = tasks.map(({ uuid }) => uuid);
  const cuts = scopeNow(state).board.tasks.flatMap((task) => {
    if (!task.fields.depends || uuids.includes(task.uuid)) return [];
    return update(storedForm(task), { depends: missingFrom(task.fields.depends, uuids) }) ?? [];
  });
  const removals = tasks.map((task): Change => ({ kind: 'remove', task: storedForm(task) }));
  commit(app, labelFor('Purged', tasks), [...cuts, ...removals]);
}

export const STATUS_COMMANDS = taskGroup('Editing', [
  changingStatus(
    { name: 'Done', description: 'Complete the task', hint: 'done' },
    { status: 'completed', verb: 'Completed', question: 'Complete' },
    canRun,
    'Only a pending task can be completed',
  ),
  changingStatus(
    { name: 'Delete', description: 'Delete the task' },
    { status: 'deleted', verb: 'Deleted', question: 'Delete' },
    (task, state) => task.status !== 'deleted' || !sourceOf(state, task.source).abilities.keepsDeleted,
    'The task is deleted already',
  ),
  changingStatus(
    { name: 'Reopen', description: 'Make a completed or deleted task pending again', hint: 'reopen' },
    { status: 'pending', verb: 'Reopened' },
    (task) => isFinished(task.fields.status),
    'The task is not completed or deleted',
  ),
  {
    name: 'ToggleStart',
    description: 'Start or stop the task',
    hint: (state) => (selectedTask(state)?.fields.start === undefined ? 'start' : 'stop'),
    unavailable: needsTaskThat(canRun, 'Only a pending task can be started'),
    run: toggleStart,
  },
  {
    name: 'Purge',
    description: 'Remove a deleted task from the database',
    unavailable: needsTaskThat(isPurgeable, 'Only a deleted task can be purged'),
    run(app) {
      const chosen = targetsOf(app.store.state).filter(isPurgeable);
      const question = `${labelFor('Purge', purgedWith(app.store.state, chosen))}?`;
      const isSynced = databaseOf(app.store.state)?.source.database?.whyNoSync() === undefined;
      const reach = isSynced ? ' Sync can take it from every replica.' : '';
      confirmUnlessOff(app, `${question}${reach} Once ptui is closed, nothing can bring it back.`, () =>
        purge(app, chosen),
      );
    },
  },
]);
