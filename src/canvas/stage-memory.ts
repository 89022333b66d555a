import type { Change } from '../model/change.ts';
import { outstanding } from '../model/review.ts';
import type { Instant } from '../model/task.ts';
import type { Payload } from './payload.ts';
import { Stage } from './stage.ts';

// The stage is saved in the tab's history entry, to survive a reload. That entry ends with the tab and, unlike JSON,
// keeps the `undefined` with which a change unsets a field.

interface Kept {
  readonly format: 1;
  readonly writtenAt: Instant;
  readonly changes: readonly Change[];
  readonly pasted: readonly Change[];
  readonly isCopied: boolean;
}

export function keepStage({ writtenAt }: Payload, { changes, pasted }: Stage, isCopied: boolean): void {
  try {
    history.replaceState({ format: 1, writtenAt, changes, pasted, isCopied } satisfies Kept, '');
  } catch {
    // Browsers limit the entry's size and how often it is set. Leaving the page still asks for confirmation.
  }
}

/** Restores the stage. If the page was regenerated, it drops changes stored since, and edits of `gone` tasks. */
export function recallStage(payload: Payload): { stage: Stage; isCopied: boolean; gone: readonly string[] } {
  const kept: Kept | null = history.state;
  if (kept?.format !== 1) return { stage: new Stage(payload), isCopied: false, gone: [] };
  const { changes, pasted, isCopied } = kept;
  if (kept.writtenAt === payload.writtenAt) return { stage: new Stage(payload, changes, pasted), isCopied, gone: [] };
  const open = new Set(payload.tasks.map(({ uuid }) => uuid));
  const { entries } = new Stage(payload, changes);
  const gone = entries.filter(
    ({ change, problem }) => problem && change.kind !== 'create' && !open.has(change.task.uuid),
  );
  const stage = new Stage(payload, outstanding(entries.filter((entry) => !gone.includes(entry))));
  return { stage, isCopied: isCopied && stage.changes.length > 0, gone: gone.map(({ summary }) => summary) };
}
