import { randomUUID } from 'node:crypto';
import {
  type Change,
  changedSince,
  linksCutBy,
  linksMadeBy,
  missingFrom,
  type Update,
  update,
} from '../../model/change.ts';
import { reconcile } from '../../model/reconcile.ts';
import { withUuids } from '../../model/references.ts';
import { byUuid, type Task } from '../../model/task.ts';
import { quoted } from '../../model/wording.ts';
import { linkOrder, STUCK } from '../../model/write-order.ts';
import { reasonOf } from '../../system/errors.ts';
import type { Bearing, Undo } from '../source.ts';
import { Lookalikes } from './bearings.ts';
import { holdsEdit, isTakenBack, lineFinder } from './reversal.ts';

/** The changes of an undo, held against a file that has been edited since. Those that are done already are in no list. */
export interface Refitted {
  readonly fitted: readonly Change[];
  readonly refused: readonly { readonly change: Change; readonly reason: string }[];
  /** What is left out, though the rest can do without it. */
  readonly notes: readonly string[];
}

/** What became of a change's task: it is this one, someone has made the change, or there is no telling. */
type Finding = Task | 'done' | 'lost';

const nameOf = ({ fields }: Task): string => quoted(fields.description);

export const lostLink = (from: Task, to?: Task): string =>
  `The dependency of ${nameOf(from)} on ${to ? nameOf(to) : 'a task that is gone or reworded'} is not restored`;

class Finder {
  readonly #stored: ReadonlyMap<string, Task>;
  readonly #lookalikes: Lookalikes;
  readonly #byLine: ReadonlyMap<number | undefined, Task>;
  readonly #lineNow: ((line: number) => number | undefined) | undefined;
  readonly #isTakenBack: boolean;
  readonly #usual: Bearing;
  readonly #claimed = new Map<readonly Task[], number>();
  /** For a task that someone has put back, the uuid that it has now. */
  readonly returned = new Map<string, string>();

  constructor({ changes, patch }: Undo, text: string, tasks: readonly Task[]) {
    this.#stored = byUuid(tasks);
    this.#lookalikes = new Lookalikes(tasks, changes);
    this.#byLine = new Map(tasks.map((task) => [task.location?.line, task]));
    this.#lineNow = patch && lineFinder(text, patch);
    this.#isTakenBack = patch !== undefined && isTakenBack(text, patch);
    // Without bearings, only the text can tell a task that is back from a twin that never left.
    this.#usual = { alike: 1, restored: patch && holdsEdit(text, patch) ? Number.POSITIVE_INFINITY : 0 };
  }

  find(change: Change, bearing = this.#usual): Finding {
    if (change.kind === 'create') return this.#claim(change, bearing) ? 'done' : change.task;
    const found = this.#certain(change.task, bearing);
    if (found) return found;
    if (this.#lookalikes.alike(change.task).length >= bearing.alike) return 'lost';
    return this.#isTakenBack || this.#claim(change, bearing) ? 'done' : 'lost';
  }

  #certain(task: Task, { line, alike }: Bearing): Task | undefined {
    const stored = this.#stored.get(task.uuid);
    const same = this.#lookalikes.alike(task);
    const hasNamesakes = this.#lookalikes.namesakes(task).some((other) => other !== stored);
    if (stored && alike <= 1 && (!hasNamesakes || (same.length === 1 && same[0] === stored))) return stored;
    const lineNow = line === undefined ? undefined : this.#lineNow?.(line);
    const there = lineNow === undefined ? undefined : this.#byLine.get(lineNow);
    return there?.fields.description === task.fields.description ? there : undefined;
  }

  /** Whether a task has appeared that looks as the change would make it, and stands for no other change. */
  #claim(change: Change, { restored }: Bearing): boolean {
    const candidates = this.#lookalikes.restored(change);
    const claimed = this.#claimed.get(candidates) ?? 0;
    const task = candidates[restored + claimed];
    if (!task) return false;
    this.#claimed.set(candidates, claimed + 1);
    if (candidates.length === 1) this.returned.set(change.task.uuid, task.uuid);
    return true;
  }
}

const isLinkOnly = (change: Change): change is Update =>
  change.kind === 'update' && Object.keys(change.after).every((name) => name === 'depends');

/** Says how a task that someone has put back differs from the one that was removed. */
function differences(removed: Task, returned: Task | undefined): string[] {
  const names = returned ? changedSince(removed, returned.fields).filter((name) => name !== 'depends') : [];
  return names.length > 0
    ? [`${nameOf(removed)} is back already, but differs (${names.join(', ')}), and that is kept`]
    : [];
}

/** `holders` has, by the uuid of a removed task, the task that has its id now. */
export function refit(undo: Undo, text: string, tasks: readonly Task[], holders: ReadonlyMap<string, Task>): Refitted {
  const stored = byUuid(tasks);
  const finder = new Finder(undo, text, tasks);
  const findings = undo.changes.map((asked, index) => ({ asked, found: finder.find(asked, undo.bearings?.[index]) }));
  const uuids = new Map(finder.returned);
  /** By the uuids of now: the tasks that come and go, and all that a link can lead to. */
  const comeOrGo = new Map<string, Task>();
  const present = new Set(stored.keys());
  for (const { asked, found } of findings) {
    const { uuid } = asked.task;
    // The uuid of a task that was removed may be a twin's by now.
    if (typeof found === 'object')
      uuids.set(uuid, asked.kind === 'create' && stored.has(uuid) ? randomUUID() : found.uuid);
    if (asked.kind !== 'update') comeOrGo.set(uuids.get(uuid) ?? uuid, asked.task);
    if (asked.kind === 'create' && found !== 'done' && !holders.has(uuid)) present.add(uuids.get(uuid) ?? uuid);
  }

  const fitted = new Map<Change, Change>();
  const refused: { change: Change; reason: string }[] = [];
  const notes: string[] = [];
  const withoutLostLinks = (change: Update): Change | undefined => {
    const lost = linksMadeBy(change).filter((uuid) => !present.has(uuid));
    if (lost.length === 0) return change;
    notes.push(...lost.map((uuid) => lostLink(change.task, comeOrGo.get(uuid))));
    return update(change.task, { ...change.after, depends: missingFrom(change.after.depends, lost) });
  };
  for (const { asked, found } of findings) {
    const change = withUuids(asked, (uuid) => uuids.get(uuid) ?? uuid);
    if (found === 'done') {
      if (asked.kind === 'create')
        notes.push(...differences(asked.task, stored.get(finder.returned.get(asked.task.uuid) ?? '')));
      continue;
    }
    const holder = holders.get(asked.task.uuid);
    if (holder) {
      refused.push({ change: asked, reason: `${nameOf(holder)} has the id of ${nameOf(asked.task)} now` });
      continue;
    }
    const links = [...linksMadeBy(change), ...linksCutBy(change)];
    if (found === 'lost' && isLinkOnly(change) && links.every((uuid) => comeOrGo.has(uuid))) {
      notes.push(...linksMadeBy(change).map((uuid) => lostLink(change.task, comeOrGo.get(uuid))));
      continue;
    }
    try {
      const left = change.kind === 'create' ? change : reconcile(change, found === 'lost' ? undefined : found);
      const kept = left?.kind === 'update' ? withoutLostLinks(left) : left;
      if (kept) fitted.set(kept, asked);
    } catch (error) {
      refused.push({ change: asked, reason: reasonOf(error) });
    }
  }
  const wanted = [...fitted.keys()];
  const updates = wanted.filter(({ kind }) => kind === 'update');
  // A link that comes back while the opposite one stays would close a cycle.
  for (const change of refused.length > 0 ? linkOrder(updates, { stored: tasks, asked: [], done: [] }).stuck : []) {
    refused.push({ change: fitted.get(change) ?? change, reason: STUCK });
    fitted.delete(change);
  }
  return { fitted: [...fitted.keys()], refused, notes };
}
