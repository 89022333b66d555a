import { isFinished } from '../model/task.ts';
import { scopeOf } from '../services/board.ts';
import type { Review, Subject } from './overlay.ts';
import type { State } from './state.ts';

/** The task whose details are open, even under a prompt or a question. */
export function detailsOf({ overlays }: State): Extract<Subject, { of: 'task' }> | undefined {
  for (const overlay of overlays) if (overlay.kind === 'page' && overlay.subject.of === 'task') return overlay.subject;
  return undefined;
}

/** The review, if its page has the keys. */
export function shownReview({ overlays }: State): Review | undefined {
  const top = overlays.at(-1);
  return top?.kind === 'page' && top.subject.of === 'task' ? top.subject.review : undefined;
}

/** Work that is under way by this name gets all finished tasks. */
export const READING_FINISHED = 'reloading finished tasks';

/** Finished tasks are read only on demand: for a search or a rename, and for as long as the details show one. */
export function overlayNeedsFinished(state: State): boolean {
  if (state.busy.includes(READING_FINISHED)) return true;
  if (state.overlays.some((overlay) => overlay.kind === 'picker' && overlay.needsFinished)) return true;
  const details = detailsOf(state);
  const task = details && scopeOf(state).board.find(details.uuid);
  // A review moves on from a finished task.
  return details !== undefined && !details.review && (!task || isFinished(task.fields.status));
}
