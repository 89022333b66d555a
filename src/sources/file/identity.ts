import { createHash } from 'node:crypto';
import { changedSince } from '../../model/change.ts';
import { groupBy } from '../../model/collections.ts';
import type { Task } from '../../model/task.ts';

/** What tells the tasks of a file apart. */
export interface Identity {
  /** Its id if it has one, else its description. */
  readonly key: string;
  /** All of its text, which decides between tasks that share a key. */
  readonly text: string;
}

export interface Identified {
  readonly identities: readonly Identity[];
  readonly uuids: readonly string[];
}

function derivedUuid(name: string): string {
  const hex = createHash('sha1').update(name).digest('hex');
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-5${hex.slice(13, 16)}-a${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}

const indexBy = (identities: readonly Identity[], keyOf: (identity: Identity) => string): Map<string, number[]> =>
  groupBy(identities.keys(), (index) => keyOf(identities[index] ?? { key: '', text: '' }));

/** For each newly read task that certainly matches an old one, the old one's uuid. */
function recognise(old: Identified, identities: readonly Identity[]): Map<number, string> {
  const found = new Map<number, string>();
  const pair = (keyOf: (identity: Identity) => string, isCertain: (before: number, after: number) => boolean): void => {
    const before = indexBy(old.identities, keyOf);
    for (const [key, indexes] of indexBy(identities, keyOf)) {
      const earlier = before.get(key) ?? [];
      if (!isCertain(earlier.length, indexes.length)) continue;
      for (const [nth, index] of indexes.entries()) found.set(index, old.uuids[earlier[nth] ?? 0] ?? '');
    }
  };
  pair(
    ({ key }) => key,
    (before, after) => before === 1 && after === 1,
  );
  if (found.size < identities.length)
    pair(
      ({ key, text }) => `${key}\n${text}`,
      (before, after) => before === after,
    );
  return found;
}

/**
 * A uuid for each task of a file. It derives from the path and the task, so it is the same on every run. Within a run
 * a task keeps its uuid through edits, and one that is not recognised for certain never gets another's.
 */
export function identify(path: string, identities: readonly Identity[], old?: Identified): string[] {
  const recognised = old ? recognise(old, identities) : undefined;
  const taken = new Set(old?.uuids);
  const occurrences = new Map<string, number>();
  return identities.map(({ key }, index) => {
    let uuid = recognised?.get(index);
    while (uuid === undefined) {
      const nth = occurrences.get(key) ?? 0;
      occurrences.set(key, nth + 1);
      const candidate = derivedUuid(`${path}\n${nth}\n${key}`);
      if (!taken.has(candidate)) uuid = candidate;
    }
    return uuid;
  });
}

/** Maps the uuid of each newly appeared task that matches an expected task to the uuid of that expected task. */
export function expectedAmong(
  tasks: readonly Task[],
  known: ReadonlySet<string>,
  expected: readonly Task[],
): Map<string, string> {
  const present = new Set(tasks.map(({ uuid }) => uuid));
  const awaited = groupBy(
    expected.filter(({ uuid }) => !present.has(uuid)),
    ({ fields }) => fields.description,
  );
  const found = new Map<string, string>();
  for (const { uuid, fields } of tasks) {
    const namesakes = (known.has(uuid) ? undefined : awaited.get(fields.description)) ?? [];
    // `depends` is ignored, because links between new tasks do not use the expected uuids yet.
    const index = namesakes.findIndex((task) => changedSince(task, fields).every((name) => name === 'depends'));
    for (const task of index < 0 ? [] : namesakes.splice(index, 1)) found.set(uuid, task.uuid);
  }
  return found;
}
