import { randomUUID } from 'node:crypto';
import type { Change } from '../model/change.ts';
import { unique } from '../model/collections.ts';
import { type References, referencesTo, resolve, uuidsIn, withUuids } from '../model/references.ts';
import type { Task } from '../model/task.ts';
import { databaseOf, sourceOf, unstagedTasks } from './board.ts';
import type { Data } from './data.ts';
import { changesOf, type Write } from './step.ts';

// Carries writes from one run to another, in which the tasks of files may have other uuids.

const fileWritesIn = (data: Data, writes: readonly Write[]): Write[] =>
  writes.filter((write) => write.kind !== 'time' && write.source !== databaseOf(data)?.source.id);

export const placesOf = (data: Data, writes: readonly Write[]): string[] =>
  unique(writes.flatMap((write) => (write.kind === 'time' ? [] : sourceOf(data, write.source).place)));

/** `tasks` are those that the writes will find. It is called only if a file is written. */
export function referencesFor(data: Data, writes: readonly Write[], tasks: () => readonly Task[]): References {
  const own = fileWritesIn(data, writes);
  const moved = own.flatMap((write) => (write.kind === 'file' && 'uuid' in write.action ? write.action.uuid : []));
  const uuids = new Set([...changesOf(own).flatMap(uuidsIn), ...moved]);
  return uuids.size === 0 ? {} : referencesTo(uuids, tasks());
}

/** The writes of another run, with the uuids that their tasks have in this one. */
export function inThisRun(data: Data, writes: readonly Write[], references: References): Write[] {
  const uuids = resolve(references, unstagedTasks(data));
  // The uuid of a task that is still to be made may be another's by now.
  for (const { kind, task } of changesOf(fileWritesIn(data, writes)))
    if (kind === 'create' && !uuids.has(task.uuid)) uuids.set(task.uuid, randomUUID());
  const uuidFor = (uuid: string): string => uuids.get(uuid) ?? uuid;
  const renamed = (changes: readonly Change[] = []): Change[] => changes.map((change) => withUuids(change, uuidFor));
  return writes.map((write): Write => {
    if (write.kind === 'changes') return { ...write, changes: renamed(write.changes) };
    if (write.kind === 'undo') return { ...write, undo: { ...write.undo, changes: renamed(write.undo.changes) } };
    if (write.kind === 'file') {
      const action = 'uuid' in write.action ? { ...write.action, uuid: uuidFor(write.action.uuid) } : write.action;
      return { ...write, action, changes: renamed(write.changes) };
    }
    if (write.kind === 'review') return write;
    const { action } = write;
    return action.name === 'follow' ? { ...write, action: { ...action, changes: renamed(action.changes) } } : write;
  });
}
