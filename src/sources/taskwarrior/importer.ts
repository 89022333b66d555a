import { type Change, difference, invertAll, linksCutBy } from '../../model/change.ts';
import type { Task } from '../../model/task.ts';
import { quoted } from '../../model/wording.ts';
import type { Taskrc } from '../../query/settings.ts';
import { contextDefaults, withoutDefaults } from '../../query/task-commands.ts';
import { dateFieldsOf, encodeFields, encodeValue, importLine, type JsonObject } from '../../query/task-json.ts';
import { reasonOf } from '../../system/errors.ts';
import { complaintOf, type Ran } from '../../system/process.ts';
import { fit } from '../fit.ts';
import { type TaskClient, uuidFilter } from './client.ts';
import { type Exported, parseExport } from './export.ts';
import { writeHooks } from './folders.ts';

// Every write goes through `task import`: it is the only way in that leaves text exactly as it is.

export interface Imported {
  /** Each touched task as it is stored now, or `undefined` if it no longer is. */
  readonly stored: ReadonlyMap<string, Task | undefined>;
  readonly inverse: readonly Change[];
  readonly refused: readonly { change: Change; reason: string }[];
  readonly notes: readonly string[];
}

interface Job {
  readonly change: Change;
  readonly line: string;
}

/** A filter of many uuids is slow to evaluate, so past this many it is quicker to read everything. */
const MAX_UUIDS_IN_FILTER = 40;

async function fetchByUuid(
  client: TaskClient,
  taskrc: Taskrc,
  uuids: readonly string[],
): Promise<Map<string, Exported>> {
  const found = new Map<string, Exported>();
  const wanted = new Set(uuids);
  const ran = await client.export(uuids.length > MAX_UUIDS_IN_FILTER ? [] : uuidFilter(uuids), 'none');
  await parseExport(ran, dateFieldsOf(taskrc), (exported) => {
    if (wanted.has(exported.task.uuid)) found.set(exported.task.uuid, exported);
  });
  return found;
}

/** Import replaces the whole task, so all that is not touched goes back exactly as it came out. */
function jsonFor(change: Change, current: JsonObject | undefined, taskrc: Taskrc): JsonObject {
  const dateFields = dateFieldsOf(taskrc);
  if (change.kind === 'create') return { uuid: change.task.uuid, ...encodeFields(change.task.fields, dateFields) };
  if (change.kind === 'remove') return { ...current, status: 'deleted', start: undefined };
  const touched = Object.entries(change.after).map(([name, value]) => {
    const isUnset = value === undefined || value === '' || (typeof value === 'object' && value.length === 0);
    return [name, isUnset ? undefined : encodeValue(name, value, dateFields)];
  });
  return { ...current, ...Object.fromEntries(touched) };
}

const OWN_CHATTER =
  /^(Configuration override|TASK(RC|DATA) override|Import(ing|ed) | (add|mod|skip) +[\da-f]{8}-|Modifying task |Purged \d|There (is|are) \d+ local change|Recently upgraded)/;

/** What hooks printed. */
export function hookMessages({ stdout, stderr }: Ran): string[] {
  return `${stdout}\n${stderr}`
    .split('\n')
    .flatMap((line) => (line.trim() === '' || OWN_CHATTER.test(line) ? [] : [line.trim()]));
}

/** With hooks, one task at a time, so that a refusal costs only that task. */
function batchesOf(jobs: readonly Job[], taskrc: Taskrc): Job[][] {
  if (writeHooks(taskrc).length > 0) return jobs.map((job) => [job]);
  return [jobs.filter(({ change }) => isNew(change)), jobs.filter(({ change }) => !isNew(change))].filter(
    (batch) => batch.length > 0,
  );
}

/** Only a task that Taskwarrior has never seen should get the taskrc's defaults. */
const isNew = ({ kind, task }: Change): boolean => kind === 'create' && task.fields.modified === undefined;

function storedChange(before: Task | undefined, after: Task | undefined): Change | undefined {
  if (before && after) return difference(before, after.fields);
  return before ? { kind: 'remove', task: before } : after && { kind: 'create', task: after };
}

export async function importChanges(client: TaskClient, taskrc: Taskrc, changes: readonly Change[]): Promise<Imported> {
  const uuids = changes.map(({ task }) => task.uuid);
  const current = await fetchByUuid(client, taskrc, uuids);
  const refused: { change: Change; reason: string }[] = [];
  const fitting = changes.flatMap((change): Job[] => {
    const { task, json, flaw } = current.get(change.task.uuid) ?? {};
    try {
      if (flaw) throw new Error(`${flaw}. Mend it with task edit`);
      const fitted = fit(change, task);
      return fitted ? [{ change, line: importLine(jsonFor(fitted, json, taskrc)) }] : [];
    } catch (error) {
      refused.push({ change, reason: reasonOf(error) });
      return [];
    }
  });
  // Links are cut for the sake of a purge, so they stay if that is refused.
  const spared = refused.flatMap(({ change }) => (change.kind === 'remove' ? change.task.uuid : []));
  const cutsSpared = ({ change }: Job): boolean => linksCutBy(change).some((uuid) => spared.includes(uuid));
  const jobs = fitting.filter((job) => !cutsSpared(job));
  for (const { change } of fitting.filter(cutsSpared)) refused.push({ change, reason: 'Links to it stay' });
  const notes = new Set<string>();
  const failures = new Map<Change, string>();
  const attempt = async (batch: readonly Job[], args: readonly string[], input?: string): Promise<void> => {
    const failure = await client.write(args, input).then((ran) => {
      if (ran.exitCode !== 0) return hookMessages(ran).join(' ') || complaintOf(ran);
      for (const message of hookMessages(ran)) notes.add(message);
      return undefined;
    }, reasonOf);
    if (failure) for (const { change } of batch) failures.set(change, failure);
  };
  for (const batch of batchesOf(jobs, taskrc)) {
    const overrides = batch.every(({ change }) => isNew(change)) ? contextDefaults(taskrc) : withoutDefaults(taskrc);
    await attempt(batch, [...overrides, 'import'], `${batch.map(({ line }) => line).join('\n')}\n`);
  }
  const doomed = jobs.filter(({ change }) => change.kind === 'remove' && !failures.has(change));
  // A template can only be purged together with its deleted instances.
  const purge = (): string[] => [
    'rc.recurrence.confirmation=yes',
    ...uuidFilter(doomed.map(({ change }) => change.task.uuid)),
    'purge',
  ];
  if (doomed.length > 0) await attempt(doomed, purge());

  // What counts is what reads back: hooks may have changed it, and version 3 can stop halfway through an import.
  const after = jobs.length > 0 ? await fetchByUuid(client, taskrc, uuids) : current;
  const applied = jobs.flatMap(({ change }) => {
    const stored = storedChange(current.get(change.task.uuid)?.task, after.get(change.task.uuid)?.task);
    const reason = failures.get(change);
    const name = quoted(change.task.fields.description);
    if (reason && !stored) refused.push({ change, reason });
    else if (reason && stored?.kind !== change.kind) notes.add(`${name} is deleted, but not purged: ${reason}`);
    if (stored?.kind === 'update' && stored.after.recur && !stored.before.recur)
      notes.add('Taskwarrior never takes recurrence off again, so this cannot be undone');
    return stored ?? [];
  });
  return {
    stored: new Map(uuids.map((uuid) => [uuid, after.get(uuid)?.task])),
    inverse: invertAll(applied),
    refused,
    notes: [...notes],
  };
}
