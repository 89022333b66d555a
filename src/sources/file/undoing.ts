import { applyChanges, type Change, changedSince, missingFrom, outcomeOf } from '../../model/change.ts';
import { groupBy, unique } from '../../model/collections.ts';
import { byUuid, type Task } from '../../model/task.ts';
import { quoted } from '../../model/wording.ts';
import type { Outcome, TextPatch, Undo } from '../source.ts';
import { wordingOf } from './bearings.ts';
import type { Reading, Revision, Snapshot } from './format.ts';
import { lostLink, refit } from './refitting.ts';
import { isTakenBack, isWholeAsBefore, reverseAround } from './reversal.ts';

// Takes back an edit of a file that has been edited again since.

export interface Undoing extends Revision, Pick<Outcome, 'refused'> {}

type Read = (text: string) => Promise<Reading>;

const ALREADY = 'Already as it was';
const MOST_NOTES = 5;

const lineOf = ({ task }: Change): number => task.location?.line ?? 0;
const linesIn = (text = ''): string[] => text.split(/[\r\n]/).flatMap((line) => line.trim() || []);

/** The uuids of a text's tasks, if that text is the file with just these changes made. */
function uuidsIfExpected(reading: Reading, tasks: readonly Task[], changes: readonly Change[]): string[] | undefined {
  const known = byUuid(tasks);
  const expected = applyChanges(tasks, changes);
  if (expected.length !== reading.identities.length) return undefined;
  const kept = expected.filter(({ uuid }) => known.has(uuid));
  const coming = groupBy(
    expected.filter(({ uuid }) => !known.has(uuid)),
    wordingOf,
  );
  const matches: Task[] = [];
  let next = 0;
  for (const task of reading.content(expected.map((_, index) => String(index))).tasks) {
    const [wording, first] = [wordingOf(task), kept[next]];
    const match = first && wordingOf(first) === wording ? kept[next++] : coming.get(wording)?.pop();
    if (!match) return undefined;
    matches.push(match);
  }
  const uuids = matches.map(({ uuid }) => uuid);
  const removed = new Set(changes.flatMap(({ kind, task }) => (kind === 'remove' ? task.uuid : [])));
  // A link can depend on position, so lines that come or go can change it.
  const keepsLinks = reading.content(uuids).tasks.every(({ fields: { depends } }, index) => {
    const wanted = matches[index]?.fields.depends;
    return (
      missingFrom(wanted, depends).every((uuid) => removed.has(uuid)) &&
      missingFrom(depends, wanted).every((uuid) => !known.has(uuid))
    );
  });
  return keepsLinks ? uuids : undefined;
}

/** For each task that is to come back, the one of another description that has its id now. */
async function idHolders(
  changes: readonly Change[],
  current: Snapshot<Reading>,
  read: Read,
): Promise<Map<string, Task>> {
  const creates = changes.filter(({ kind, task }) => kind === 'create' && task.written !== undefined);
  if (creates.length === 0) return new Map();
  const numbered = creates.map((it, index): Change => ({ kind: 'create', task: { ...it.task, uuid: String(index) } }));
  const { text, uuids = [] } = current.reading.edit(current.uuids, numbered);
  const keys = new Map((await read(text)).identities.map(({ key }, index) => [uuids[index], key]));
  const byKey = new Map<string | undefined, Task | undefined>(
    current.reading.identities.map(({ key }, index) => [key, current.content.tasks[index]]),
  );
  const pairs = creates.flatMap(({ task }, index): [string, Task][] => {
    const holder = byKey.get(keys.get(String(index)));
    return holder && holder.fields.description !== task.fields.description ? [[task.uuid, holder]] : [];
  });
  return new Map(pairs);
}

/** What the tasks lack of the changes that were made to them. */
function shortfalls(changes: readonly Change[], tasks: readonly Task[]): string[] {
  const stored = byUuid(tasks);
  return changes.flatMap((change) => {
    const [wanted, task] = [outcomeOf(change), stored.get(change.task.uuid)];
    if (!task) return [];
    const name = quoted(wanted.fields.description);
    // The other fields of a task that comes back are in its own lines, or are the whole file's.
    const asked = change.kind === 'update' ? Object.keys(change.after) : ['assignees'];
    const lacking = changedSince(wanted, task.fields).filter((it) => it !== 'depends' && asked.includes(it));
    const isBack = change.kind === 'create';
    return [
      ...(lacking.length > 0 ? [`${name} is not restored in full (${lacking.join(', ')})`] : []),
      ...(isBack && (task.fields.depends?.length ?? 0) < (wanted.fields.depends?.length ?? 0) ? [lostLink(task)] : []),
      ...(isBack && wanted.outline && task.outline !== wanted.outline
        ? [`${name} is no longer under ${quoted(wanted.outline)}`]
        : []),
    ];
  });
}

/** Names what the edit wrote outside its tasks, such as a line of a log, if that is still there. */
function leftovers(patch: TextPatch, changes: readonly Change[], text: string, tasks: readonly Task[]): string[] {
  const names = new Set(changes.flatMap((it) => [it.task.fields.description, outcomeOf(it).fields.description]));
  const takenOut = changes.flatMap(({ kind, task }) => (kind === 'create' ? linesIn(task.written) : []));
  const added = missingFrom(linesIn(patch.after), missingFrom(linesIn(patch.before), takenOut));
  const ofTasks = tasks.flatMap(({ fields, written }) => (names.has(fields.description) ? linesIn(written) : []));
  const others = new Set(missingFrom(linesIn(text), ofTasks));
  const left = unique(added.filter((line) => others.has(line)));
  if (left.length === 0) return [];
  return [`Still in the file: ${left.slice(0, 3).map(quoted).join(', ')}${left.length > 3 ? ', …' : ''}`];
}

function shortened(notes: readonly string[]): readonly string[] {
  if (notes.length <= MOST_NOTES) return notes;
  return [...notes.slice(0, MOST_NOTES - 1), `and ${notes.length - MOST_NOTES + 1} more`];
}

/** Puts back the lines as they were if that changes just the right tasks, and else goes field by field. */
export async function undoAmidEdits(
  undo: Undo,
  current: Snapshot<Reading>,
  read: Read,
  label: string,
): Promise<Undoing> {
  const { changes, patch } = undo;
  const [{ text }, { tasks }] = [current.file, current.content];
  const already = { text, notes: [ALREADY] };
  if (patch && isWholeAsBefore(text, patch)) return already;
  if (changes.length === 0) {
    if (patch && isTakenBack(text, patch)) return already;
    const reversed = patch && !patch.isRepeated ? reverseAround(text, patch) : undefined;
    if (reversed === undefined) throw new Error(`${label} has been edited there since, and that edit is kept`);
    return { text: reversed };
  }

  const { fitted, refused, notes } = refit(undo, text, tasks, await idHolders(changes, current, read));
  if (fitted.length === 0 && refused.length > 0) return { text, refused };
  if (fitted.length === 0 && patch && isTakenBack(text, patch)) return already;
  const reversed = patch && fitted.length > 0 && refused.length === 0 ? reverseAround(text, patch) : undefined;
  const uuids = reversed === undefined ? undefined : uuidsIfExpected(await read(reversed), tasks, fitted);
  if (reversed !== undefined && uuids) return { text: reversed, uuids, notes: shortened(notes) };

  const inFileOrder = fitted.toSorted((a, b) => lineOf(a) - lineOf(b));
  const revision: Revision = fitted.length > 0 ? current.reading.edit(current.uuids, inFileOrder) : { text };
  const result = revision.uuids ? (await read(revision.text)).content(revision.uuids).tasks : tasks;
  const all = unique([
    ...notes,
    ...shortfalls(fitted, result),
    ...(patch ? leftovers(patch, changes, revision.text, result) : []),
    ...(revision.notes ?? []),
  ]);
  return fitted.length === 0 && all.length === 0 ? already : { ...revision, refused, notes: shortened(all) };
}
