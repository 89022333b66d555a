import { compare } from '../model/collections.ts';
import type { LiveTask } from '../model/live-task.ts';
import { textOf } from '../model/task.ts';
import { magnitudeOf, readerOf, type Scope } from './attributes.ts';
import { parseDuration } from './duration.ts';

export interface SortKey {
  readonly attribute: string;
  readonly descending: boolean;
  /** A blank row goes wherever this value changes. */
  readonly breaks?: boolean;
}

/** Reads `project+/,urgency-`. */
export function parseSort(text: string): SortKey[] {
  return text.split(',').flatMap((part) => {
    const [, attribute, direction, slash] = /^([^.]+?)(?:\.\w+)?([+-]?)(\/?)$/.exec(part.trim()) ?? [];
    if (!attribute || attribute === 'none') return [];
    return { attribute, descending: direction === '-', breaks: slash === '/' };
  });
}

/** The first value is the highest. As in Taskwarrior, one that is not listed is above all, even an empty one. */
export const rankAmong = (values: readonly string[], value: string): number => -values.lastIndexOf(value);

/** One shuffle for each run, so that rows stay in place while the user works on them. */
const SHUFFLE = Math.floor(Math.random() * 2 ** 31);

function shuffledRank({ uuid }: LiveTask): number {
  let hash = SHUFFLE;
  for (let index = 0; index < uuid.length; index++)
    hash = Math.imul(hash ^ (hash >>> 15) ^ uuid.charCodeAt(index), 0x5bd1e995);
  return hash;
}

/** What a task sorts by. `undefined` goes last in both directions. */
function rankerOf(name: string, scope: Scope): (task: LiveTask) => string | number | undefined {
  const read = readerOf(name, scope);
  const attribute = scope.settings.attributes.get(name) ?? { name, type: 'string' };
  const { type, values } = attribute;
  if (name === 'random' && !scope.settings.attributes.has(name)) return shuffledRank;
  if (name === 'imask') return (task) => textOf(read(task));
  if (name === 'status') return (task) => task.fields.status;
  if (name === 'recur') return ({ fields }) => parseDuration(fields.recur ?? '') ?? 0;
  if (name === 'depends')
    return ({ fields: { depends } }) => (depends ? (scope.board.find(depends.toSorted()[0] ?? '')?.id ?? 0) : -1);
  if (type === 'date' || type === 'effort') return (task) => magnitudeOf(read(task), attribute, scope.settings);
  if (type !== 'string') return (task) => magnitudeOf(read(task), attribute, scope.settings) ?? 0;
  if (values) return (task) => rankAmong(values, textOf(read(task)));
  if (attribute.added || scope.settings.udas.has(name)) return (task) => textOf(read(task)) || undefined;
  return (task) => textOf(read(task));
}

/** A stable sort in Taskwarrior's order. */
export function sortTasks(tasks: readonly LiveTask[], keys: readonly SortKey[], scope: Scope): LiveTask[] {
  const columns = keys.map((key) => ({
    ranks: tasks.map(rankerOf(key.attribute, scope)),
    sign: key.descending ? -1 : 1,
  }));
  const order = tasks
    .map((_, index) => index)
    .sort((a, b) => {
      // An index loop, because this runs a hundred thousand times and `for…of` would allocate an iterator each time.
      for (let index = 0, column = columns[0]; column; column = columns[++index]) {
        const { ranks, sign } = column;
        const left = ranks[a];
        const right = ranks[b];
        if (left === right) continue;
        return left === undefined ? 1 : right === undefined ? -1 : sign * compare(left, right);
      }
      return a - b;
    });
  return order.map((index) => tasks[index]).filter((task) => task !== undefined);
}
