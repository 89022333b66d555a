import type { Instant } from './task.ts';

// Days are local. These run for each task and at start-up, so they use Date: luxon is 50 or more times slower.

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export const WEEKDAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];
export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);

export type Period = 'day' | 'week' | 'month' | 'quarter' | 'year';

/** From `start` up to, but without, `end`. */
export interface Range {
  readonly start: Instant;
  readonly end: Instant;
}

export const pad = (number: number, digits = 2): string => String(number).padStart(digits, '0');
export const wholeSeconds = (instant: Instant): Instant => Math.floor(instant / SECOND) * SECOND;
export const startOfDay = (instant: Instant): Instant => new Date(instant).setHours(0, 0, 0, 0);
export const weekdayOf = (instant: Instant): number => new Date(instant).getDay();

/** The start of the day that lies so many calendar days away. */
export function dayAfter(instant: Instant, days = 1): Instant {
  const date = new Date(instant);
  return new Date(date.getFullYear(), date.getMonth(), date.getDate() + days).getTime();
}

export function daysBetween(from: Instant, to: Instant): number {
  return Math.round((startOfDay(to) - startOfDay(from)) / DAY);
}

/** Midnight of a calendar date (January is 1), or nothing if the calendar has no such date. */
export function localDate(year: number, month: number, day: number): Instant | undefined {
  const date = new Date(year, month - 1, day);
  const exists = date.getFullYear() === year && date.getMonth() === month - 1 && date.getDate() === day;
  return exists ? date.getTime() : undefined;
}

export function atTime(day: Instant, hours: number, minutes: number, seconds = 0): Instant {
  return new Date(day).setHours(hours, minutes, seconds, 0);
}

/** That day, at the time of day of `like`, whatever the clocks do between the two. A whole day stays a whole day. */
export function onDayOf(day: Instant, like: Instant | undefined): Instant {
  if (like === undefined || like === startOfDay(like)) return startOfDay(day);
  const time = new Date(like);
  return atTime(day, time.getHours(), time.getMinutes(), time.getSeconds());
}

/** The calendar period that holds an instant, or the one `offset` periods away. Sunday is weekday 0. */
export function periodOf(period: Period, instant: Instant, offset = 0, weekStart = 1): Range {
  const date = new Date(instant);
  const [year, month] = [date.getFullYear(), date.getMonth()];
  const startOf = (n: number): Instant => {
    switch (period) {
      case 'day':
        return dayAfter(instant, n);
      case 'week':
        return dayAfter(instant, 7 * n - ((date.getDay() - weekStart + 7) % 7));
      case 'month':
        return new Date(year, month + n).getTime();
      case 'quarter':
        return new Date(year, month - (month % 3) + 3 * n).getTime();
      case 'year':
        return new Date(year + n, 0).getTime();
    }
  };
  return { start: startOf(offset), end: startOf(offset + 1) };
}

export function isWithin(instant: Instant | undefined, { start, end }: Range): boolean {
  return instant !== undefined && instant >= start && instant < end;
}

/** `2026-03-02` */
export function isoDay(instant: Instant): string {
  const date = new Date(instant);
  return `${pad(date.getFullYear(), 4)}-${pad(date.getMonth() + 1)}-${pad(date.getDate())}`;
}

/** `2026-W10`. A week runs from Monday, and belongs to the year of its Thursday. */
export function isoWeek(instant: Instant): string {
  const thursday = dayAfter(periodOf('week', instant).start, 3);
  const number = Math.floor(daysBetween(periodOf('year', thursday).start, thursday) / 7) + 1;
  return `${isoDay(thursday).slice(0, 4)}-W${pad(number)}`;
}

/** `09:30` */
export function clockTime(instant: Instant): string {
  const date = new Date(instant);
  return `${pad(date.getHours())}:${pad(date.getMinutes())}`;
}

/** The shortest local ISO form that loses nothing: `2026-03-02`, `2026-03-02T09:30` or `2026-03-02T09:30:15`. */
export function isoLocal(instant: Instant): string {
  if (instant === startOfDay(instant)) return isoDay(instant);
  const seconds = new Date(instant).getSeconds();
  return `${isoDay(instant)}T${clockTime(instant)}${seconds === 0 ? '' : `:${pad(seconds)}`}`;
}

/** `20260302T083000Z`, the form that Taskwarrior and Timewarrior exchange. */
export function compactUtc(instant: Instant): string {
  return new Date(instant).toISOString().replace(/[-:]|\.\d+/g, '');
}

export function parseCompactUtc(text: string): Instant | undefined {
  if (!/^\d{8}T\d{6}Z$/.test(text)) return undefined;
  const part = (from: number, length = 2): number => Number(text.slice(from, from + length));
  if (part(4) < 1 || part(4) > 12 || part(6) < 1 || part(6) > 31) return undefined;
  return Date.UTC(part(0, 4), part(4) - 1, part(6), part(9), part(11), part(13));
}
