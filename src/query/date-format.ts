import { atTime, daysBetween, isoWeek, localDate, MONTHS, pad, periodOf, WEEKDAYS } from '../model/dates.ts';
import type { Instant } from '../model/task.ts';

// The letters of the taskrc's `dateformat`.

const dayOfYear = (date: Date): number => daysBetween(periodOf('year', date.getTime()).start, date.getTime()) + 1;

/** With weeks from Sunday, the days before the year's first Sunday are week 0. */
const weekOf = (date: Date, weekStart: number): number =>
  weekStart === 0 ? Math.floor((dayOfYear(date) + 6 - date.getDay()) / 7) : Number(isoWeek(date.getTime()).slice(-2));

/** Each of these letters is a number; its capital is the same number padded with zeros. */
const NUMBERS: Readonly<Record<string, (date: Date, weekStart: number) => number>> = {
  m: (date) => date.getMonth() + 1,
  d: (date) => date.getDate(),
  h: (date) => date.getHours(),
  n: (date) => date.getMinutes(),
  s: (date) => date.getSeconds(),
  v: weekOf,
  j: dayOfYear,
};

export function formatDate(instant: Instant, format: string, weekStart = 1): string {
  const date = new Date(instant);
  return format.replace(/[a-z]/gi, (letter) => {
    const lower = letter.toLowerCase();
    const number = NUMBERS[lower]?.(date, weekStart);
    if (number !== undefined) return letter === lower ? String(number) : pad(number, lower === 'j' ? 3 : 2);
    if (lower === 'y') return pad(letter === 'y' ? date.getFullYear() % 100 : date.getFullYear());
    if (letter === 'w') return String(date.getDay());
    const name = lower === 'a' ? WEEKDAYS[date.getDay()] : lower === 'b' ? MONTHS[date.getMonth()] : undefined;
    return (letter === lower ? name?.slice(0, 3) : name) ?? letter;
  });
}

function patternOf(letter: string): string {
  if (letter === 'Y') return '(\\d{4})';
  if (/[yMDHNSV]/.test(letter)) return '(\\d\\d)';
  if (/[mdhnsv]/.test(letter)) return '(\\d\\d?)';
  return /[ab]/i.test(letter) ? '([A-Za-z]{3,9})' : `(${letter.replace(/\W/, '\\$&')})`;
}

const UNITS = ['y', 'm', 'd', 'h', 'n', 's'];

export function parseFormattedDate(text: string, format: string, now: Instant): Instant | undefined {
  const letters = format.split('');
  const match = new RegExp(`^${letters.map(patternOf).join('')}$`).exec(text);
  if (!match) return undefined;
  const parts = new Map(letters.map((letter, index) => [letter.toLowerCase(), match[index + 1] ?? '']));
  const indexOf = (names: readonly string[], letter: string): number =>
    names.findIndex((name) => name.toLowerCase().startsWith(parts.get(letter)?.toLowerCase() ?? ''));
  if (indexOf(WEEKDAYS, 'a') < 0) return undefined;
  if (parts.has('b')) parts.set('m', String(indexOf(MONTHS, 'b') + 1));
  const largest = UNITS.findIndex((letter) => parts.has(letter));
  if (largest < 0) return undefined;
  // Units above the largest one given are those of now. Any other that is missing is at its start.
  const [year = 0, month = 0, date = 0, hours = 0, minutes = 0, seconds = 0] = UNITS.map((letter, index) =>
    Number(
      parts.get(letter) ?? (index < largest ? formatDate(now, letter.toUpperCase()) : /[md]/.test(letter) ? 1 : 0),
    ),
  );
  const day = localDate(year < 100 ? 2000 + year : year, month, date);
  if (day === undefined || hours * 3600 + minutes * 60 + seconds > 86_400 || minutes > 59 || seconds > 59)
    return undefined;
  return atTime(day, hours, minutes, seconds);
}
