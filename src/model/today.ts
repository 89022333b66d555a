import type { Board } from './board.ts';
import { compare, groupBy, sum } from './collections.ts';
import { dayAfter, isWithin, periodOf, type Range, startOfDay } from './dates.ts';
import { minutesOf } from './effort.ts';
import { isActive, type LiveTask } from './live-task.ts';
import type { Instant } from './task.ts';
import { isReady } from './virtual-tags.ts';
import { nearDate, vagueSpan } from './wording.ts';

// What to do today, out of some tasks.

const MOST_SUGGESTIONS = 5;
/** A task that was scheduled for one of this many past days is left over. An older one is only a suggestion. */
const LEFT_OVER_DAYS = 7;

export interface TodayRow {
  readonly task: LiveTask;
  /** Where the row stands for several missed instances of one recurring task: all of them, oldest first. */
  readonly missed?: readonly LiveTask[];
  /** Why it could be next. */
  readonly reason?: string;
}

export interface TodaySection {
  readonly name: 'now' | 'overdue' | 'today' | 'leftOver' | 'next' | 'done';
  readonly title: string;
  readonly rows: readonly TodayRow[];
}

export interface TodayCounts {
  readonly overdue: number;
  readonly today: number;
}

/** A task whose completion is only staged keeps its place. */
const isPending = (task: LiveTask): boolean => task.status === 'pending' || task.staged === 'finished';
const isOverdue = ({ fields }: LiveTask, day: Range): boolean => (fields.due ?? day.start) < day.start;
const fallsOn = ({ fields }: LiveTask, day: Range): boolean =>
  isWithin(fields.due, day) || isWithin(fields.scheduled, day);

/** The earliest time of day that a task has on this day. A date at midnight has none. */
export function timeOn({ fields }: LiveTask, day: Range): Instant | undefined {
  const times = [fields.due, fields.scheduled].filter((it) => it !== undefined);
  const [first] = times.filter((it) => it > day.start && it < day.end).sort(compare);
  return first;
}

const byUrgency = (a: LiveTask, b: LiveTask): number => b.urgency - a.urgency;
const byDue = (a: LiveTask, b: LiveTask): number => compare(a.fields.due ?? 0, b.fields.due ?? 0) || byUrgency(a, b);
const plain = (tasks: readonly LiveTask[]): TodayRow[] => tasks.map((task) => ({ task }));

function folded(overdue: readonly LiveTask[]): TodayRow[] {
  const series = groupBy(overdue.toSorted(byDue), (task) => (task.staged ? task : (task.fields.parent ?? task)));
  return [...series.values()].flatMap((missed) =>
    missed[0] ? { task: missed[0], missed: missed.length > 1 ? missed : undefined } : [],
  );
}

/** The few tasks that `todayCounts` looks at, so that a filter need not run over all. */
export function overdueOrToday({ tasks, now }: Board): LiveTask[] {
  const day = periodOf('day', now);
  return tasks.filter((task) => task.status === 'pending' && (isOverdue(task, day) || fallsOn(task, day)));
}

/** Of `overdueOrToday`. The missed instances of one recurring task count once, as they have one row. */
export function todayCounts(tasks: readonly LiveTask[], now: Instant): TodayCounts {
  const day = periodOf('day', now);
  const overdue = tasks.filter((task) => isOverdue(task, day));
  const series = new Set(overdue.map(({ uuid, fields }) => fields.parent ?? uuid));
  return { overdue: series.size, today: tasks.length - overdue.length };
}

/** The largest part of the task's urgency, in words. */
function reasonFor(task: LiveTask, { terms, dependencies, now }: Board): string {
  const { due = now, scheduled = now, entry = now, priority } = task.fields;
  const waiting = (): number => [...dependencies.downstream(task)].filter(isPending).length - 1;
  const inWords = (name: string): string | undefined => {
    if (name === 'due') return `due ${nearDate(due, now)}`;
    if (name === 'scheduled') return `planned ${nearDate(scheduled, now)}`;
    if (name === 'blocking') return `unblocks ${waiting()}`;
    if (name === 'age') return `open for ${vagueSpan(now - entry)}`;
    if (name.startsWith('uda.priority.')) return `priority ${priority}`;
    const [, kind, subject = ''] = /^(user\.tag|user\.\w+|uda)\.(.+)$/s.exec(name) ?? [];
    if (kind === 'uda') return subject.replace('.', ' ');
    return kind && (kind === 'user.tag' ? `+${subject}` : `${kind.slice('user.'.length)} ${subject}`);
  };
  const reasons = terms
    .map(({ name, coefficient, factor }) => ({ name, weight: coefficient * factor(task) }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight);
  return reasons.flatMap(({ name }) => inWords(name) ?? [])[0] ?? 'ready';
}

/** A later instance of a recurring task comes by itself on its day, so it is not suggested. */
function suggestions(others: readonly LiveTask[], board: Board): TodayRow[] {
  const ready = others.filter((task) => isReady(task, board.now) && !task.fields.parent && !task.fields.milestone);
  const best = ready.sort(byUrgency).slice(0, MOST_SUGGESTIONS);
  return best.map((task) => ({ task, reason: reasonFor(task, board) }));
}

/** The sections that have rows. Each task is in one at most. */
export function todaySections(tasks: readonly LiveTask[], board: Board): TodaySection[] {
  const day = periodOf('day', board.now);
  const lately = { start: dayAfter(board.now, -LEFT_OVER_DAYS), end: startOfDay(board.now) };
  const groups = groupBy(tasks, (task): TodaySection['name'] | undefined => {
    if (isActive(task)) return 'now';
    if (!isPending(task)) return task.status === 'completed' && isWithin(task.fields.end, day) ? 'done' : undefined;
    if (isOverdue(task, day)) return 'overdue';
    if (fallsOn(task, day)) return 'today';
    return isWithin(task.fields.scheduled, lately) ? 'leftOver' : 'next';
  });
  const of = (name: TodaySection['name']): LiveTask[] => groups.get(name) ?? [];
  const latestFirst = (name: 'start' | 'end' | 'scheduled') => (a: LiveTask, b: LiveTask) =>
    compare(b.fields[name] ?? 0, a.fields[name] ?? 0) || byUrgency(a, b);
  const byTime = (a: LiveTask, b: LiveTask): number =>
    compare(timeOn(a, day) ?? day.end, timeOn(b, day) ?? day.end) || byUrgency(a, b);
  const sections: TodaySection[] = [
    { name: 'now', title: 'Now', rows: plain(of('now').sort(latestFirst('start'))) },
    { name: 'overdue', title: 'Overdue', rows: folded(of('overdue')) },
    { name: 'today', title: 'Today', rows: plain(of('today').sort(byTime)) },
    { name: 'leftOver', title: 'Left over', rows: plain(of('leftOver').sort(latestFirst('scheduled'))) },
    { name: 'next', title: 'Could be next', rows: suggestions(of('next'), board) },
    { name: 'done', title: 'Done today', rows: plain(of('done').sort(latestFirst('end'))) },
  ];
  return sections.filter(({ rows }) => rows.length > 0);
}

/** The estimates of what falls on today or is running. In a plan, a task can be in progress for weeks. */
export function plannedMinutes(sections: readonly TodaySection[], { now, rules }: Board): number {
  const day = periodOf('day', now);
  const tasks = sections.flatMap(({ name, rows }) => (name === 'done' ? [] : rows.map(({ task }) => task)));
  const planned = tasks.filter((task) => fallsOn(task, day) || (isActive(task) && !task.isInPlan));
  return sum(planned.map((task) => minutesOf(task, rules.workWeek) ?? 0));
}
