import { wholeSeconds } from '../model/dates.ts';
import { databaseOf, settingsIn } from '../services/board.ts';
import { reviewKey, reviewsIn } from '../services/reviews.ts';
import { selectedTask } from '../state/cursor.ts';
import { shownReview } from '../state/details.ts';
import { dueForReview, missingDefinitions, storesReview } from '../state/review.ts';
import { contextOf, isFiltered } from '../state/rows.ts';
import { edit, labelFor, submit } from './apply-edit.ts';
import { type App, type Guard, group } from './command.ts';
import { ask } from './dialogs.ts';
import { attempt } from './dispatcher.ts';
import { notStaging } from './guards.ts';
import { openReview, stepReview } from './review-progress.ts';

function begin(app: App): void {
  const { store } = app;
  const { state } = store;
  const uuids = dueForReview(state, reviewsIn(state, app.persisted)).map(({ uuid }) => uuid);
  const within = isFiltered(state) ? ' within the filter' : contextOf(state) ? ' in this context' : '';
  if (uuids.length === 0) store.say(`Nothing to review${within}`);
  else if (state.overlays.length > 0) store.say('The review has not begun, since something else is open');
  else openReview(app, { uuids, index: 0, began: Date.now(), outcomes: {} });
}

function offerDefinitions(app: App): void {
  const { store, loader } = app;
  const { source, content } = databaseOf(store.state) ?? {};
  const missing = content?.taskrc ? missingDefinitions(content.taskrc) : [];
  if (missing.length === 0) {
    begin(app);
    return;
  }
  const settings = missing.flatMap((it) => it.settings);
  const define = async (): Promise<void> => {
    await store.whileBusy('writing', async () => {
      for (const [name, value] of settings) await source?.database?.configure(name, value);
      await loader.refresh();
    });
    begin(app);
  };
  const hasUda = settingsIn(store.state).udas.has('reviewed');
  ask(
    app,
    `Define ${missing.map(({ name }) => name).join(' and ')} in the taskrc, as tasksh does?${hasUda ? '' : ' If not, only ptui will know of your reviews.'}`,
    [
      { key: 'y', label: 'yes', choose: () => attempt(app, define) },
      { key: 'n', label: 'review without', choose: () => begin(app) },
    ],
    settings.map((setting) => setting.join('=')),
  );
}

function start(app: App): void | Promise<void> {
  // The list is made once, so it must not come from the cache, or lack a source.
  const isRead = app.store.state.sources.every(({ loading, content }) => !loading && !content.isCached);
  return isRead ? offerDefinitions(app) : app.loader.refresh().then(() => offerDefinitions(app));
}

function markReviewed(app: App): void {
  const { state } = app.store;
  const [review, task] = [shownReview(state), selectedTask(state)];
  if (!review || !task) return;
  // `.` goes on repeating the last real edit.
  const repeat = state.lastEdit;
  if (review.outcomes[task.uuid]) {
    // An earlier command of the same key may have finished the task, and so moved the review on.
    if (task.uuid === review.uuids[review.index]) stepReview(app, review, 1);
  } else if (storesReview(state, task))
    edit(app, [task], { verb: 'Reviewed', patchOf: () => ({ reviewed: wholeSeconds(Date.now()) }), repeat });
  else {
    const key = reviewKey(state, task);
    const before = reviewsIn(state, app.persisted)[key];
    const write = { kind: 'review', source: task.source, key, at: Date.now(), before } as const;
    submit(app, labelFor('Reviewed', [task]), [write], { repeat });
  }
}

const canMark: Guard = (state) => {
  const task = shownReview(state) && selectedTask(state);
  if (!task) return 'Only in a review';
  return storesReview(state, task) ? undefined : notStaging(state);
};

export const REVIEW_COMMANDS = group('Review', [
  { name: 'StartReview', description: 'Review the open tasks, one at a time', run: start },
  {
    name: 'MarkReviewed',
    description: 'Mark the task as reviewed, and go on',
    hint: 'reviewed',
    inModal: true,
    isForTasks: true,
    unavailable: canMark,
    run: markReviewed,
  },
]);
