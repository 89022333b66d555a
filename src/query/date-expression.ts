import { atTime, dayAfter, localDate, MINUTE, periodOf, SECOND, wholeSeconds } from '../model/dates.ts';
import type { Instant } from '../model/task.ts';
import { parseFormattedDate } from './date-format.ts';
import { MONTH_AND_YEAR } from './date-phrase.ts';
import { parseDuration } from './duration.ts';
import { namedDate, parseClock } from './named-dates.ts';
import { parseSpokenDate, type Reading } from './spoken-date.ts';

const ISO_TIME = /^(\d\d):?([0-5]\d)(?::?([0-5]\d))?(Z|[+-]\d\d(?::?\d\d)?)?$/;
const LONGEST = 100;
const LATEST = Date.UTC(9999, 11, 31);

function isoDate(text: string): Instant | undefined {
  const [, year, month, day = '1'] =
    /^(\d{4})[-/](\d\d?)(?:[-/](\d\d?))?$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text) ?? [];
  if (year) return localDate(Number(year), Number(month), Number(day));
  const [, inYear, ordinal, week, weekday = '1'] = /^(\d{4})-(?:(\d{3})|W(\d\d)(?:-([1-7]))?)$/.exec(text) ?? [];
  const january4 = localDate(Number(inYear), 1, 4);
  if (january4 === undefined) return undefined;
  if (ordinal) return dayAfter(january4, Number(ordinal) - 4);
  return dayAfter(periodOf('week', january4, Number(week) - 1).start, Number(weekday) - 1);
}

function withTime(day: Instant, time: string): Instant | undefined {
  const [, hour, minute, second = '0', zone] = ISO_TIME.exec(time) ?? [];
  const clock = hour ? parseClock(`${hour}:${minute}:${second.padStart(2, '0')}`) : parseClock(time);
  if (!clock || !zone) return clock && atTime(day, ...clock);
  const date = new Date(day);
  const digits = zone.replace(/\D/g, '').padEnd(4, '0');
  const offset = (Number(digits.slice(0, 2)) * 60 + Number(digits.slice(2))) * (zone.startsWith('-') ? -1 : 1);
  return Date.UTC(date.getFullYear(), date.getMonth(), date.getDate(), ...clock) - offset * MINUTE;
}

function plainDate(text: string, now: Instant, format: string): Instant | undefined {
  if (/^\d{9,10}$/.test(text)) return Number(text) * SECOND;
  const dayOf = (part: string): Instant | undefined =>
    parseFormattedDate(part, format, now) ?? isoDate(part) ?? namedDate(part, now);
  const whole = dayOf(text);
  if (whole !== undefined) return whole;
  const [, date = '', time = ''] = /^(.+)[T ](\d.*)$/.exec(text) ?? [];
  const day = date === '' ? undefined : dayOf(date);
  return day === undefined ? undefined : withTime(day, time);
}

function evaluate(text: string, now: Instant, base: (text: string) => Instant | undefined): Instant | undefined {
  const duration = parseDuration(text.replace(/^\+/, ''));
  const plain = base(text) ?? (duration === undefined ? undefined : now + duration);
  if (plain !== undefined) return plain;
  const [, left = '', sign, right = ''] = /^(.*\S) ?([+-]) ?([^-+ ]+)$/.exec(text) ?? [];
  // `2031-03-21s` is a typo. It must not be read as 1 March minus 21 seconds.
  if (/^\d{4}(-\d\d?|-W\d\d)?$/.test(left) && text.startsWith(`${left}-`)) return undefined;
  const step = parseDuration(right);
  const from = step === undefined ? undefined : evaluate(left, now, base);
  return from === undefined || step === undefined ? undefined : from + (sign === '+' ? step : -step);
}

/**
 * Reads a date in the taskrc's format, ISO form or words, with durations added or taken away: `eom-2d`.
 * `other` gives the value of a further word, such as `due` in `wait:due-1w`.
 */
export function parseTaskwarriorDate(
  text: string,
  now: Instant,
  format: string,
  other?: (word: string) => Instant | undefined,
): Instant | undefined {
  if (text.length > LONGEST) return undefined;
  const second = wholeSeconds(now);
  const instant = evaluate(text.trim(), second, (word) => other?.(word) ?? plainDate(word, second, format));
  return inRange(instant);
}

function inRange(instant: Instant | undefined): Instant | undefined {
  return instant !== undefined && instant >= 0 && instant <= LATEST ? instant : undefined;
}

function spoken(text: string, reading: Reading): Instant | undefined {
  return text.length > LONGEST ? undefined : inRange(parseSpokenDate(text, reading));
}

/** What a prompt reads: all that `parseTaskwarriorDate` does, and dates as people say them, such as `next monday`. */
export function parseDate(
  text: string,
  now: Instant,
  format: string,
  other?: (word: string) => Instant | undefined,
): Instant | undefined {
  const native = (part: string): Instant | undefined => parseTaskwarriorDate(part, now, format, other);
  // The year of `apr 2031` would pass for a time of day.
  const known = MONTH_AND_YEAR.test(text.trim()) ? undefined : native(text);
  return known ?? spoken(text, { now: wholeSeconds(now), direction: 1, native });
}

/** For what has already happened: a weekday, or a day and month, means the last such day, or today. */
export function parsePastDate(text: string, now: Instant): Instant | undefined {
  const native = (part: string): Instant | undefined => {
    const instant = parseTaskwarriorDate(part, now, 'Y-M-D');
    const isWeekday = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*$/i.test(part.trim()) && !/^month/i.test(part.trim());
    return instant !== undefined && isWeekday ? dayAfter(instant, -7) : instant;
  };
  return spoken(text, { now: wholeSeconds(now), direction: -1, native }) ?? native(text);
}
