import { compactUtc, parseCompactUtc } from '../model/dates.ts';
import type { Annotation, Fields, Patch, Value } from '../model/task.ts';
import { blankFields, DATE_FIELDS, field, isStatus } from '../model/task.ts';
import { nameOfField, udaField } from '../model/uda-fields.ts';
import { type Taskrc, udasOf } from './settings.ts';

// Tasks to and from the JSON that `task export` prints and `task import` reads.

export type JsonObject = Readonly<Record<string, unknown>>;

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function dateFieldsOf(taskrc: Taskrc): ReadonlySet<string> {
  return new Set([
    ...DATE_FIELDS,
    ...udasOf(taskrc).flatMap(({ name, type }) => (type === 'date' ? udaField(name) : [])),
  ]);
}

export function encodeValue(name: string, value: Value, dateFields: ReadonlySet<string>): unknown {
  if (typeof value === 'number' && dateFields.has(name)) return compactUtc(value);
  if (typeof value !== 'object') return value;
  return value.map((item) => {
    if (typeof item === 'string') return item;
    return { entry: item.entry === undefined ? undefined : compactUtc(item.entry), description: item.description };
  });
}

export function encodeFields(fields: Fields, dateFields: ReadonlySet<string>, nameOf = nameOfField): JsonObject {
  const entries = Object.entries(fields).flatMap(([name, value]) =>
    value === undefined ? [] : [[nameOf(name), encodeValue(name, value, dateFields)]],
  );
  return Object.fromEntries(entries);
}

/** One line for `task import`. Numbers go as strings, or it would store 3 as 3.000000. */
export function importLine(task: JsonObject): string {
  const { id: _id, urgency: _urgency, modified: _modified, ...stored } = task;
  return JSON.stringify(stored, (_, value: unknown) => (typeof value === 'number' ? String(value) : value));
}

/** Text that `task import` would not store as it is. */
function unstorableText(fields: Patch): string | undefined {
  const found = /&open;|&close;|\\u0000/.exec(JSON.stringify(fields).replaceAll('\\\\', ''))?.[0];
  return found === '\\u0000' ? 'a NUL character' : found;
}

/** `task import` stores an earlier date, and from then on every `task export` fails. */
const EARLIEST = Date.UTC(1980, 0, 1);

function isTooEarly(name: string, patch: Patch, taskrc: Taskrc): boolean {
  if (name === 'annotations') return patch.annotations?.some(({ entry = EARLIEST }) => entry < EARLIEST) ?? false;
  const value = field(patch, name);
  return typeof value === 'number' && value < EARLIEST && dateFieldsOf(taskrc).has(name);
}

/** Why `task import` must not be given these fields, if it must not. */
export function whyUnstorable(fields: Patch, taskrc: Taskrc): string | undefined {
  const hasEarlyDate = Object.keys(fields).some((name) => isTooEarly(name, fields, taskrc));
  const what = unstorableText(fields) ?? (hasEarlyDate ? 'a date before 1980' : undefined);
  return what && `Taskwarrior cannot store ${what}`;
}

function decodeList(value: unknown): string[] {
  // Version 2.5 joins dependencies with commas.
  const items: unknown = typeof value === 'string' ? value.split(',') : value;
  if (Array.isArray(items) && items.every((item) => typeof item === 'string')) return items;
  throw new Error('is not a list of words');
}

function decodeDate(value: unknown): number {
  const instant = typeof value === 'string' ? parseCompactUtc(value) : undefined;
  if (instant === undefined) throw new Error('is not a date');
  return instant;
}

function decodeAnnotations(value: unknown): Annotation[] {
  if (!Array.isArray(value) || !value.every(isJsonObject)) throw new Error('is not a list of annotations');
  return value.map(({ entry, description }) => ({ entry: decodeDate(entry), description: String(description) }));
}

const names = new Map<string, string>();

/** One string for all uses of a name, so that counting by project or tag compares pointers rather than text. */
function shared(name: string): string {
  if (!names.has(name)) names.set(name, name);
  return names.get(name) ?? name;
}

function decodeValue(name: string, value: unknown, dateFields: ReadonlySet<string>): Value {
  if (name === 'tags') return decodeList(value).map(shared);
  if (name === 'depends') return decodeList(value);
  if (name === 'annotations') return decodeAnnotations(value);
  if (dateFields.has(name)) return decodeDate(value);
  if (name === 'project' || name === 'priority' || name === 'recur' || name === 'parent') return shared(String(value));
  if (typeof value === 'string' || typeof value === 'number') return value;
  throw new Error('is neither text nor a number');
}

/** Decodes what it can. Each field that it cannot is left out and reported. */
export function decodeFields(
  task: JsonObject,
  dateFields: ReadonlySet<string>,
  report: (flaw: string) => void,
): Fields {
  const fields = blankFields();
  for (const name in task) {
    if (name === 'id' || name === 'uuid' || name === 'urgency') continue;
    // `task import-v2` leaves one of these behind for each tag. They stay when the tag is removed, and mean nothing.
    if (task[name] === 'x' && name.startsWith('tags_')) continue;
    try {
      const key = udaField(name);
      const value = decodeValue(key, task[name], dateFields);
      if (value !== '' && (typeof value !== 'object' || value.length > 0)) fields[key] = value;
    } catch (error) {
      report(`its ${name} ${error instanceof Error ? error.message : error}`);
    }
  }
  // Version 2.5 stores `waiting`; here that follows from `wait`.
  return Object.assign(fields, {
    description: String(task.description ?? ''),
    status: isStatus(task.status) ? task.status : 'pending',
  });
}
