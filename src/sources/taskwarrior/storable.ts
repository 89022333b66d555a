import { missingFrom } from '../../model/change.ts';
import { MINUTE, SECOND, wholeSeconds } from '../../model/dates.ts';
import { effortMinutes } from '../../model/effort.ts';
import { type Annotation, field, isExtraField, type Patch, type Task, type Value } from '../../model/task.ts';
import { nameOfField, udaField } from '../../model/uda-fields.ts';
import { parseDate } from '../../query/date-expression.ts';
import { isoDuration, parseDuration } from '../../query/duration.ts';
import { isUuidValue } from '../../query/field-value.ts';
import { type Attribute, type Taskrc, udasOf } from '../../query/settings.ts';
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

/** Text, such as a plan's label, as a value of the UDA's type. Nothing if it is not one. */
function ofType(text: string, { name, type, isUuid }: Attribute): Value | undefined {
  if (isUuid) return isUuidValue(text) ? text : undefined;
  if (type === 'date') return /^\d{4}-\d\d-\d\d(T[\d:]+Z?)?$/.test(text) ? parseDate(text, 0, 'Y-M-D') : undefined;
  if (type === 'numeric') return /^-?\d+(\.\d+)?$/.test(text) ? text : undefined;
  if (type !== 'duration') return text;
  const minutes = name === 'effort' && !text.startsWith('P') ? effortMinutes(text, 24) : undefined;
  const length = minutes === undefined ? parseDuration(text) : minutes * MINUTE;
  return length === undefined ? undefined : text.startsWith('P') ? text : isoDuration(length);
}

export function toStorableInTaskwarrior(task: Task, patch: Patch, taskrc: Taskrc, isVersion2: boolean): Storable {
  const udas = new Map(udasOf(taskrc).map((uda) => [udaField(uda.name), uda]));
  const startField = udas.get(udaField('startdate'))?.type === 'date' ? udaField('startdate') : 'wait';
  const refused = new Map<string, string>();
  const kept: Record<string, Value | undefined> = {};
  for (const [name, given] of Object.entries(patch)) {
    const uda = udas.get(name);
    const value = uda && typeof given === 'string' && given !== '' ? ofType(given, uda) : given;
    if (value === undefined && given !== undefined) {
      refused.set(
        name,
        `In Taskwarrior ${uda?.name} is of type ${uda?.isUuid ? 'uuid' : uda?.type}, which “${given}” is not`,
      );
      continue;
    }
    const isUndeclared = isExtraField(name) && !udas.has(name) && field(task.fields, name) === undefined;
    const oddTag = isVersion2 && name === 'tags' ? missingFrom(patch.tags, task.fields.tags).find(breaksVersion2) : '';
    const unstorable = oddTag
      ? `Taskwarrior 2 cannot store the tag ${oddTag}`
      : whyUnstorable({ [name]: value }, taskrc);
    const reason =
      PLAN_ONLY.get(name) ??
      (isUndeclared ? `Taskwarrior has no attribute ${nameOfField(name)}; declare it as a UDA` : undefined);
    if (reason && value !== undefined) refused.set(name, reason);
    else if (unstorable) refused.set(name, unstorable);
    else if (name === 'annotations') kept[name] = dated(patch.annotations ?? [], task.fields.annotations);
    else if (!reason) kept[name === 'startdate' ? startField : name] = value;
  }
  return { patch: kept, refused };
}
