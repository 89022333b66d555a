import { clamp } from '../model/collections.ts';
import { isSetAside, listingOf, selectedTask } from '../state/cursor.ts';
import { detailsOf, shownReview } from '../state/details.ts';
import type { CommandName } from '../state/names.ts';
import type { Page } from '../state/overlay.ts';
import { openOverlay } from '../state/state.ts';
import { type Declaration, group } from './command.ts';
import { needsSelection } from './guards.ts';
import { stepReview } from './review-progress.ts';

const detailsPage = (uuid: string, row: number): Page => ({ kind: 'page', subject: { of: 'task', uuid, row }, top: 0 });

const stepping = (name: CommandName, which: string, step: 1 | -1): Declaration => ({
  name,
  description: `Show the details of the ${which} task`,
  hint: step > 0 ? (state) => (shownReview(state) ? 'skip' : 'next') : undefined,
  inModal: true,
  unavailable: (state) => (openOverlay(state, 'page')?.subject.of === 'task' ? undefined : 'Only in the details'),
  run(app, { count = 1 }) {
    const { store } = app;
    const review = shownReview(store.state);
    if (review) return stepReview(app, review, step);
    const { tasks } = listingOf(store.state);
    const { uuid, row = store.state.cursor.index } = detailsOf(store.state) ?? {};
    const listed =
      tasks[row]?.uuid === uuid ? row : tasks.findIndex((task) => task.uuid === uuid && !isSetAside(store.state, task));
    // If the task has left the list, the next one has taken its row.
    const neighbour = listed >= 0 ? listed + step : Math.min(row, tasks.length) + Math.min(step, 0);
    const index = clamp(neighbour + step * (count - 1), 0, tasks.length - 1);
    const task = tasks[neighbour] && tasks[index];
    if (!task) return store.say(`There is no ${which} task`);
    return store.set({
      cursor: { ...store.state.cursor, uuid: task.uuid, index },
      overlays: [...store.state.overlays.slice(0, -1), detailsPage(task.uuid, index)],
    });
  },
});

export const DETAILS_COMMANDS = group('Modals', [
  {
    name: 'OpenSelectedTask',
    description: 'Show the details of the task',
    unavailable: needsSelection,
    run: ({ store }) => store.open(detailsPage(selectedTask(store.state)?.uuid ?? '', store.state.cursor.index)),
  },
  stepping('ShowNextTask', 'next', 1),
  stepping('ShowPrevTask', 'previous', -1),
]);
