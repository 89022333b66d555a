import { isOpen } from '../model/live-task.ts';
import type { Task } from '../model/task.ts';
import { count } from '../model/wording.ts';
import { scopeOf, stagedChanges } from '../services/board.ts';
import { reviewsIn } from '../services/reviews.ts';
import { detailsOf, shownReview } from '../state/details.ts';
import { keyFor } from '../state/focus.ts';
import type { Page, Review } from '../state/overlay.ts';
import { outcomeIn, summaryOf } from '../state/review.ts';
import type { State } from '../state/state.ts';
import { span } from '../text/lines.ts';
import type { App } from './command.ts';

// Which task a review shows. It follows what becomes of the tasks, so every edit, undo and refused write counts alike.

const pageOf = (review: Review): Page => ({
  kind: 'page',
  subject: { of: 'task', uuid: review.uuids[review.index] ?? '', review },
  top: 0,
});

function finish({ store }: App, review: Review): void {
  const { length } = review.uuids;
  const lines = [[span(`${count(length, 'task')}: ${summaryOf(review, length)}`)]];
  store.replace({ kind: 'page', subject: { of: 'output', title: 'Review finished', lines }, top: 0 });
}

/** Goes back to the nearest open task, or on to the next that is still to be dealt with. */
export function stepReview(app: App, review: Review, step: 1 | -1): void {
  const { board } = scopeOf(app.store.state);
  const outcomes = { ...review.outcomes };
  for (let index = review.index + step, uuid = review.uuids[index]; uuid; uuid = review.uuids[index]) {
    const task = board.find(uuid);
    if (task && isOpen(task) && (step < 0 || !outcomes[uuid])) {
      app.store.replace(pageOf({ ...review, outcomes, index }));
      return;
    }
    outcomes[uuid] ??= task?.status === 'completed' || task?.status === 'deleted' ? task.status : 'gone';
    index += step;
  }
  if (step > 0) finish(app, { ...review, outcomes });
  else app.store.say('There is no previous task');
}

/** A move to another source, or its undo, ends a task and brings up its like in the same step. */
function successorOf(state: State, uuid: string): Task | undefined {
  const changes = state.stage.on ? stagedChanges(state) : (state.queued.at(-1)?.changes ?? []);
  const ended = changes.find(({ task }) => task.uuid === uuid)?.task;
  return changes
    .flatMap(({ task }) => scopeOf(state).board.find(task.uuid) ?? [])
    .find((it) => isOpen(it) && it.source !== ended?.source && it.fields.description === ended?.fields.description);
}

function catchUp(app: App, review: Review): void {
  const { store } = app;
  const { uuids, index, outcomes } = review;
  const reviews = reviewsIn(store.state, app.persisted);
  const outcomeOf = (uuid: string) => outcomeIn(store.state, reviews, review, uuid);
  const undone = uuids.findIndex((uuid) => outcomes[uuid] && !outcomeOf(uuid));
  if (undone >= 0) {
    store.replace(pageOf({ ...review, index: undone, outcomes: { ...outcomes, [uuids[undone] ?? '']: undefined } }));
    return;
  }
  const shown = uuids[index] ?? '';
  const outcome = outcomeOf(shown);
  if (outcome === outcomes[shown]) return;
  const copy = outcome === 'deleted' || outcome === 'gone' ? successorOf(store.state, shown) : undefined;
  if (copy) store.replace(pageOf({ ...review, uuids: uuids.with(index, copy.uuid) }));
  else stepReview(app, { ...review, outcomes: { ...outcomes, [shown]: outcome } }, 1);
}

/** Shows the review, and keeps it up with the tasks until it ends or is left. */
export function openReview(app: App, first: Review): void {
  const { store } = app;
  let review = first;
  let wasInForm = false;
  store.set({ overlays: [pageOf(review)] });
  const stop = store.subscribe(() => {
    const { state } = store;
    const [bottom] = state.overlays;
    const isBack = wasInForm && !bottom;
    const open = detailsOf(state)?.review;
    // The form takes the place of the details.
    wasInForm = bottom?.kind === 'form';
    review = open ?? review;
    if (isBack) store.open(pageOf(review));
    else if (shownReview(state)) catchUp(app, review);
    else if (!open && !wasInForm) {
      stop();
      if (!bottom)
        store.say(`Left the review: ${summaryOf(review, review.index)} · ${keyFor(state, 'StartReview')} resumes it`);
    }
  });
}
