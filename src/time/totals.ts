import { addTo, compare, groupBy, sum } from '../model/collections.ts';
import { dayAfter, isoDay, isoWeek, type Range, startOfDay } from '../model/dates.ts';
import type { Interval } from '../model/interval.ts';
import type { Instant } from '../model/task.ts';
import { unguarded } from './tags.ts';

export const GROUPINGS = ['day', 'week', 'month', 'project', 'tag'] as const;
export type Grouping = (typeof GROUPINGS)[number];

/** The part of an interval that lies on one local day. */
export interface Piece extends Range {
  readonly interval: Interval;
  readonly project?: string;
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

const wholeDaysIn = (pieces: readonly Piece[]): Set<Instant> =>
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
};

/** In the order of their keys. By tag, time counts in full under each of its tags. */
export function totalsBy(grouping: Grouping, pieces: readonly Piece[]): Total[] {
  const groups = new Map<string, Piece[]>();
  for (const piece of pieces) for (const key of KEYS[grouping](piece)) addTo(groups, key, piece);
  return [...groups].sort(([a], [b]) => compare(a, b)).map(([key, members]) => totalOf(key, members));
}

/** Time worked, less the target of each workday of the range that has begun. A whole day worked meets its target. */
export function balanceOf(
  pieces: readonly Piece[],
  range: Range,
  now: Instant,
  dailyTarget: number,
  workdays: readonly number[],
): number {
  const wholeDays = wholeDaysIn(pieces);
  let balance = totalOf('', pieces).milliseconds;
  for (let day = range.start; day < Math.min(range.end, now); day = dayAfter(day)) {
    if (workdays.includes(new Date(day).getDay()) && !wholeDays.has(day)) balance -= dailyTarget;
  }
  return balance;
}
