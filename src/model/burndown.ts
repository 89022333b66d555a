import { compare } from './collections.ts';
import { type Period, periodOf } from './dates.ts';
import type { LiveTask } from './live-task.ts';
import { type Instant, isFinished } from './task.ts';

/** What happened in one period, and how things stood at its end. */
export interface Tally {
  readonly start: Instant;
  readonly added: number;
  readonly completed: number;
  readonly open: number;
}

/** How many of the bounds, which are in ascending order, are at or before an instant. */
function placeAmong(bounds: readonly Instant[], instant: Instant): number {
  let [low, high] = [0, bounds.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((bounds[middle] ?? 0) <= instant) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The last so many periods, up to the present one. Tasks from files have no dates: an open one counts as having always
 * been open, and a finished one is left out.
 */
export function burndownOf(
  tasks: readonly LiveTask[],
  period: Period,
  length: number,
  now: Instant,
  weekStart: number,
): Tally[] {
  const bounds = Array.from({ length }, (_, index) => periodOf(period, now, index + 1 - length, weekStart).start);
  // Place 0 is all that came before the first period.
  const counter = (): Int32Array => new Int32Array(length + 1);
  const [added, completed, ended] = [counter(), counter(), counter()];
  const note = (counts: Int32Array, instant: Instant): void => {
    const place = placeAmong(bounds, instant);
    counts[place] = (counts[place] ?? 0) + 1;
  };
  for (const { status, fields } of tasks) {
    const isOver = isFinished(status);
    const { end } = fields;
    if (status === 'recurring' || (isOver && end === undefined)) continue;
    note(added, Math.min(fields.entry ?? 0, end ?? Number.POSITIVE_INFINITY));
    if (isOver && end !== undefined) note(ended, end);
    if (status === 'completed' && end !== undefined) note(completed, end);
  }
  let open = (added[0] ?? 0) - (ended[0] ?? 0);
  return bounds.map((start, index) => {
    open += (added[index + 1] ?? 0) - (ended[index + 1] ?? 0);
    return { start, added: added[index + 1] ?? 0, completed: completed[index + 1] ?? 0, open };
  });
}

export interface Progress {
  readonly project: string;
  done: number;
  total: number;
}

/** Deleted tasks and recurring templates are not counted. Projects with work left come first. */
export function progressOf(tasks: readonly LiveTask[]): Progress[] {
  const projects = new Map<string, Progress>();
  for (const { status, fields } of tasks) {
    if (status === 'deleted' || status === 'recurring') continue;
    const project = fields.project ?? '';
    const progress = projects.get(project) ?? { project, done: 0, total: 0 };
    projects.set(project, progress);
    progress.total++;
    progress.done += Number(status === 'completed');
  }
  return [...projects.values()].sort(
    (a, b) => Number(a.done === a.total) - Number(b.done === b.total) || compare(a.project, b.project),
  );
}
