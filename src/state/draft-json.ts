import * as v from 'valibot';
import { DATE_FIELDS, isStatus, type Patch, type Value } from '../model/task.ts';

// Drafts are JSON, and may come from an earlier run.

const note = v.object({ entry: v.optional(v.number()), description: v.string() });
const value = v.union([v.string(), v.number(), v.boolean(), v.array(v.string()), v.array(note)]);

function fits(name: string, it: Value): boolean {
  if (name === 'annotations') return v.is(v.array(note), it);
  if (name === 'tags' || name === 'depends' || name === 'assignees') return v.is(v.array(v.string()), it);
  if (name === 'status') return isStatus(it);
  if (/^(description|project|priority|recur|parent)$/.test(name)) return typeof it === 'string';
  return DATE_FIELDS.includes(name) ? typeof it === 'number' : typeof it !== 'object';
}

/** A patch as pairs, since a JSON object cannot hold an unset field. */
export const patchPairs = (patch: Patch): [string, Value | null][] =>
  Object.entries(patch).map(([name, it]) => [name, it ?? null]);

/** Reads what `patchPairs` gives. */
export const patchSchema = v.pipe(
  v.array(v.tuple([v.string(), v.nullable(value)])),
  v.check((pairs) => pairs.every(([name, it]) => it === null || fits(name, it))),
  v.transform((pairs): Patch => Object.fromEntries(pairs.map(([name, it]) => [name, it ?? undefined]))),
);

/** Nothing, if there is no draft or it cannot be read. */
export function readDraft<T>(schema: v.GenericSchema<unknown, T>, text: string | undefined): T | undefined {
  try {
    return text === undefined ? undefined : v.parse(schema, JSON.parse(text));
  } catch {
    return undefined;
  }
}

export function withDraft(
  { drafts }: { readonly drafts: Readonly<Record<string, string | undefined>> },
  name: string,
  text: string | undefined,
): { drafts: Record<string, string | undefined> } {
  return { drafts: { ...drafts, [name]: text } };
}
