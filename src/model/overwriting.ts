import { pick, type Rebased, rebase, sameValue } from './change.ts';
import { type Fields, field, type Patch } from './task.ts';

// An edit is asked for in view of one state of a task, and made to a later one.

const LISTS = ['tags', 'depends', 'assignees'];
/** An item that no edit can name, and that only the replacement of a whole list removes. */
const PROBE = '\0';

/** Whether the edit gives the field a value whatever it held, rather than building on it. */
function replaces(name: string, patchOf: (fields: Fields) => Patch, seen: Fields, current: Fields): boolean {
  const valueFrom = (patch: Patch) => field(patchOf({ ...current, ...patch }), name);
  if (name === 'annotations') return false;
  if (LISTS.includes(name)) {
    const result = valueFrom({ [name]: [PROBE] });
    return typeof result !== 'object' || !result.some((item) => item === PROBE);
  }
  try {
    return sameValue(valueFrom(pick(seen, [name])), valueFrom({}));
  } catch {
    // It works on one value and not on the other.
    return false;
  }
}

/**
 * The edit of a task that was `seen` with other fields. What builds on a field uses its `current` value. Replacing a
 * field that has changed is a clash, and a replaced list keeps the items that were added to it.
 */
export function editSince(seen: Fields, current: Fields, patchOf: (fields: Fields) => Patch): Rebased {
  const wanted = patchOf(current);
  const names = Object.keys(wanted).filter(
    (name) => !sameValue(field(seen, name), field(current, name)) && replaces(name, patchOf, seen, current),
  );
  const { patch, clashes } = rebase({ before: pick(seen, names), after: pick(wanted, names) }, current);
  return { patch: { ...wanted, ...patch }, clashes };
}
