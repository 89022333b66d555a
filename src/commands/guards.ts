import type { LiveTask } from '../model/live-task.ts';
import { selectedTask, targetsOf } from '../state/cursor.ts';
import { keyFor } from '../state/focus.ts';
import type { Overlay } from '../state/overlay.ts';
import { openOverlay, type View } from '../state/state.ts';
import { databaseOf } from '../state/tasks.ts';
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
export function needsTaskThat(suits: (task: LiveTask) => boolean, otherwise: string): Guard {
  return (state) => needsTask(state) ?? (targetsOf(state).some(suits) ? undefined : otherwise);
}

export function needsOverlay(kind: Overlay['kind'], otherwise: string): Guard {
  return (state) => (openOverlay(state, kind) ? undefined : otherwise);
}

export function needsView(...views: readonly View[]): Guard {
  return ({ view }) => (views.includes(view) ? undefined : `Only in the ${views.join(' or ')} view`);
}
