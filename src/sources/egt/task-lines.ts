import { randomUUID } from 'node:crypto';
import { boardOf } from '../../model/board.ts';
import { type Change, missingFrom, patched, update } from '../../model/change.ts';
import { unique } from '../../model/collections.ts';
import { clockTime, isoDay, wholeSeconds } from '../../model/dates.ts';
import { byUuid, type Fields, type Instant, isFinished, type Task } from '../../model/task.ts';
import { quoted } from '../../model/wording.ts';
import { patchFor } from '../../query/modification.ts';
import { parseModification } from '../../query/modification-parser.ts';
import { settingsOf } from '../../query/settings.ts';
import { reasonOf } from '../../system/errors.ts';
import { tidy } from '../../system/lines.ts';
import type { Source } from '../source.ts';
import { descriptionOf, type Item, isTaskLine, numberOf } from './body.ts';
import type { EgtDocument, ProjectFacts } from './document.ts';
import { readTaskState, type TaskState } from './state.ts';
import { annotationEvent, annotationKey, completionEvent, type TaskEvent } from './task-log.ts';

/** `t7 [2026-03-16 12:00 pending] buy nails +diy depends:3`, or the same with a dash once the task is finished. */
export function taskLine(
  { id, fields }: Task,
  facts: ProjectFacts,
  known: ReadonlyMap<string, Task> = new Map(),
): string {
  const stamp = fields.modified ?? fields.entry ?? 0;
  const tags = isFinished(fields.status) ? [] : missingFrom(fields.tags, facts.tags).toSorted();
  const bullet = isFinished(fields.status) ? '-' : `t${id}`;
  const awaited = (isFinished(fields.status) ? [] : (fields.depends ?? [])).flatMap((uuid) => {
    const other = known.get(uuid);
    return other?.id && !isFinished(other.fields.status) ? other.id : [];
  });
  return [
    bullet,
    `[${isoDay(stamp)} ${clockTime(stamp)} ${fields.status}]`,
    tidy(fields.description),
    ...tags.map((tag) => `+${tag}`),
    ...(awaited.length > 0 ? [`depends:${awaited.sort((a, b) => a - b).join(',')}`] : []),
  ].join(' ');
}

/** Reads the text of a new `t` line as `task add` would, within the project. */
export function fieldsFromLine(
  text: string,
  facts: Pick<ProjectFacts, 'name' | 'tags'>,
  taskwarrior: Source,
  now: Instant,
): Fields {
  const settings = { ...settingsOf(taskwarrior.content.taskrc), hasStrictDates: true };
  const scope = { settings, board: boardOf(taskwarrior.content.tasks, settings, now) };
  const base: Fields = {
    description: '',
    status: 'pending',
    entry: wholeSeconds(now),
    project: facts.name,
    tags: facts.tags,
  };
  const fields = patched(base, patchFor(parseModification(text, 'add', settings), base, scope));
  if (fields.description === '') throw new Error('A task needs a description');
  return fields;
}

export interface SyncedLines {
  /** The new text of each `t` line, by its index. A line that goes has none. */
  readonly lines: ReadonlyMap<number, readonly string[]>;
  /** Lines for the project's other pending tasks. */
  readonly others: readonly string[];
  /** What has not been logged yet. */
  readonly events: readonly TaskEvent[];
  readonly state: TaskState;
}

/**
 * Finds the task of each line by its recorded uuid, unless that task's description differs from the line and
 * another task's matches it: the record may be newer than a file that was annotated but not saved.
 */
function matchLines(wanted: ReadonlyMap<Item, string>, tasks: readonly Task[], state: TaskState): Map<Item, Task> {
  const free = new Set(tasks);
  const matches = new Map<Item, Task>();
  const pass = (accepts: (task: Task, isRecorded: boolean, isSameText: boolean, item: Item) => boolean): void => {
    for (const [item, description] of wanted) {
      const recorded = state.ids.get(numberOf(item) ?? 0);
      const task = matches.has(item)
        ? undefined
        : [...free].find((it) => accepts(it, it.uuid === recorded, tidy(it.fields.description) === description, item));
      if (task) matches.set(item, task);
      if (task) free.delete(task);
    }
  };
  pass((_, isRecorded, isSameText) => isRecorded && isSameText);
  pass(({ fields }, _, isSameText) => isSameText && !isFinished(fields.status));
  pass((_, isRecorded) => isRecorded);
  pass((_, __, isSameText, item) => isSameText && numberOf(item) !== undefined);
  return matches;
}

/** Applies a new line to the task with its description. A recurring task is left alone, and no task starts to recur. */
function amendment(task: Task, fields: Fields, facts: ProjectFacts): Change[] {
  const { description, status, entry, tags, project, ...typed } = fields;
  if (typed.recur !== undefined && task.fields.recur === undefined)
    throw new Error(`${quoted(description)} is a task already, and does not recur; reword the line`);
  if (typed.recur !== undefined) return [];
  const lists = {
    tags: unique([...(task.fields.tags ?? []), ...missingFrom(tags, facts.tags)]),
    depends: unique([...(task.fields.depends ?? []), ...(typed.depends ?? [])]),
  };
  const change = update(task, { ...typed, ...lists, ...(project === facts.name ? {} : { project }) });
  return change ? [change] : [];
}

/** The annotations that neither tool has logged. One that stands under its task's line as a note needs no logging. */
function newAnnotations(
  tasks: readonly Task[],
  matches: ReadonlyMap<Item, Task>,
  { annotations }: TaskState,
): { key: readonly string[]; event?: TaskEvent }[] {
  const logged = new Set(annotations.map(String));
  const notes = new Map([...matches].map(([item, { uuid }]) => [uuid, item.notes]));
  return tasks.flatMap((task) =>
    (task.fields.annotations ?? []).flatMap(({ entry = 0, description }) => {
      const key = annotationKey(task.uuid, entry);
      const isNote = notes.get(task.uuid)?.includes(tidy(description));
      return logged.has(String(key))
        ? []
        : { key, event: isNote ? undefined : annotationEvent(task, entry, description) };
    }),
  );
}

/** Brings the `t` lines and Taskwarrior into step, creating a task for each new line. */
export async function syncTaskLines(
  document: EgtDocument,
  facts: ProjectFacts,
  taskwarrior: Source,
  now: Instant,
): Promise<SyncedLines | undefined> {
  const { database } = taskwarrior;
  if (!database) return undefined;
  const before = await readTaskState(facts.name, facts.formerName);
  let tasks = await database.fetch(facts.name, [...before.ids.values()]);
  const items = document.items.filter(isTaskLine);
  const drafts = new Map<Item, Fields>();
  for (const item of items.filter((it) => numberOf(it) === undefined)) {
    try {
      drafts.set(item, fieldsFromLine(item.text, facts, taskwarrior, now));
    } catch (error) {
      throw new Error(`line ${item.first + 1}: ${reasonOf(error)}`);
    }
  }
  const wanted = new Map(items.map((item) => [item, drafts.get(item)?.description ?? descriptionOf(item)]));
  const matches = matchLines(wanted, tasks, before);
  const uuids = new Map([...matches].map(([item, task]) => [item, task.uuid]));
  const changes = [...drafts].flatMap(([item, fields]): Change[] => {
    const known = matches.get(item);
    if (known) return amendment(known, fields, facts);
    const task = { uuid: randomUUID(), source: taskwarrior.id, fields };
    uuids.set(item, task.uuid);
    return [{ kind: 'create', task }];
  });
  if (changes.length > 0) {
    const [refusal] = (await taskwarrior.write(changes)).refused ?? [];
    if (refusal) throw new Error(refusal.reason);
    tasks = await database.fetch(facts.name, [...uuids.values()]);
  }

  const awaited = tasks.flatMap(({ fields }) => (isFinished(fields.status) ? [] : (fields.depends ?? [])));
  const elsewhere = missingFrom(
    awaited,
    tasks.map(({ uuid }) => uuid),
  );
  const tasksByUuid = byUuid([...(elsewhere.length > 0 ? await database.fetch(facts.name, elsewhere) : []), ...tasks]);
  const claimed = new Set(uuids.values());
  const others = tasks.filter(
    ({ uuid, fields }) => !claimed.has(uuid) && fields.status === 'pending' && fields.project === facts.name,
  );
  const annotations = document.config.syncsAnnotations ? newAnnotations(tasks, matches, before) : [];
  const wasFinished = new Set(before.finished);
  const completed = tasks.filter(({ uuid, fields }) => fields.status === 'completed' && !wasFinished.has(uuid));
  const linesOf = (item: Item): string[] => {
    const task = tasksByUuid.get(uuids.get(item) ?? '');
    // A line goes once its completion is logged, unless that would leave what stands under it to another.
    const isBare = item.notes.length === 0 && !document.items.some(({ parent }) => parent === item.text);
    if (task && completed.includes(task) && isBare) return [];
    return [item.indent + (task ? taskLine(task, facts, tasksByUuid) : `- [orphan] ${item.text}`)];
  };
  const listed = [...tasks.filter(({ uuid }) => claimed.has(uuid)), ...others].filter(
    ({ fields }) => !isFinished(fields.status),
  );
  const finished = tasks.filter(({ fields }) => isFinished(fields.status)).map(({ uuid }) => uuid);
  return {
    lines: new Map(items.map((item) => [item.first, linesOf(item)])),
    others: others.map((task) => taskLine(task, facts, tasksByUuid)),
    events: [...annotations.flatMap(({ event }) => event ?? []), ...completed.map(completionEvent)],
    state: {
      annotations: [...before.annotations, ...annotations.map(({ key }) => key)],
      ids: new Map(listed.map(({ id = 0, uuid }) => [id, uuid])),
      finished: missingFrom(
        unique([...before.finished, ...finished]),
        listed.map(({ uuid }) => uuid),
      ),
    },
  };
}
