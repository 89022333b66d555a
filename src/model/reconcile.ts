import { type Change, changedSince, rebase, update } from './change.ts';
import type { Task } from './task.ts';
import { quoted } from './wording.ts';

/**
 * Adapts a change to the task as it is stored now. Returns nothing if the change is already stored, and throws if
 * storing it would overwrite someone else's change.
 */
export function reconcile(change: Change, stored: Task | undefined): Change | undefined {
  const name = quoted(change.task.fields.description);
  if (change.kind === 'create') return stored ? undefined : change;
  if (!stored) throw new Error(`${name} is gone, or cannot be found for certain`);
  const { patch, clashes } =
    change.kind === 'update'
      ? rebase(change, stored.fields)
      : { patch: {}, clashes: changedSince(change.task, stored.fields) };
  if (clashes.length > 0)
    throw new Error(`${name} was changed elsewhere (${clashes.join(', ')}), and that change is kept`);
  return change.kind === 'update' ? update(stored, patch) : { kind: 'remove', task: stored };
}
