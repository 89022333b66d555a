import { isFinished } from '../model/task.ts';
import { scopeOf } from '../services/board.ts';
import type { Subject } from './overlay.ts';
import type { State } from './state.ts';

/** The task whose details are open, even under a prompt or a question. */
export function detailsOf({ overlays }: State): Extract<Subject, { of: 'task' }> | undefined {
  for (const overlay of overlays) if (overlay.kind === 'page' && overlay.subject.of === 'task') return overlay.subject;
  return undefined;
}

/** Finished tasks are read only on demand: for a search, and for as long as the details show one. */
export function overlayNeedsFinished(state: State): boolean {
  if (state.overlays.some((overlay) => overlay.kind === 'picker' && overlay.needsFinished)) return true;
  const details = detailsOf(state);
  const task = details && scopeOf(state).board.find(details.uuid);
  return details !== undefined && (!task || isFinished(task.fields.status));
}
