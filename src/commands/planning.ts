import { isOpen, type LiveTask } from '../model/live-task.ts';
import type { Patch } from '../model/task.ts';
import { statePatch } from '../query/modification.ts';
import { sourceOf } from '../services/board.ts';
import { endingRange, selectedTask, targetsOf } from '../state/cursor.ts';
import type { CommandName } from '../state/names.ts';
import type { State } from '../state/state.ts';
import { edit, labelFor, submit } from './apply-edit.ts';
import { allOf, type Declaration, taskGroup } from './command.ts';
import { needsSelection, needsTask, needsTaskThat, notStaging } from './guards.ts';
import { setting } from './one-attribute.ts';

function togglingState(
  name: CommandName,
  description: string,
  state: string,
  has: (task: LiveTask) => boolean,
  unavailable = needsTask,
): Declaration {
  return {
    name,
    description,
    unavailable,
    run(app) {
      const tasks = targetsOf(app.store.state).filter((task) => has(task) || (isOpen(task) && !task.fields.milestone));
      const wanted = tasks.every(has) ? 'open' : state;
      const patchOf = (): Patch => statePatch(wanted, Date.now());
      edit(app, tasks, { verb: `Marked ${wanted}`, patchOf, repeat: { command: name } });
    },
  };
}

const reorderer = (state: State) => sourceOf(state, selectedTask(state)?.source ?? '');

const reordering = (name: CommandName, description: string, direction: 1 | -1): Declaration => ({
  name,
  description,
  unavailable: allOf(needsSelection, notStaging, (state) =>
    reorderer(state).reorder ? undefined : 'Only tasks in a plan have an order',
  ),
  run(app) {
    const task = selectedTask(app.store.state);
    app.store.set(endingRange(app.store.state));
    if (task)
      submit(app, labelFor(direction < 0 ? 'Moved up' : 'Moved down', [task]), [
        { kind: 'file', source: task.source, action: { name: 'reorder', uuid: task.uuid, direction } },
      ]);
  },
});

export const PLAN_COMMANDS = taskGroup('Plan', [
  setting('Assign', 'assignee', 'Assign people', 'names, with commas between'),
  setting('Estimate', 'effort', 'Estimate the remaining effort', 'such as 1d4h'),
  togglingState(
    'ToggleHold',
    'Put the task on hold, or take it off',
    'on-hold',
    ({ fields }) => fields.hold === true,
    needsTaskThat(({ fields }) => !fields.milestone, 'A milestone cannot be put on hold'),
  ),
  togglingState(
    'ToggleMilestone',
    'Make the task a milestone, or a task again',
    'milestone',
    ({ fields }) => fields.milestone === true,
  ),
  reordering('MoveUp', 'Move the task up in its file', -1),
  reordering('MoveDown', 'Move the task down in its file', 1),
]);
