import type { Board } from './board.ts';
import { type Change, linksCutBy, linksMadeBy, outcomeOf } from './change.ts';
import { fit } from './fit.ts';
import { isFinished, type Task } from './task.ts';
import { quoted } from './wording.ts';

// Staged changes, held against the tasks as they are stored now.

export interface Entry {
  readonly change: Change;
  readonly summary: string;
  /** What is left to store. Nothing if it is stored already, or cannot be. */
  readonly fitted?: Change;
  /** Why it cannot be stored. */
  readonly problem?: string;
  readonly closesCycle: boolean;
}

/** What goes with finishing a task, and need not be said. */
const OF_FINISHING = ['status', 'end', 'start', 'hold'];

function summaryOf(change: Change, descriptions: ReadonlyMap<string, string>): string {
  const links = (words: string, uuids: readonly string[]): string[] => {
    const names = uuids.map((uuid) => descriptions.get(uuid)).map((it) => (it ? quoted(it) : 'another'));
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
export function summariesOf(changes: readonly Change[], stored: readonly Task[]): string[] {
  const tasks = changes.length > 0 ? [...stored, ...changes.map(outcomeOf)] : [];
  const descriptions = new Map(tasks.map(({ uuid, fields }) => [uuid, fields.description]));
  return changes.map((change) => summaryOf(change, descriptions));
}

/** `board` shows the outcome of the changes, and `stored` is what they would be stored over. */
export function review(changes: readonly Change[], stored: readonly Task[], board: Board): Entry[] {
  const current = new Map(stored.map((task) => [task.uuid, task]));
  const summaries = summariesOf(changes, stored);
  const cycles = new Map(board.dependencies.cycles().flatMap((cycle) => cycle.map(({ uuid }) => [uuid, cycle])));
  return changes.map((change, index): Entry => {
    const { task } = change;
    const cycle = cycles.get(task.uuid);
    const closesCycle = linksMadeBy(change).some((uuid) => cycle !== undefined && cycles.get(uuid) === cycle);
    const entry = { change, summary: summaries[index] ?? '', closesCycle };
    if (closesCycle) return { ...entry, problem: `A link of ${quoted(task.fields.description)} would close a cycle` };
    // Finished tasks may not have been read.
    const unread = change.kind === 'update' && isFinished(task.fields.status) ? task : undefined;
    try {
      return { ...entry, fitted: fit(change, current.get(task.uuid) ?? unread) };
    } catch (error) {
      return { ...entry, problem: error instanceof Error ? error.message : String(error) };
    }
  });
}
