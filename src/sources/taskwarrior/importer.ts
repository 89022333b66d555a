import { type Change, difference, invertAll, linksCutBy, outcomeOf } from '../../model/change.ts';
import { fit } from '../../model/fit.ts';
import type { Task } from '../../model/task.ts';
import { quoted } from '../../model/wording.ts';
import { linkOrder, STUCK, templatesFirst } from '../../model/write-order.ts';
import type { Taskrc } from '../../query/settings.ts';
import { contextDefaults, withoutDefaults } from '../../query/task-commands.ts';
import { dateFieldsOf, encodeFields, encodeValue, importLine, type JsonObject } from '../../query/task-json.ts';
import { reasonOf } from '../../system/errors.ts';
import { complaintOf, type Ran } from '../../system/process.ts';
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

/** What hooks printed. `task` echoes the descriptions of what it imports, which may run over several lines. */
export function hookMessages({ stdout, stderr }: Ran, imported: readonly Task[] = []): string[] {
  const echoed = new Set(imported.flatMap(({ fields }) => fields.description.split('\n').slice(1)));
  const isEcho = (line: string): boolean => echoed.has(line) || echoed.has(line.replace(/'\.$/, ''));
  return `${stdout}\n${stderr}`
    .split('\n')
    .flatMap((line) => (line.trim() === '' || OWN_CHATTER.test(line) || isEcho(line) ? [] : [line.trim()]));
}

/** With hooks, one task at a time, so that a refusal costs only that task. */
function batchesOf(changes: readonly Change[], taskrc: Taskrc): Change[][] {
  if (writeHooks(taskrc).length > 0) return changes.map((change) => [change]);
  return [changes.filter(isNew), changes.filter((change) => !isNew(change))].filter((batch) => batch.length > 0);
}

/** Only a task that Taskwarrior has never seen should get the taskrc's defaults. */
const isNew = ({ kind, task }: Change): boolean => kind === 'create' && task.fields.modified === undefined;

function storedChange(before: Task | undefined, after: Task | undefined): Change | undefined {
  if (before && after) return difference(before, after.fields);
  return before ? { kind: 'remove', task: before } : after && { kind: 'create', task: after };
}

type Refusal = Imported['refused'][number];

const FOR_GOOD = 'Taskwarrior never takes recurrence off again';

/** The line to import for each change that leaves something to do, and the reasons of those that cannot be made. */
function linesFor(
  changes: readonly Change[],
  current: ReadonlyMap<string, Exported>,
  taskrc: Taskrc,
): { lines: Map<Change, string>; refused: Refusal[] } {
  const lines = new Map<Change, string>();
  const refused: Refusal[] = [];
  for (const change of changes) {
    const { task, json, flaw } = current.get(change.task.uuid) ?? {};
    try {
      if (flaw) throw new Error(`${flaw}. Mend it with task edit`);
      const fitted = fit(change, task);
      // Refused here, because `task` would fail the whole import for it.
      if (fitted?.kind === 'update' && fitted.before.recur && !fitted.after.recur)
        throw new Error(`${FOR_GOOD}, so ${quoted(change.task.fields.description)} stays recurring`);
      if (fitted) lines.set(change, importLine(jsonFor(fitted, json, taskrc)));
    } catch (error) {
      refused.push({ change, reason: reasonOf(error) });
    }
  }
  // Links are cut for the sake of a purge, so they stay if that is refused.
  const spared = refused.flatMap(({ change }) => (change.kind === 'remove' ? change.task.uuid : []));
  for (const change of lines.keys()) {
    if (!linksCutBy(change).some((uuid) => spared.includes(uuid))) continue;
    lines.delete(change);
    refused.push({ change, reason: 'Links to it stay' });
  }
  return { lines, refused };
}

/** `known` are the tasks as last read, which tell where links lead. */
export async function importChanges(
  client: TaskClient,
  taskrc: Taskrc,
  changes: readonly Change[],
  known: readonly Task[],
): Promise<Imported> {
  const uuids = changes.map(({ task }) => task.uuid);
  const current = await fetchByUuid(client, taskrc, uuids);
  const { lines, refused } = linesFor(changes, current, taskrc);
  const notes = new Set<string>();
  const failures = new Map<Change, string>();
  const attempt = async (batch: readonly Change[], args: readonly string[], input?: string): Promise<boolean> => {
    const failure = await client.write(args, input).then((ran) => {
      const said = hookMessages(ran, batch.map(outcomeOf));
      if (ran.exitCode !== 0) return said.join(' ') || complaintOf(ran);
      for (const message of said) notes.add(message);
      return undefined;
    }, reasonOf);
    for (const change of failure ? batch : []) {
      const isSingledOut = batch.length === 1 && changes.length > 1;
      failures.set(change, `${isSingledOut ? `${quoted(change.task.fields.description)}: ` : ''}${failure}`);
    }
    return !failure;
  };

  const stored = [...known, ...[...current.values()].map(({ task }) => task)];
  const done = new Set<Change>();
  const pending = (): Change[] => [...lines.keys()].filter((change) => !done.has(change) && !failures.has(change));
  // After each failure the rest is planned anew. Until one, links are stored as asked: undo may bring back a cycle.
  while (pending().length > 0) {
    const { sound, stuck } = linkOrder(templatesFirst(pending()), { stored, asked: changes, done: [...done] });
    const hasFailed = refused.length + failures.size > 0;
    for (const change of hasFailed ? stuck : []) failures.set(change, STUCK);
    for (const batch of batchesOf(hasFailed ? sound : [...sound, ...stuck], taskrc)) {
      const overrides = batch.every(isNew) ? contextDefaults(taskrc) : withoutDefaults(taskrc);
      const input = batch.map((change) => `${lines.get(change)}\n`).join('');
      if (!(await attempt(batch, [...overrides, 'import'], input))) break;
      for (const change of batch) done.add(change);
    }
  }
  const doomed = [...done].filter(({ kind }) => kind === 'remove');
  // A template can only be purged together with its deleted instances.
  if (doomed.length > 0)
    await attempt(doomed, [
      'rc.recurrence.confirmation=yes',
      ...uuidFilter(doomed.map(({ task }) => task.uuid)),
      'purge',
    ]);

  // What counts is what reads back: hooks may have changed it, and version 3 can stop halfway through an import.
  const after = lines.size > 0 ? await fetchByUuid(client, taskrc, uuids) : current;
  const applied = [...lines.keys()].flatMap((change) => {
    const effect = storedChange(current.get(change.task.uuid)?.task, after.get(change.task.uuid)?.task);
    const reason = failures.get(change);
    const name = quoted(change.task.fields.description);
    if (reason && !effect) refused.push({ change, reason });
    else if (reason && effect?.kind !== change.kind) notes.add(`${name} is deleted, but not purged: ${reason}`);
    if (effect?.kind === 'update' && effect.after.recur && !effect.before.recur)
      notes.add(`${FOR_GOOD}, so this cannot be undone`);
    return effect ?? [];
  });
  return {
    stored: new Map(uuids.map((uuid) => [uuid, after.get(uuid)?.task])),
    inverse: invertAll(applied),
    refused,
    notes: [...notes],
  };
}
