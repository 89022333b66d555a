import * as v from 'valibot';
import type { Change } from '../../model/change.ts';
import type { References } from '../../model/references.ts';
import { type Fields, isStatus, type Patch } from '../../model/task.ts';
import { isJsonObject } from '../../query/task-json.ts';
import type { Undo } from '../../sources/source.ts';
import type { Ending, Step, Write } from '../step.ts';

// Format version 1 of the journal: a header, and then one JSON record on each line. docs/journal.md describes it.

export const VERSION = 1;
export const HEADER = JSON.stringify({ journal: VERSION });

/** `run` is the run that wrote the record. */
export type JournalRecord =
  | ({ readonly type: 'step' } & Step)
  | { readonly type: 'rewrite'; readonly id: string; readonly run: string; readonly index: number; readonly undo: Undo }
  | ({ readonly type: 'end'; readonly id: string; readonly run: string } & Ending)
  /** Of several runs that claim a step from one owner, the first in the file has it. */
  | { readonly type: 'claim'; readonly id: string; readonly run: string; readonly from: string }
  | StageRecord
  | DraftRecord;

/** The last record of each `owner` counts. */
export interface StageRecord {
  readonly type: 'stage';
  readonly run: string;
  readonly owner: string;
  readonly changes: readonly Change[];
  readonly places: readonly string[];
  readonly references: References;
}

/** The last record of each `owner` and `name` counts. Without `text`, the draft is gone. */
export interface DraftRecord {
  readonly type: 'draft';
  readonly run: string;
  readonly owner: string;
  readonly name: string;
  readonly text?: string;
  /** While it is being typed, what it is for. */
  readonly title?: string;
}

const isItem = (item: unknown): boolean =>
  typeof item === 'string' || (isJsonObject(item) && typeof item.description === 'string');
const isValue = (value: unknown): boolean => (Array.isArray(value) ? value.every(isItem) : !isJsonObject(value));
const isPatch = (json: unknown): json is Patch => isJsonObject(json) && Object.values(json).every(isValue);

/** JSON has no `undefined`, so a field that is unset is written as `null`. */
const mapValues = (patch: Patch, map: (value: unknown) => unknown): unknown =>
  Object.fromEntries(Object.entries(patch).map(([name, value]) => [name, map(value)]));

const patch = v.pipe(
  v.custom<Patch>(isPatch),
  v.transform((json) => mapValues(json, (value) => value ?? undefined)),
  v.guard(isPatch),
);
const strings = v.array(v.string());
const text = v.optional(v.string());
const time = v.optional(v.number());
const flag = v.optional(v.boolean());
const task = v.object({
  uuid: v.string(),
  source: v.string(),
  fields: v.custom<Fields>((json) => isPatch(json) && typeof json.description === 'string' && isStatus(json.status)),
  location: v.optional(v.object({ file: v.string(), line: v.number() })),
  written: text,
  isInPlan: flag,
  outline: text,
  mirrors: v.optional(v.object({ uuid: text, id: v.optional(v.number()) })),
  movedFrom: text,
  cleared: v.optional(v.array(v.string())),
});
const changes = v.array(
  v.variant('kind', [
    v.object({ kind: v.literal('create'), task }),
    v.object({ kind: v.literal('remove'), task }),
    v.object({ kind: v.literal('update'), task, before: patch, after: patch }),
  ]),
);
// A source may keep more in its undo than this version of the schema names.
const undo = v.looseObject({
  changes,
  isRedo: flag,
  hadSync: flag,
  patch: v.optional(
    v.looseObject({
      digest: v.string(),
      digestBefore: v.string(),
      offset: v.number(),
      line: v.number(),
      before: v.string(),
      after: v.string(),
      isRepeated: flag,
      encoding: v.optional(v.picklist(['utf-16le', 'utf-16be', 'windows-1252'])),
    }),
  ),
  bearings: v.optional(v.array(v.object({ line: v.optional(v.number()), alike: v.number(), restored: v.number() }))),
});
const interval = v.pipe(
  v.nullable(v.object({ start: v.number(), end: v.optional(v.number()), tags: strings, annotation: text })),
  v.transform((it) => it ?? undefined),
);
const fileAction = v.variant('name', [
  v.object({ name: v.literal('reorder'), uuid: v.string(), direction: v.picklist([1, -1]) }),
  v.object({ name: v.literal('link'), uuid: v.string(), task: v.string() }),
  v.object({ name: v.literal('addLine'), text: v.string(), at: v.number() }),
  v.object({ name: v.picklist(['startEntry', 'stopEntry', 'addCommits', 'annotate']), at: v.number() }),
]);
const timeAction = v.variant('name', [
  v.object({ name: v.literal('replace'), intervals: v.array(v.tuple([interval, interval])), apology: text }),
  v.object({ name: v.literal('switchTo'), tags: v.optional(strings) }),
  v.object({ name: v.literal('follow'), changes }),
]);
const writes: v.GenericSchema<unknown, Write[]> = v.array(
  v.variant('kind', [
    v.object({ kind: v.literal('changes'), source: v.string(), changes }),
    v.object({ kind: v.literal('undo'), source: v.string(), undo }),
    v.object({ kind: v.literal('file'), source: v.string(), action: fileAction, changes: v.optional(changes) }),
    v.object({ kind: v.literal('time'), action: timeAction }),
    v.object({ kind: v.literal('review'), source: v.string(), key: v.string(), at: time, before: time }),
  ]),
);
const references = v.record(
  v.string(),
  v.object({ source: v.string(), description: v.string(), twins: v.optional(strings), nth: v.optional(v.number()) }),
);
const ofStep = { id: v.string(), run: v.string() };
const ofOwner = { run: v.string(), owner: v.string() };

const record: v.GenericSchema<unknown, JournalRecord> = v.variant('type', [
  v.object({
    type: v.literal('step'),
    ...ofStep,
    at: v.number(),
    label: v.string(),
    places: strings,
    writes: v.optional(writes),
    references,
    reverses: v.optional(v.object({ id: v.string(), as: v.picklist(['undo', 'redo']), isLastTry: flag })),
    batch: text,
    isFromCache: flag,
  }),
  v.object({ type: v.literal('rewrite'), ...ofStep, index: v.number(), undo }),
  v.object({ type: v.literal('end'), ...ofStep, undo: writes, left: writes, references }),
  v.object({ type: v.literal('claim'), ...ofStep, from: v.string() }),
  v.object({ type: v.literal('stage'), ...ofOwner, changes, places: strings, references }),
  v.object({ type: v.literal('draft'), ...ofOwner, name: v.string(), text, title: text }),
]);

const isChange = (json: unknown): json is Change =>
  isJsonObject(json) && isJsonObject(json.task) && isJsonObject(json.task.fields);

/** A task's id can change at any time, and its groups can name thousands of others. Neither is needed to store it. */
function changeJson(change: Change): unknown {
  const { uuid, source, fields, location, written, isInPlan, outline, mirrors, movedFrom, cleared } = change.task;
  const json = {
    kind: change.kind,
    task: { uuid, source, fields, location, written, isInPlan, outline, mirrors, movedFrom, cleared },
  };
  if (change.kind !== 'update') return json;
  const [before, after] = [change.before, change.after].map((it) => mapValues(it, (value) => value ?? null));
  return { ...json, before, after };
}

/** How the line of a step begins. */
export const startOfStep = (id: string): string => `{"type":"step","id":${JSON.stringify(id)},`;

export const startOfStage = (owner: string): string => `{"type":"stage","run":${JSON.stringify(owner)},`;

export function printRecord({ type, ...rest }: JournalRecord): string {
  const ordered = { type, ...('id' in rest ? { id: rest.id } : {}), ...rest };
  return JSON.stringify(ordered, (_, value: unknown) => (isChange(value) ? changeJson(value) : value));
}

/** Gives the record, or the version if the line is a header, or nothing if it is damaged. */
export function parseLine(line: string): JournalRecord | number | undefined {
  try {
    const json: unknown = JSON.parse(line);
    return isJsonObject(json) && typeof json.journal === 'number' ? json.journal : v.parse(record, json);
  } catch {
    return undefined;
  }
}
