import { atTime, dayAfter, MONTHS, type Period, periodOf, SECOND, WEEKDAYS, weekdayOf } from '../model/dates.ts';
import type { Instant } from '../model/task.ts';

type Resolver = (now: Instant) => Instant;

const yearOf = (instant: Instant): number => new Date(instant).getFullYear();
const nextWeekday = (from: Instant, weekday: number): Instant =>
  dayAfter(from, ((weekday - weekdayOf(from) + 6) % 7) + 1);

/** Gauss's rule for Western Easter, in the form without exceptions. */
function easter(year: number): Instant {
  const century = Math.floor(year / 100);
  const leapShift = Math.floor((3 * century + 3) / 4);
  const moon = (19 * (year % 19) + 15 + leapShift - Math.floor((8 * century + 13) / 25)) % 30;
  const fullMoon = 21 + moon - Math.floor((moon + Math.floor((year % 19) / 11)) / 29);
  return nextWeekday(new Date(year, 2, fullMoon).getTime(), 0);
}

/** The coming date of something that happens once a year. */
const yearly =
  (dateIn: (year: number) => Instant, daysLater = 0): Resolver =>
  (now) =>
    dayAfter(dateIn(yearOf(now) + (dateIn(yearOf(now)) > now ? 0 : 1)), daysLater);

const midsummer = (year: number): Instant => nextWeekday(new Date(year, 5, 19).getTime(), 6);
/** Taskwarrior looks from 18 June, which in some years is a week early. Agreeing with it matters more. */
const midsummerEve = (year: number): Instant => nextWeekday(new Date(year, 5, 17).getTime(), 5);
const someday: Resolver = () => new Date(9999, 11, 30).getTime();

const WORDS = new Map<string, Resolver>([
  ['now', (now) => now],
  ['today', (now) => dayAfter(now, 0)],
  ['tomorrow', (now) => dayAfter(now, 1)],
  ['yesterday', (now) => dayAfter(now, -1)],
  ...WEEKDAYS.map((name, weekday): [string, Resolver] => [name.toLowerCase(), (now) => nextWeekday(now, weekday)]),
  ...MONTHS.map((name, month): [string, Resolver] => [
    name.toLowerCase(),
    yearly((year) => new Date(year, month).getTime()),
  ]),
  ['later', someday],
  ['someday', someday],
  ['easter', yearly(easter)],
  ['goodfriday', yearly(easter, -2)],
  ['eastermonday', yearly(easter, 1)],
  ['ascension', yearly(easter, 39)],
  ['pentecost', yearly(easter, 49)],
  ['midsommar', yearly(midsummer)],
  ['midsommarafton', yearly(midsummerEve)],
  ['juhannus', yearly(midsummerEve)],
]);

export const DATE_WORDS: readonly string[] = [
  ...WORDS.keys(),
  ...['so', 'eo', 'son', 'eon'].flatMap((edge) => ['d', 'w', 'ww', 'm', 'q', 'y'].map((period) => edge + period)),
];

const PERIODS: Readonly<Record<string, Period>> = { d: 'day', w: 'week', m: 'month', q: 'quarter', y: 'year' };

/** The start or end of a period, such as `sow`, `eonm` or `sopww`. */
function periodEdge(word: string, now: Instant): Instant | undefined {
  const [, edge, which, unit = ''] = /^([se])o([np]?)(ww|[dwmqy])$/.exec(word) ?? [];
  if (edge === undefined) return undefined;
  const offset = which === 'n' ? 1 : which === 'p' ? -1 : 0;
  const period = PERIODS[unit];
  if (period) return edge === 's' ? periodOf(period, now, offset).start : periodOf(period, now, offset).end - SECOND;
  if (word === 'eopww' && weekdayOf(now) === 6) return dayAfter(now, 0) - SECOND;
  const sunday = periodOf('week', now, offset, 0).start;
  return edge === 's' ? dayAfter(sunday, 1) : dayAfter(sunday, 6) - SECOND;
}

function ordinal(word: string, now: Instant): Instant | undefined {
  const day = Number(/^(\d\d?)(st|nd|rd|th)$/.exec(word)?.[1] ?? 0);
  if (day < 1 || day > 31) return undefined;
  const today = new Date(now);
  return new Date(today.getFullYear(), today.getMonth() + (day > today.getDate() ? 0 : 1), day).getTime();
}

/** Hours, minutes and seconds in `9am`, `9:30pm` or `21:30:15`. */
export function parseClock(word: string): [hours: number, minutes: number, seconds: number] | undefined {
  const [, hour, minute, second, half] = /^(\d\d?)(?::([0-5]\d)(?::([0-5]\d))?)?(?:([ap])m?)?$/.exec(word) ?? [];
  if (hour === undefined || (minute === undefined && !half) || Number(hour) > (half ? 12 : 23)) return undefined;
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
  return [hours, Number(minute ?? 0), Number(second ?? 0)];
}

function nextClockTime(word: string, now: Instant): Instant | undefined {
  const clock = parseClock(word);
  return clock && atTime(dayAfter(now, atTime(now, ...clock) < now ? 1 : 0), ...clock);
}

/** Names of days, months and times mean the next one, never the current. */
export function namedDate(text: string, now: Instant): Instant | undefined {
  const word = text.toLowerCase();
  const abbreviated = word.length < 3 ? undefined : [...WORDS].find(([name]) => name.startsWith(word))?.[1];
  return (
    periodEdge(word, now) ?? (WORDS.get(word) ?? abbreviated)?.(now) ?? ordinal(word, now) ?? nextClockTime(word, now)
  );
}
