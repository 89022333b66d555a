import { type Change, invertAll, missingFrom, redating, update } from '../../model/change.ts';
import { byUuid, type Task } from '../../model/task.ts';
import { deletionPatch } from './taking-back.ts';

/**
 * Changes that a killed run may have stored, wholly or in part, in a form that cannot be stored twice. Most changes have
 * that form already: a field that holds the new value is left alone.
 */
export function asRetry(changes: readonly Change[], tasks: readonly Task[]): Change[] {
  const byId = byUuid(tasks);
  return changes.flatMap((change): Change | [] => {
    const stored = byId.get(change.task.uuid);
    // A removal is a delete and then a purge.
    if (change.kind === 'remove')
      return stored?.fields.status === 'deleted' ? { ...change, task: stored } : stored ? change : [];
    if (change.kind === 'create') return stored ? { ...change, task: stored } : change;
    if (!change.after.annotations) return change;
    // `task` dates a note itself, so only its text tells that it is there.
    const { before, after } = change;
    const notes = stored?.fields.annotations;
    const others = missingFrom(notes, redating(before.annotations, notes)(before.annotations));
    const redated = redating(missingFrom(after.annotations, before.annotations), others);
    return { ...change, after: { ...after, annotations: redated(after.annotations) } };
  });
}

/** A task that was found added may hold what others have written since, so its undo deletes it and does not purge it. */
export function inverseOfRetry(change: Change): Change[] {
  if (change.kind !== 'create') return invertAll([change]);
  const deletion = update(change.task, deletionPatch(change.task));
  return deletion ? [deletion] : [];
}
