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

/** `t7 [2026-03-16 12:00 pending] buy nails +diy`, or the same with a dash once the task is finished. */
export function taskLine({ id, fields }: Task, facts: ProjectFacts): string {
  const stamp = fields.modified ?? fields.entry ?? 0;
  const tags = isFinished(fields.status) ? [] : missingFrom(fields.tags, facts.tags).toSorted();
  const bullet = isFinished(fields.status) ? '-' : `t${id}`;
  return [
    bullet,
    `[${isoDay(stamp)} ${clockTime(stamp)} ${fields.status}]`,
    tidy(fields.description),
    ...tags.map((tag) => `+${tag}`),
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
  /** The new text of each `t` line, by its index. */
  readonly lines: ReadonlyMap<number, string>;
  /** Lines for the project's other pending tasks. */
  readonly others: readonly string[];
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

/** Brings the `t` lines and Taskwarrior into step, creating a task for each new line. */
export async function syncTaskLines(
  document: EgtDocument,
  facts: ProjectFacts,
  taskwarrior: Source,
  now: Instant,
): Promise<SyncedLines | undefined> {
  const { database } = taskwarrior;
  if (!database) return undefined;
  const before = await readTaskState(facts.name);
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

  const tasksByUuid = byUuid(tasks);
  const claimed = new Set(uuids.values());
  const others = tasks.filter(
    ({ uuid, fields }) => !claimed.has(uuid) && fields.status === 'pending' && fields.project === facts.name,
  );
  const lineOf = (item: Item): string => {
    const task = tasksByUuid.get(uuids.get(item) ?? '');
    return item.indent + (task ? taskLine(task, facts) : `- [orphan] ${item.text}`);
  };
  const listed = [...tasks.filter(({ uuid }) => claimed.has(uuid)), ...others].filter(
    ({ fields }) => !isFinished(fields.status),
  );
  const finished = tasks.filter(({ fields }) => isFinished(fields.status)).map(({ uuid }) => uuid);
  return {
    lines: new Map(items.map((item) => [item.first, lineOf(item)])),
    others: others.map((task) => taskLine(task, facts)),
    state: {
      ids: new Map(listed.map(({ id = 0, uuid }) => [id, uuid])),
      finished: missingFrom(
        unique([...before.finished, ...finished]),
        listed.map(({ uuid }) => uuid),
      ),
    },
  };
}
