import { difference, missingFrom, pick, redating, sameValue, type Update, update } from '../../model/change.ts';
import { type Annotation, type Fields, field, type Task, type Value } from '../../model/task.ts';

type Versions = readonly [before: Fields, intended: Fields, stored: Fields];

/** The list as ptui's own additions and removals left it, of which only those count that are really stored. */
function ownList<T extends string | Annotation>(
  before: readonly T[] = [],
  intended: readonly T[] = [],
  stored: readonly T[] = [],
): T[] {
  const [added, removed] = [missingFrom(intended, before), missingFrom(before, intended)];
  const landed = missingFrom(added, missingFrom(added, stored));
  return [...missingFrom(before, missingFrom(removed, stored)), ...landed];
}

function ownValue(name: string, [before, intended, stored]: Versions, wasAccepted: boolean): Value | undefined {
  if (name === 'tags' || name === 'depends') return ownList(before[name], intended[name], stored[name]);
  if (name === 'annotations') {
    const added = missingFrom(intended[name], before[name]);
    const redated = redating(added, missingFrom(stored[name], before[name]));
    return ownList(before[name], redated(intended[name]), stored[name]);
  }
  const isStored = (fields: Fields): boolean => sameValue(field(stored, name), field(fields, name));
  // `task` gives a start and an end its own second.
  if (isStored(before) || isStored(intended) || name === 'start' || name === 'end') return field(stored, name);
  // A third value is someone else's. If ours was there first, an undo must clash with theirs.
  return field(wasAccepted ? intended : before, name);
}

/**
 * The part of what is `stored` that is ptui's doing. Others may have written to the task since it was read, and an undo
 * must not take back their part. `wasAccepted` is whether `task` said that it had stored the change.
 */
export function ownChange(before: Task, intended: Fields, stored: Fields, wasAccepted: boolean): Update | undefined {
  const { after = {} } = difference(before, intended) ?? {};
  const implied = 'status' in after && stored.status === after.status ? pick(stored, ['start', 'end']) : {};
  const values = Object.keys(after).map((name) => [
    name,
    ownValue(name, [before.fields, intended, stored], wasAccepted),
  ]);
  const own = update(before, { ...implied, ...Object.fromEntries(values) });
  // An end alone comes from someone who finished the task another way.
  return wasAccepted || !('status' in after) || own?.after.status || !own?.after.end ? own : undefined;
}
