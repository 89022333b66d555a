import { missingFrom } from '../../model/change.ts';
import { SECOND, wholeSeconds } from '../../model/dates.ts';
import { type Annotation, field, isExtraField, type Patch, type Task, type Value } from '../../model/task.ts';
import { type Taskrc, udasOf } from '../../query/settings.ts';
import { whyUnstorable } from '../../query/task-json.ts';
import type { Storable } from '../source.ts';

const PLAN_ONLY = new Map([
  ['assignees', 'Taskwarrior has no assignees'],
  ['hold', 'Taskwarrior has no on-hold state; use wait'],
  ['milestone', 'Taskwarrior has no milestones'],
]);

/** Version 2 writes a tag into the name of an attribute, and after such a sign cannot read the task back. */
const breaksVersion2 = (tag: string): boolean => /[:[\]]/.test(tag);

/** Taskwarrior keys annotations by their second, so each needs its own. */
function dated(annotations: readonly Annotation[], known: readonly Annotation[] = []): Annotation[] {
  const fresh = new Set(missingFrom(annotations, known));
  const taken = new Set(annotations.flatMap((note) => (fresh.has(note) ? [] : [note.entry])));
  return annotations.map((note) => {
    if (!fresh.has(note)) return note;
    let entry = note.entry ?? wholeSeconds(Date.now());
    while (taken.has(entry)) entry += SECOND;
    taken.add(entry);
    return { ...note, entry };
  });
}

export function toStorableInTaskwarrior(task: Task, patch: Patch, taskrc: Taskrc, isVersion2: boolean): Storable {
  const udas = new Set(udasOf(taskrc).map(({ name }) => name));
  const refused = new Map<string, string>();
  const kept: Record<string, Value | undefined> = {};
  for (const [name, value] of Object.entries(patch)) {
    const isUndeclared = isExtraField(name) && !udas.has(name) && field(task.fields, name) === undefined;
    const oddTag = isVersion2 && name === 'tags' ? missingFrom(patch.tags, task.fields.tags).find(breaksVersion2) : '';
    const unstorable = oddTag
      ? `Taskwarrior 2 cannot store the tag ${oddTag}`
      : whyUnstorable({ [name]: value }, taskrc);
    const reason =
      PLAN_ONLY.get(name) ?? (isUndeclared ? `Taskwarrior has no attribute ${name}; declare it as a UDA` : undefined);
    if (reason && value !== undefined) refused.set(name, reason);
    else if (unstorable) refused.set(name, unstorable);
    else if (name === 'annotations') kept[name] = dated(patch.annotations ?? [], task.fields.annotations);
    else if (!reason) kept[name === 'startdate' && !udas.has(name) ? 'wait' : name] = value;
  }
  return { patch: kept, refused };
}
