import { type Change, difference, missingFrom, patched, pick, rebase, type Update, update } from './change.ts';

// Merges a series of edits into at most one change for each task.

/** For a field edited again, the old value is what the user saw then: someone else may have changed it in between. */
function followedBy(first: Update, second: Update): Update | undefined {
  const { fields } = second.task;
  const withoutFirst = patched(fields, rebase({ before: first.after, after: first.before }, fields).patch);
  const seen = patched(first.task.fields, pick(withoutFirst, Object.keys(second.after)));
  return update({ ...first.task, fields: seen }, { ...first.after, ...second.after });
}

function combine(first: Change, second: Change): Change | undefined {
  if (second.kind === 'remove') return first.kind === 'create' ? undefined : { kind: 'remove', task: first.task };
  if (second.kind === 'create') return difference(first.task, second.task.fields);
  if (first.kind === 'remove') return first;
  if (first.kind === 'update') return followedBy(first, second);
  if (second.after.status === 'deleted') return undefined;
  return { kind: 'create', task: { ...first.task, fields: patched(first.task.fields, second.after) } };
}

/** The change without its new dependencies on tasks that will never exist. */
function withoutPrerequisites(change: Change, uuids: readonly string[]): Change | undefined {
  const wanted = change.kind === 'update' ? change.after.depends : change.task.fields.depends;
  if (change.kind === 'remove' || !wanted?.some((uuid) => uuids.includes(uuid))) return change;
  const depends = missingFrom(wanted, uuids);
  if (change.kind === 'update') return update(change.task, { ...change.after, depends });
  return { kind: 'create', task: { ...change.task, fields: patched(change.task.fields, { depends }) } };
}

/** New tasks come first, so that others can depend on them. Edits that cancel out vanish. */
export function mergeChanges(changes: readonly Change[]): Change[] {
  const merged = new Map<string, Change>();
  for (const change of changes) {
    const earlier = merged.get(change.task.uuid);
    const next = earlier ? combine(earlier, change) : change;
    if (next) merged.set(change.task.uuid, next);
    else merged.delete(change.task.uuid);
  }
  const unborn = changes.flatMap(({ kind, task }) => (kind === 'create' && !merged.has(task.uuid) ? [task.uuid] : []));
  const all = [...merged.values()].flatMap((change) => withoutPrerequisites(change, unborn) ?? []);
  return [...all.filter(({ kind }) => kind === 'create'), ...all.filter(({ kind }) => kind !== 'create')];
}

/** Drops one merged change, along with the other half of its move and any links to the task that it creates. */
export function withoutChange(changes: readonly Change[], { task: { uuid, movedFrom } }: Change): Change[] {
  const goes = ({ task }: Change): boolean => task.uuid === uuid || task.uuid === movedFrom || task.movedFrom === uuid;
  const unborn = changes.flatMap((change) => (change.kind === 'create' && goes(change) ? change.task.uuid : []));
  return changes.flatMap((change) => (goes(change) ? [] : (withoutPrerequisites(change, unborn) ?? [])));
}
