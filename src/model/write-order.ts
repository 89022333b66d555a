import { type Change, linksCutBy, linksMadeBy, missingFrom } from './change.ts';
import { groupBy } from './collections.ts';
import { reachable } from './graph.ts';
import type { Task } from './task.ts';

// In what order changes are stored, so that stopping at any point loses no task and leaves no broken link.

const TURNS = ['receives', 'receives and gives up', 'receives nothing', 'gives up'] as const;

/**
 * One batch for each source, starting with the sources that tasks move to. If tasks also move out of such a source,
 * and it can be written twice, they are removed in a separate batch at the end.
 */
export function batchesBySource(
  changes: readonly Change[],
  canWriteTwice: (source: string) => boolean = () => true,
): [source: string, changes: Change[]][] {
  const copies = changes.filter(({ kind, task }) => kind === 'create' && task.movedFrom);
  const receivers = new Set(copies.map(({ task }) => task.source));
  const leaving = new Set(copies.map(({ task }) => task.movedFrom));
  const turnOf = ({ kind, task: { source, uuid } }: Change): (typeof TURNS)[number] => {
    if (!receivers.has(source)) return 'receives nothing';
    if (!canWriteTwice(source)) return 'receives and gives up';
    // Other removals go last too: a removal cuts links to its task, which would make a moving task look changed.
    return leaving.has(uuid) || kind === 'remove' ? 'gives up' : 'receives';
  };
  const turns = groupBy(changes, turnOf);
  return TURNS.flatMap((turn) => [...groupBy(turns.get(turn) ?? [], ({ task }) => task.source)]);
}

/** Templates go first: finishing an instance marks it in its template, and a later import would undo that mark. */
export function templatesFirst(changes: readonly Change[]): Change[] {
  const editsTemplate = ({ kind, task }: Change): number =>
    Number(kind === 'update' && task.fields.status === 'recurring');
  return changes.toSorted((a, b) => editsTemplate(b) - editsTemplate(a));
}

export interface LinkOrder {
  /** Safe to store in this order: after each, every new link leads to an existing task and closes no cycle. */
  readonly sound: readonly Change[];
  /** The changes that are not safe to store in any order. */
  readonly stuck: readonly Change[];
}

export const STUCK = 'A new dependency needs a change that was refused';

/**
 * Orders the `pending` changes of one source. `stored` has its tasks before the write, and `done` the changes stored
 * since. A new task that is in `asked` but not in `done` does not exist yet.
 */
export function linkOrder(
  pending: readonly Change[],
  { stored, asked, done }: { stored: readonly Task[]; asked: readonly Change[]; done: readonly Change[] },
): LinkOrder {
  if (pending.every((change) => linksMadeBy(change).length === 0)) return { sound: pending, stuck: [] };
  const needs = new Map(stored.map(({ uuid, fields }) => [uuid, fields.depends ?? []]));
  const unborn = new Set(
    asked.flatMap(({ kind, task }) => (kind === 'create' && !needs.has(task.uuid) ? task.uuid : [])),
  );
  const store = (change: Change): void => {
    const { uuid } = change.task;
    unborn.delete(uuid);
    needs.set(uuid, [...missingFrom(needs.get(uuid), linksCutBy(change)), ...linksMadeBy(change)]);
  };
  const isSound = (change: Change): boolean => {
    const made = linksMadeBy(change);
    if (made.some((uuid) => unborn.has(uuid))) return false;
    // Nothing depends yet on a task that does not exist, so its links cannot close a cycle.
    return unborn.has(change.task.uuid) || !reachable(made, (uuid) => needs.get(uuid) ?? []).has(change.task.uuid);
  };
  for (const change of done) store(change);
  const sound: Change[] = [];
  let stuck = pending;
  for (let before = -1; sound.length > before; ) {
    before = sound.length;
    const left: Change[] = [];
    for (const change of stuck) {
      if (isSound(change)) {
        store(change);
        sound.push(change);
      } else left.push(change);
    }
    stuck = left;
  }
  return { sound, stuck };
}
