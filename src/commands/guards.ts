import type { LiveTask } from '../model/live-task.ts';
import { databaseOf } from '../services/board.ts';
import { selectedTask, targetsOf } from '../state/cursor.ts';
import { detailsOf } from '../state/details.ts';
import { keyFor } from '../state/focus.ts';
import type { Overlay } from '../state/overlay.ts';
import type { State } from '../state/state.ts';
import { openOverlay } from '../state/state.ts';
import type { ViewName } from '../state/view.ts';
import type { Guard } from './command.ts';

/** For a command that takes the task under the cursor, whatever is marked. */
export const needsSelection: Guard = (state) => (selectedTask(state) ? undefined : 'No task is selected');

/** For a command that takes the marked tasks, or else the one under the cursor. */
export const needsTask: Guard = (state) =>
  targetsOf(state).length > 0
    ? undefined
    : (needsSelection(state) ?? `The marked tasks are gone; ${keyFor(state, 'Clear')} unmarks them`);

export const needsDatabase: Guard = (state) => (databaseOf(state) ? undefined : 'Taskwarrior is not in use');

export const notStaging: Guard = ({ stage }) =>
  stage.on ? 'This cannot be staged; turn staging off first' : undefined;

/** At least one of the tasks to be edited must suit the command. */
export function needsTaskThat(suits: (task: LiveTask, state: State) => boolean, otherwise: string): Guard {
  return (state) => needsTask(state) ?? (targetsOf(state).some((task) => suits(task, state)) ? undefined : otherwise);
}

export function needsOverlay(kind: Overlay['kind'], otherwise: string): Guard {
  return (state) => (openOverlay(state, kind) ? undefined : otherwise);
}

/** For a view's own commands. */
export function needsView(name: ViewName): Guard {
  return ({ view }) => (view.name === name ? undefined : `Only in the ${name} view`);
}

/** For a task command whose key is global. */
export const needsMainFocus: Guard = (state) =>
  state.focus === 'main' || detailsOf(state) ? undefined : 'Only while the tasks have the focus';
