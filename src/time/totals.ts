import { addTo, compare, groupBy, sum, unique } from '../model/collections.ts';
import { dayAfter, isoDay, isoWeek, type Range, startOfDay } from '../model/dates.ts';
import type { Interval } from '../model/interval.ts';
import type { LiveTask } from '../model/live-task.ts';
import type { Instant } from '../model/task.ts';
import { hoursAndMinutes } from '../model/wording.ts';
import { unguarded } from './tags.ts';

export const GROUPINGS = ['day', 'week', 'month', 'project', 'tag', 'task'] as const;
export type Grouping = (typeof GROUPINGS)[number];

/** The part of an interval that lies on one local day. */
export interface Piece extends Range {
  readonly interval: Interval;
  readonly project?: string;
  /** What the time was spent on, once `withTasks` has looked. */
  readonly tasks?: readonly LiveTask[];
}

export interface Total {
  readonly key: string;
  readonly milliseconds: number;
  /** Days worked whose length is unknown. */
  readonly wholeDays: number;
}

function split(interval: Interval, range: Range, now: Instant): Range[] {
  const end = Math.min(interval.end ?? now, range.end);
  const pieces: Range[] = [];
  for (let start = Math.max(interval.start, range.start); start < end; start = dayAfter(start))
    pieces.push({ start, end: Math.min(end, dayAfter(start)) });
  return pieces;
}

const overlaps = (a: Range, b: Range): boolean => a.start < b.end && b.start < a.end;

function without(pieces: readonly Range[], hole: Range): Range[] {
  const remains = (piece: Range): Range[] => [
    { start: piece.start, end: hole.start },
    { start: hole.end, end: piece.end },
  ];
  return pieces.flatMap((piece) =>
    overlaps(piece, hole) ? remains(piece).filter(({ start, end }) => start < end) : piece,
  );
}

/**
 * Merges Timewarrior's intervals with the work logs', clipped to the range and split at midnight. Time that is in
 * both counts once, as Timewarrior's, under the log's project if it has none of its own.
 */
export function piecesOf(
  tracked: readonly Interval[],
  logged: readonly Interval[],
  range: Range,
  now: Instant,
  projects: ReadonlySet<string>,
): Piece[] {
  const cut = (intervals: readonly Interval[]): Piece[] =>
    intervals.flatMap((interval) => split(interval, range, now).map((piece) => ({ ...piece, interval })));
  const byDay = (pieces: readonly Piece[]): ((piece: Range) => Piece[]) => {
    const timed = pieces.filter(({ interval }) => !interval.wholeDay);
    const days = groupBy(timed, ({ start }) => startOfDay(start));
    return ({ start }) => days.get(startOfDay(start)) ?? [];
  };
  const [own, others] = [cut(tracked), cut(logged)];
  const [trackedOn, loggedOn] = [byDay(own), byDay(others)];
  const projectOf = (piece: Piece): string | undefined =>
    piece.interval.tags.map(unguarded).find((tag) => projects.has(tag)) ??
    loggedOn(piece).find((other) => overlaps(piece, other))?.interval.project;
  const remaining = others.flatMap((piece) => {
    const { interval } = piece;
    const parts = interval.wholeDay ? [piece] : trackedOn(piece).reduce(without, [piece]);
    return parts.map((part) => ({ ...part, interval, project: interval.project }));
  });
  const all = [...own.map((piece) => ({ ...piece, project: projectOf(piece) })), ...remaining];
  return all.sort((a, b) => a.start - b.start);
}

/** Undoes the split at midnight. */
export function rejoined(pieces: readonly Piece[]): Piece[] {
  const rows: Piece[] = [];
  for (const own of groupBy(pieces, ({ interval }) => interval).values())
    for (const piece of own) {
      const last = rows.at(-1);
      const continues = last?.interval === piece.interval && last.end === piece.start && last.project === piece.project;
      if (continues) rows[rows.length - 1] = { ...last, end: piece.end };
      else rows.push(piece);
    }
  return rows.sort((a, b) => a.start - b.start);
}

/** A finished egt item lives on only as the text of a log entry, which then stands in for it. */
export function taskNamesOf({ tasks = [], interval: { project, annotation } }: Piece): string[] {
  if (tasks.length > 0) return unique(tasks.map(({ fields }) => fields.description));
  return project !== undefined && annotation ? [annotation] : [];
}

export const wholeDaysIn = (pieces: readonly Piece[]): Set<Instant> =>
  new Set(pieces.flatMap(({ start, interval }) => (interval.wholeDay ? startOfDay(start) : [])));

export function totalOf(key: string, pieces: readonly Piece[]): Total {
  return {
    key,
    milliseconds: sum(pieces.map(({ start, end, interval }) => (interval.wholeDay ? 0 : end - start))),
    wholeDays: wholeDaysIn(pieces).size,
  };
}

const KEYS: Readonly<Record<Grouping, (piece: Piece) => readonly string[]>> = {
  day: ({ start }) => [isoDay(start)],
  week: ({ start }) => [isoWeek(start)],
  month: ({ start }) => [isoDay(start).slice(0, -3)],
  project: ({ project }) => [project ?? '(none)'],
  tag: ({ interval }) => (interval.tags.length > 0 ? [...new Set(interval.tags)] : ['(none)']),
  task: (piece) => (taskNamesOf(piece).length > 0 ? taskNamesOf(piece) : ['(none)']),
};

/** In the order of their keys. Time with several tags or tasks counts in full under each. */
export function totalsBy(grouping: Grouping, pieces: readonly Piece[]): Total[] {
  const groups = new Map<string, Piece[]>();
  for (const piece of pieces) for (const key of KEYS[grouping](piece)) addTo(groups, key, piece);
  return [...groups].sort(([a], [b]) => compare(a, b)).map(([key, members]) => totalOf(key, members));
}

/** `+1:30` or `-0:45` */
export const signed = (balance: number): string => `${balance >= 0 ? '+' : ''}${hoursAndMinutes(balance)}`;
