import { clamp } from '../model/collections.ts';
import { isOpen, type LiveTask } from '../model/live-task.ts';
import type { Patch } from '../model/task.ts';
import { statePatch } from '../query/modification.ts';
import { selectedTask, targetsOf } from '../state/cursor.ts';
import { timelineOf, ZOOMS } from '../state/plan.ts';
import type { State } from '../state/state.ts';
import { sourceOf } from '../state/tasks.ts';
import { effect } from '../state/writer.ts';
import { allOf, type Declaration, group } from './command.ts';
import { edit, labelFor, submit } from './editing.ts';
import { needsSelection, needsTask, needsTaskThat, needsView, notStaging } from './guards.ts';
import { setting } from './modifying.ts';

function togglingState(
  name: string,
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

const reordering = (name: string, description: string, direction: 1 | -1): Declaration => ({
  name,
  description,
  unavailable: allOf(needsSelection, notStaging, (state) =>
    reorderer(state).reorder ? undefined : 'Only tasks in a project.txt have an order',
  ),
  run(app) {
    const task = selectedTask(app.store.state);
    const source = reorderer(app.store.state);
    if (task)
      submit(app, labelFor(direction < 0 ? 'Moved up' : 'Moved down', [task]), [
        effect(async () => source.reorder?.(task.uuid, direction) ?? {}),
      ]);
  },
});

const onTimeline = (
  name: string,
  description: string,
  hint: string | undefined,
  next: (state: State, count: number) => Partial<State['plan']>,
): Declaration => ({
  name,
  description,
  hint,
  unavailable: needsView('plan'),
  run: ({ store }, { count = 1 }) => store.set({ plan: { ...store.state.plan, ...next(store.state, count) } }),
});

const MOST_DAYS = 100_000;

function scrolled(state: State, quarters: number): { offset: number } {
  const { width, scale } = timelineOf(state);
  return { offset: clamp(state.plan.offset + quarters * Math.ceil(width / 4 / scale), -MOST_DAYS, MOST_DAYS) };
}

const zoomed = (state: State, steps: number): { zoom: number } => ({
  zoom: clamp(timelineOf(state).zoom + steps, 0, ZOOMS.length - 1),
});

export const PLAN_COMMANDS = group('Plan', [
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
  onTimeline('ScrollEarlier', 'Scroll the timeline back', undefined, (state, count) => scrolled(state, -count)),
  onTimeline('ScrollLater', 'Scroll the timeline on', 'later', scrolled),
  onTimeline('ZoomIn', 'Show fewer days', 'zoom', (state, count) => zoomed(state, -count)),
  onTimeline('ZoomOut', 'Show more days', undefined, zoomed),
  onTimeline('FitTimeline', 'Show the whole plan from today', undefined, () => ({ offset: 0, zoom: undefined })),
  onTimeline('GroupByPerson', 'Group the plan by person, or by project again', 'people', ({ plan }) => ({
    byPerson: !plan.byPerson,
  })),
]);
