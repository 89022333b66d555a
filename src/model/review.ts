import type { Board } from './board.ts';
import { type Change, changedSince, linksCutBy, linksMadeBy, outcomeOf } from './change.ts';
import { reconcile } from './reconcile.ts';
import { byUuid, isFinished, type Task } from './task.ts';
import { messageOf, quoted } from './wording.ts';

// Checks staged changes against the tasks as they are stored now.

export interface Entry {
  readonly change: Change;
  readonly summary: string;
  /** What is left to store. Nothing if it is stored already, or cannot be. */
  readonly fitted?: Change;
  /** Why it cannot be stored. */
  readonly problem?: string;
  /** Blocks all entries: storing the others alone would do harm, or the source would not notice the problem. */
  readonly barsAll?: boolean;
}

/** Fields that change whenever a task is finished, so a summary leaves them out. */
const OF_FINISHING = ['status', 'end', 'start', 'hold'];

function summaryOf(change: Change, find: (uuid: string) => Task | undefined): string {
  const links = (words: string, uuids: readonly string[]): string[] => {
    const names = uuids.map((uuid) => find(uuid)?.fields.description).map((it) => (it ? quoted(it) : 'another'));
    return names.length > 0 ? [`${words} ${names.join(' and ')}`] : [];
  };
  const { status = '' } = change.kind === 'update' ? change.after : {};
  const unsaid = ['depends', ...(isFinished(status) ? OF_FINISHING : [])];
  const details = [
    ...(change.kind === 'create' && change.task.movedFrom ? ['moved here'] : []),
    ...Object.keys(change.kind === 'update' ? change.after : {}).filter((name) => !unsaid.includes(name)),
    ...links('waits for', linksMadeBy(change)),
    ...links('no longer waits for', linksCutBy(change)),
  ];
  const ofUpdate = status === 'completed' ? 'done' : status === 'deleted' ? 'delete' : 'modify';
  const verb = { create: 'add', remove: 'delete', update: ofUpdate }[change.kind];
  return `${verb} ${quoted(change.task.fields.description)}${details.length > 0 ? ` (${details.join(', ')})` : ''}`;
}

/** Each as `modify “Paint” (due, waits for “Prime”)`. */
export function summariesOf(changes: readonly Change[], stored: ReadonlyMap<string, Task>): string[] {
  const outcomes = byUuid(changes.map(outcomeOf));
  return changes.map((change) => summaryOf(change, (uuid) => outcomes.get(uuid) ?? stored.get(uuid)));
}

function fitting(change: Change, current: Task | undefined): Pick<Entry, 'fitted' | 'problem'> {
  const isUpdate = change.kind === 'update';
  // Finished tasks may not have been read.
  const onlyFinishes =
    isUpdate &&
    isFinished(change.after.status ?? '') &&
    Object.keys(change.after).every((name) => OF_FINISHING.includes(name));
  if (!current && onlyFinishes) return {};
  try {
    const stored = current ?? (isUpdate && isFinished(change.task.fields.status) ? change.task : undefined);
    return { fitted: reconcile(change, stored) };
  } catch (error) {
    return { problem: messageOf(error) };
  }
}

/** `board` has the changes applied, and `stored` has the tasks without them. */
export function review(changes: readonly Change[], stored: ReadonlyMap<string, Task>, board: Board): Entry[] {
  const summaries = summariesOf(changes, stored);
  const cycles = new Map(board.dependencies.cycles().flatMap((cycle) => cycle.map(({ uuid }) => [uuid, cycle])));
  const leaving = new Set(
    changes.flatMap(({ kind, task }) => (kind === 'create' && !stored.has(task.uuid) ? task.movedFrom : [])),
  );
  const harmOf = (change: Change, current: Task | undefined): string | undefined => {
    const { uuid, fields } = change.task;
    const cycle = cycles.get(uuid);
    if (cycle && linksMadeBy(change).some((other) => cycles.get(other) === cycle))
      return `A dependency of ${quoted(fields.description)} would close a cycle`;
    const missed = current && leaving.has(uuid) ? changedSince(change.task, current.fields) : [];
    return missed.length > 0
      ? `${quoted(fields.description)} was changed elsewhere (${missed.join(', ')}), and its move would lose that`
      : undefined;
  };
  return changes.map((change, index): Entry => {
    const current = stored.get(change.task.uuid);
    const harm = harmOf(change, current);
    const verdict = harm ? { problem: harm, barsAll: true } : fitting(change, current);
    return { change, summary: summaries[index] ?? '', ...verdict };
  });
}

/** The changes that are not stored yet. A stored one is dropped, or a later edit would merge with it and be lost. */
export function outstanding(entries: readonly Entry[]): Change[] {
  return entries.flatMap(({ change, fitted, problem }) => fitted ?? (problem ? change : []));
}
