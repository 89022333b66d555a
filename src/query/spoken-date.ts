import { parse } from 'chrono-node/en';
import { atTime, pad, startOfDay } from '../model/dates.ts';
import type { Instant } from '../model/task.ts';
import { shortWeekday } from '../model/wording.ts';
import {
  AFTER_WEEKDAY,
  CALENDAR_DAY,
  MONTH_AND_YEAR,
  parseSpokenClock,
  RELATIVE_DAY,
  TIME_FIRST,
  TIME_LAST,
} from './date-phrase.ts';

export interface Reading {
  readonly now: Instant;
  /** Whether a day and month with no year is the next one or the last. Today is both. */
  readonly direction: 1 | -1;
  /** Reads Taskwarrior's own syntax, which comes first. */
  native(text: string): Instant | undefined;
}

/** The longest wait for a 29 February. */
const LEAP_YEARS_APART = 8;

function askChrono(text: string, now: Instant): Instant | undefined {
  const [found] = parse(text, new Date(now));
  if (found?.text !== text) return undefined;
  const instant = found.start.date().getTime();
  return found.start.isCertain('hour') ? instant : startOfDay(instant);
}

function nearest(dayAndMonth: string, { now, direction }: Reading): Instant | undefined {
  for (let years = 0; years <= LEAP_YEARS_APART; years++) {
    const day = askChrono(`${dayAndMonth} ${new Date(now).getFullYear() + direction * years}`, now);
    if (day !== undefined && (day - startOfDay(now)) * direction >= 0) return day;
  }
  return undefined;
}

function dayIn(text: string, reading: Reading): Instant | undefined {
  const { now, native } = reading;
  if (MONTH_AND_YEAR.test(text)) return askChrono(text, now);
  const known = native(text);
  if (known !== undefined) return known;
  if (RELATIVE_DAY.test(text)) return askChrono(text, now);
  const [, dayAndMonth, year] = CALENDAR_DAY.exec(text) ?? [];
  if (dayAndMonth) return year ? askChrono(`${dayAndMonth} ${year}`, now) : nearest(dayAndMonth, reading);
  const [, weekday, rest] = AFTER_WEEKDAY.exec(text) ?? [];
  const day = rest && (CALENDAR_DAY.test(rest) || /^\d{4}-\d\d-\d\d$/.test(rest)) ? dayIn(rest, reading) : undefined;
  return day !== undefined && weekday?.toLowerCase().startsWith(shortWeekday(day).toLowerCase()) ? day : undefined;
}

/** Reads `apr 5`, `next monday`, `in two weeks` or `fri noon`: all of the text, or nothing. */
export function parseSpokenDate(typed: string, reading: Reading): Instant | undefined {
  const text = typed.trim().replace(/\s+/g, ' ');
  const { day, time } = (TIME_LAST.exec(text) ?? TIME_FIRST.exec(text))?.groups ?? { day: text };
  const date = day === undefined ? undefined : dayIn(day.replace(/^on /i, ''), reading);
  if (time === undefined) return date;
  const clock = parseSpokenClock(time);
  if (!clock) return undefined;
  if (day === undefined) return reading.native(clock.map((part) => pad(part)).join(':'));
  // `5pm 6pm` and `in 2 hours 5pm` name two times.
  return date === undefined || /:|\d ?[ap]m?\b|\b(hour|hr|min)/i.test(day) ? undefined : atTime(date, ...clock);
}
