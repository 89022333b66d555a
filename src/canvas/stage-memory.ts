import type { Change } from '../model/change.ts';
import { outstanding } from '../model/review.ts';
import type { Instant } from '../model/task.ts';
import type { Payload } from './payload.ts';
import { Stage } from './stage.ts';

// The stage outlasts a reload in the tab's history entry. That ends with the tab, and unlike JSON it keeps the
// `undefined` by which a change unsets a field.

interface Kept {
  readonly format: 1;
  readonly writtenAt: Instant;
  readonly changes: readonly Change[];
  readonly pasted: readonly Change[];
}

export function keepStage({ writtenAt }: Payload, { changes, pasted }: Stage): void {
  try {
    history.replaceState({ format: 1, writtenAt, changes, pasted } satisfies Kept, '');
  } catch {
    // Browsers limit its size, and how often it is set. Leaving the page still asks.
  }
}

/** On a page that has been written anew, what has been stored in the meantime leaves the stage. */
export function recallStage(payload: Payload): Stage {
  const kept: Kept | null = history.state;
  if (kept?.format !== 1) return new Stage(payload);
  if (kept.writtenAt === payload.writtenAt) return new Stage(payload, kept.changes, kept.pasted);
  const open = new Set(payload.tasks.map(({ uuid }) => uuid));
  const left = outstanding(new Stage(payload, kept.changes).entries);
  return new Stage(
    payload,
    left.filter(({ kind, task }) => kind === 'create' || open.has(task.uuid)),
  );
}
