import { DateTime, Info } from 'luxon';
import strftime from 'strftime';
import { dayAfter, isoDay, localDate, MONTHS, pad, WEEKDAYS, weekdayOf } from '../../model/dates.ts';
import type { Instant } from '../../model/task.ts';

type Meaning = { readonly month: number } | { readonly weekday: number } | 'filler';

export interface Language {
  /** Reads a date whose missing parts are those of `base`. */
  parse(text: string, base: Instant): Instant | undefined;
  /** Day and month, as a new log entry begins. */
  format(day: Instant): string;
  strftime(format: string, instant: Instant): string;
}

const fold = (text: string): string =>
  text
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '');
const named = (names: readonly string[], meaning: (index: number) => Meaning): [string, Meaning][] =>
  names.map((name, index) => [fold(name).replace(/\.$/, ''), meaning(index)]);

const month = (index: number): Meaning => ({ month: index + 1 });
const shortened = (names: readonly string[]): string[] => names.map((name) => name.slice(0, 3));

const ENGLISH: readonly [string, Meaning][] = [
  ...named(['st', 'nd', 'rd', 'th', 'of', 'the'], () => 'filler'),
  ['sept', { month: 9 }],
  ...[MONTHS, shortened(MONTHS)].flatMap((names) => named(names, month)),
  ...[WEEKDAYS, shortened(WEEKDAYS)].flatMap((names) => named(names, (weekday) => ({ weekday }))),
];

/** Later words win, so a short name that is both a weekday and a month (`mar` in Italian) is the month. */
function wordsOf(locale: string): [string, Meaning][] {
  const options = { locale, outputCalendar: 'gregory', numberingSystem: 'latn' } as const;
  const lengths = ['short', 'long'] as const;
  const literals = DateTime.local(options)
    .toLocaleParts(DateTime.DATE_FULL)
    .filter(({ type }) => type === 'literal');
  return [
    ...named(
      literals.flatMap(({ value }) => value.match(/\p{L}+/gu) ?? []),
      () => 'filler',
    ),
    ...lengths.flatMap((length) => named(Info.weekdays(length, options), (index) => ({ weekday: (index + 1) % 7 }))),
    ...lengths.flatMap((length) =>
      [Info.months(length, options), Info.monthsFormat(length, options)].flatMap((names) => named(names, month)),
    ),
  ].filter(([word]) => /\p{L}/u.test(word));
}

export function isKnownLanguage(code: string): boolean {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(code.replace('_', '-')).length > 0;
  } catch {
    return false;
  }
}

interface Parts {
  year?: number;
  month?: number;
  day?: number;
}

/** Decides which number is the year, month and day. One that can only be a day is the day, in any position. */
function placeNumbers(tokens: readonly string[], namedMonth: number | undefined, dayFirst: boolean): Parts | undefined {
  const yearAt = tokens.findIndex((token) => token.length === 4);
  const numbers = tokens.filter((_, index) => index !== yearAt).map(Number);
  const wanted = namedMonth === undefined ? 2 : 1;
  const shortYear = yearAt < 0 && numbers.length > wanted ? numbers.pop() : undefined;
  if (numbers.length > wanted || tokens.some((token) => token.length === 3 || token.length > 4)) return undefined;
  const year =
    shortYear === undefined
      ? yearAt < 0
        ? undefined
        : Number(tokens[yearAt])
      : shortYear + (shortYear < 70 ? 2000 : 1900);
  const [first, second] = numbers;
  if (namedMonth !== undefined || first === undefined) return { year, month: namedMonth, day: first };
  if (second === undefined) return year === undefined ? { day: first } : { year, month: first };
  const startsWithDay = yearAt !== 0 && (first > 12 || (dayFirst && second <= 12));
  return startsWithDay ? { year, month: second, day: first } : { year, month: first, day: second };
}

function complete(
  { year, month: monthNumber, day }: Parts,
  weekday: number | undefined,
  base: Instant,
): Instant | undefined {
  const known = new Date(base);
  const inYear = year ?? known.getFullYear();
  const isYearOnly = year !== undefined && monthNumber === undefined && day === undefined;
  const inMonth = monthNumber ?? (isYearOnly ? 1 : known.getMonth() + 1);
  if (day !== undefined) return localDate(inYear, inMonth, day);
  const date = localDate(
    inYear,
    inMonth,
    isYearOnly ? 1 : Math.min(known.getDate(), new Date(inYear, inMonth, 0).getDate()),
  );
  return date === undefined || weekday === undefined ? date : dayAfter(date, (weekday - weekdayOf(date) + 7) % 7);
}

function strftimeIn(locale: string): (format: string, date: Date) => string {
  const options = { locale, outputCalendar: 'gregory', numberingSystem: 'latn' } as const;
  const fromSunday = (names: string[]): string[] => [...names.slice(6), ...names.slice(0, 6)];
  return strftime.localize({
    days: fromSunday(Info.weekdaysFormat('long', options)),
    shortDays: fromSunday(Info.weekdaysFormat('short', options)),
    months: Info.monthsFormat('long', options),
    shortMonths: Info.monthsFormat('short', options),
    ...{ AM: 'AM', PM: 'PM', am: 'am', pm: 'pm' },
    formats: {
      D: '%m/%d/%y',
      F: '%Y-%m-%d',
      R: '%H:%M',
      T: '%H:%M:%S',
      X: '%T',
      c: '%F %T',
      r: '%T',
      v: '%F',
      x: '%F',
    },
  });
}

function build(code: string | undefined): Language {
  const locale = code !== undefined && isKnownLanguage(code) ? code.replace('_', '-') : undefined;
  const words = new Map([...ENGLISH, ...(locale ? wordsOf(locale) : [])]);
  const names = [...words.keys()]
    .sort((a, b) => b.length - a.length)
    .map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  const token = new RegExp(`(?:${names.join('|')})(?![a-z])|\\d+|[^\\s.,/-]`, 'gu');
  const parse = (text: string, base: Instant): Instant | undefined => {
    if (text.length > 80) return undefined;
    const tokens =
      fold(text)
        .replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')
        .match(token) ?? [];
    const numbers = tokens.filter((it) => /^\d+$/.test(it));
    const meanings = tokens.filter((it) => !/^\d+$/.test(it)).map((it) => words.get(it));
    const months = meanings.flatMap((it) => (typeof it === 'object' && 'month' in it ? it.month : []));
    const [weekday] = meanings.flatMap((it) => (typeof it === 'object' && 'weekday' in it ? it.weekday : []));
    if (meanings.includes(undefined) || (numbers.length === 0 && months.length === 0 && weekday === undefined))
      return undefined;
    const parts = placeNumbers(numbers, months.at(-1), code !== undefined);
    return parts && complete(parts, weekday, base);
  };
  const format = (day: Instant): string => {
    const date = new Date(day);
    const name = (
      locale ? Info.monthsFormat('long', { locale, outputCalendar: 'gregory', numberingSystem: 'latn' }) : MONTHS
    )[date.getMonth()];
    const text = `${pad(date.getDate())} ${name}`;
    return parse(text, day) === dayAfter(day, 0) ? text : isoDay(day);
  };
  let print: ((format: string, date: Date) => string) | undefined;
  return {
    parse,
    format,
    strftime(pattern, instant) {
      print ??= locale ? strftimeIn(locale) : strftime;
      return print(pattern, new Date(instant));
    },
  };
}

const languages = new Map<string | undefined, Language>();

/** English always works. With a `Lang`, so does that language, and numeric dates put the day first. */
export function languageOf(code: string | undefined): Language {
  const language = languages.get(code) ?? build(code);
  languages.set(code, language);
  return language;
}
