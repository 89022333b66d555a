import { atTime, daysBetween, isoWeek, localDate, MONTHS, pad, periodOf, WEEKDAYS } from '../model/dates.ts';
import type { Instant } from '../model/task.ts';

// The letters of the taskrc's `dateformat`.

const dayOfYear = (date: Date): number => daysBetween(periodOf('year', date.getTime()).start, date.getTime()) + 1;

/** Each of these letters is a number; its capital is the same number padded with zeros. */
const NUMBERS: Readonly<Record<string, (date: Date) => number>> = {
  m: (date) => date.getMonth() + 1,
  d: (date) => date.getDate(),
  h: (date) => date.getHours(),
  n: (date) => date.getMinutes(),
  s: (date) => date.getSeconds(),
  v: (date) => Number(isoWeek(date.getTime()).slice(-2)),
  j: dayOfYear,
};

export function formatDate(instant: Instant, format: string): string {
  const date = new Date(instant);
  return format.replace(/[a-z]/gi, (letter) => {
    const lower = letter.toLowerCase();
    const number = NUMBERS[lower]?.(date);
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

export function parseFormattedDate(text: string, format: string, now: Instant): Instant | undefined {
  const letters = format.split('');
  const match = new RegExp(`^${letters.map(patternOf).join('')}$`).exec(text);
  if (!match) return undefined;
  const parts = new Map(letters.map((letter, index) => [letter.toLowerCase(), match[index + 1] ?? '']));
  const number = (letter: string, fallback = 0): number => Number(parts.get(letter) ?? fallback);
  const monthName = parts.get('b')?.toLowerCase();
  const today = new Date(now);
  const year = number('y', today.getFullYear());
  const month = monthName
    ? MONTHS.findIndex((name) => name.toLowerCase().startsWith(monthName)) + 1
    : number('m', parts.has('y') ? 1 : today.getMonth() + 1);
  const day = localDate(year < 100 ? 2000 + year : year, month, number('d', 1));
  if (day === undefined || number('h') > 23 || number('n') > 59 || number('s') > 59) return undefined;
  return atTime(day, number('h'), number('n'), number('s'));
}
