import { type Annotation, type Fields, field, isFinished, type Patch, type Task, type Value } from './task.ts';

/** One edit of one task. In an update, `task` is the task as it stood before. */
export type Change =
  { readonly kind: 'create'; readonly task: Task } | { readonly kind: 'remove'; readonly task: Task } | Update;

export interface Update {
  readonly kind: 'update';
  readonly task: Task;
  readonly before: Patch;
  readonly after: Patch;
}

type Item = string | Annotation;

const keyOf = (item: Item): string => (typeof item === 'string' ? item : `${item.entry} ${item.description}`);
const itemsOf = (value: Value | undefined): readonly Item[] => (typeof value === 'object' ? value : []);

function isUnset(value: Value | undefined): boolean {
  return value === undefined || value === '' || value === false || (typeof value === 'object' && value.length === 0);
}

/** Lists compare as sets, but for notes that have only their order and no dates. All empty values are equal. */
export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  if (isUnset(a) || isUnset(b)) return isUnset(a) && isUnset(b);
  if (typeof a !== 'object' || typeof b !== 'object') return a === b;
  if (itemsOf(a).some((item) => typeof item !== 'string' && item.entry === undefined))
    return itemsOf(a).map(keyOf).join('\0') === itemsOf(b).map(keyOf).join('\0');
  return a.length === b.length && missingFrom(itemsOf(a), b).length === 0;
}

/** The items that `others` lacks. Repeated items count as often as they occur. */
export function missingFrom<T extends Item>(items: readonly T[] = [], others: readonly Item[] = []): T[] {
  const counts = new Map<string, number>();
  for (const other of others) counts.set(keyOf(other), (counts.get(keyOf(other)) ?? 0) + 1);
  return items.filter((item) => {
    const left = counts.get(keyOf(item)) ?? 0;
    counts.set(keyOf(item), left - 1);
    return left <= 0;
  });
}

export function pick(fields: Patch, names: readonly string[]): Patch {
  return Object.fromEntries(names.map((name) => [name, field(fields, name)]));
}

export function patched(fields: Fields, patch: Patch): Fields {
  const kept = Object.entries({ ...fields, ...patch }).filter(([, value]) => !isUnset(value));
  return {
    ...Object.fromEntries(kept),
    description: patch.description ?? fields.description,
    status: patch.status ?? fields.status,
  };
}

/** The change that gives a task these values, or nothing if it has them already. */
export function update(task: Task, patch: Patch): Update | undefined {
  const touched = Object.keys(patch).filter((name) => !sameValue(field(task.fields, name), patch[name]));
  if (touched.length === 0) return undefined;
  return { kind: 'update', task, before: pick(task.fields, touched), after: pick(patch, touched) };
}

/** The update that gives a task these fields, ignoring the modification time. */
export function difference(task: Task, fields: Fields): Update | undefined {
  const names = Object.keys({ ...task.fields, ...fields }).filter((name) => name !== 'modified');
  return update(task, pick(fields, names));
}

/** The task after the change. */
export function outcomeOf(change: Change): Task {
  return change.kind === 'update' ? { ...change.task, fields: patched(change.task.fields, change.after) } : change.task;
}

/** The prerequisites that a change removes. */
export function linksCutBy(change: Change): string[] {
  return change.kind === 'update' ? missingFrom(change.before.depends, change.after.depends) : [];
}

/** The prerequisites that a change adds. */
export function linksMadeBy(change: Change): readonly string[] {
  if (change.kind === 'update') return missingFrom(change.after.depends, change.before.depends);
  return change.kind === 'create' ? (change.task.fields.depends ?? []) : [];
}

function invert(change: Change): Change {
  switch (change.kind) {
    case 'create':
      return { kind: 'remove', task: change.task };
    case 'remove':
      return { kind: 'create', task: change.task };
    case 'update':
      return { kind: 'update', task: outcomeOf(change), before: change.after, after: change.before };
  }
}

export function invertAll(changes: readonly Change[]): Change[] {
  return changes.map(invert).reverse();
}

/** Whether a task is started or ended matters to an edit; the exact second does not. */
const MARKERS = new Set(['start', 'end']);

function agree(name: string, a: Value | undefined, b: Value | undefined): boolean {
  return MARKERS.has(name) ? isUnset(a) === isUnset(b) : sameValue(a, b);
}

function mergeList<T extends Item>(
  current: readonly T[] = [],
  before: readonly T[] = [],
  after: readonly T[] = [],
): readonly T[] {
  if (sameValue(current.map(keyOf), before.map(keyOf))) return after;
  const kept = missingFrom(current, missingFrom(before, after));
  return [...kept, ...missingFrom(missingFrom(after, before), kept)];
}

/**
 * A source may store a note with a slightly later date than ptui queued it with. This corrects the dates of the
 * `named` notes: one with no exact match in `stored` is paired with an unmatched stored note of the same text.
 */
export function redating(
  named: readonly Annotation[] = [],
  stored: readonly Annotation[] = [],
): (notes?: readonly Annotation[]) => Annotation[] {
  const unnamed = missingFrom(stored, named);
  const twins = new Map<string, Annotation>();
  for (const note of missingFrom(named, stored)) {
    const index = unnamed.findIndex(({ description }) => description === note.description);
    const [twin] = index < 0 ? [] : unnamed.splice(index, 1);
    if (twin) twins.set(keyOf(note), twin);
  }
  return (notes = []) => notes.map((note) => twins.get(keyOf(note)) ?? note);
}

export interface Rebased {
  readonly patch: Patch;
  /** Fields that someone else gave another value in the meantime. */
  readonly clashes: readonly string[];
}

/** Adapts an update to the stored task. Lists merge item by item; any other field must still have its old value. */
export function rebase({ before, after }: Pick<Update, 'before' | 'after'>, current: Patch): Rebased {
  const patch: Record<string, Value | undefined> = {};
  const clashes: string[] = [];
  for (const [name, wanted] of Object.entries(after)) {
    if (name === 'annotations') {
      const redated = redating(before[name], current[name]);
      patch[name] = mergeList(current[name], redated(before[name]), redated(after[name]));
    } else if (name === 'tags' || name === 'depends' || name === 'assignees')
      patch[name] = mergeList(current[name], before[name], after[name]);
    else if (agree(name, field(current, name), field(before, name))) patch[name] = wanted;
    else if (!agree(name, field(current, name), wanted)) clashes.push(name);
  }
  return { patch, clashes };
}

/** The fields in which the stored task differs from the task as it was when its removal was requested. */
export function changedSince(task: Task, current: Fields): string[] {
  const names = Object.keys(difference(task, current)?.after ?? {});
  return names.filter((name) => name !== 'mask' && !agree(name, field(task.fields, name), field(current, name)));
}

/** The tasks as they will be once the changes are stored. */
export function applyChanges(tasks: readonly Task[], changes: readonly Change[]): readonly Task[] {
  if (changes.length === 0) return tasks;
  const edited = new Map<string, Task | undefined>(changes.map(({ task }) => [task.uuid, undefined]));
  for (const task of tasks) if (edited.has(task.uuid)) edited.set(task.uuid, task);
  for (const change of changes) {
    // Finished tasks may not have been read, so one that is reopened comes back from the change itself.
    const isReopened = change.kind === 'update' && isFinished(change.before.status ?? '');
    const current = edited.get(change.task.uuid) ?? (isReopened ? change.task : undefined);
    if (change.kind === 'create') edited.set(change.task.uuid, current ?? change.task);
    else if (change.kind === 'remove') edited.set(change.task.uuid, undefined);
    else if (current) {
      const fields = patched(current.fields, rebase(change, current.fields).patch);
      edited.set(current.uuid, { ...current, fields });
    }
  }
  const result: Task[] = [];
  for (const task of tasks) {
    const next = edited.has(task.uuid) ? edited.get(task.uuid) : task;
    if (next) result.push(next);
    edited.delete(task.uuid);
  }
  for (const task of edited.values()) if (task) result.push(task);
  return result;
}
