import { MONTHS, WEEKDAYS } from '../model/dates.ts';
import { parseClock } from './named-dates.ts';

// Which words make up a date as people say it. chrono finds one in nearly any text (`apr 45` is 2045 to it), so it is
// only asked about these shapes.

const anyOf = (...patterns: readonly string[]): string => `(?:${patterns.join('|')})`;
const longOrShort = (names: readonly string[]): string[] => names.flatMap((name) => [name, name.slice(0, 3)]);
const whole = (pattern: string): RegExp => new RegExp(`^${pattern}$`, 'i');

const MONTH = anyOf(...longOrShort(MONTHS), 'sept');
const WEEKDAY = anyOf(...longOrShort(WEEKDAYS), 'tues', 'thurs?');
const NTH = '\\d\\d?(?:st|nd|rd|th)?';
const AMOUNT = anyOf('\\d{1,4}', 'an?', 'one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve');
const SPAN = `${AMOUNT} (?:min|minute|hr|hour|day|week|month|year)s?`;
const TIME = anyOf('noon', 'midnight', '\\d\\d?(?::\\d\\d){0,2} ?[ap]m', '\\d\\d?(?::\\d\\d){1,2}');

const DAY_AND_MONTH = anyOf(`${MONTH} ${NTH}`, `${NTH} (?:of )?(?!may (?:be|not|have|need)\\b)${MONTH}`);
const RELATIVE = anyOf(
  `(?:next|last) ${anyOf(WEEKDAY, 'weekend|week|month|year')}`,
  `this ${anyOf(WEEKDAY, 'weekend')}`,
  `${WEEKDAY} next week`,
  `in ${SPAN}`,
  `${SPAN}(?: ago| from now)?`,
  '(?:the )?day after tomorrow',
  'weekend',
);

export const RELATIVE_DAY = whole(RELATIVE);
/** Captures the day with its month, and the year if there is one. */
export const CALENDAR_DAY = whole(`(${DAY_AND_MONTH})(?:,? (\\d{4}))?`);
export const MONTH_AND_YEAR = whole(`${MONTH} 20\\d\\d`);
/** Captures the weekday, and the date that follows it. */
export const AFTER_WEEKDAY = whole(`(${WEEKDAY}),? (.*\\d.*)`);
export const TIME_LAST = whole(`(?:(?<day>.+?),? )??(?:at )?(?<time>${TIME})`);
export const TIME_FIRST = whole(`(?:at )?(?<time>${TIME}) (?<day>\\w.*)`);

/** Hours, minutes and seconds in `noon`, `5 pm` or `17:00`. */
export function parseSpokenClock(text: string): ReturnType<typeof parseClock> {
  const word = text.toLowerCase().replace(/^\s*at |\s/g, '');
  return parseClock(word === 'noon' ? '12:00' : word === 'midnight' ? '0:00' : word);
}

export const namesTime = (text: string): boolean => new RegExp(TIME, 'i').test(text);

// Among other words, a number is a year only if it is a likely one.
const DAY = anyOf(
  `(?:${WEEKDAY},? )?${anyOf(`${DAY_AND_MONTH}(?:,? 20[2-9]\\d)?`, '\\d{4}-\\d\\d-\\d\\d')}`,
  `${MONTH} 20[2-9]\\d`,
  RELATIVE,
);
const LEADING = [
  `${DAY}(?:,? (?:at )?${TIME})?`,
  // `sat`, `sun` and `wed` are also plain words.
  `(?:at )?${TIME}(?: (?:on )?${anyOf(DAY, 'today|tomorrow|yesterday', `(?!(?:sat|sun|wed) [a-z]+(?: |$))${WEEKDAY}`)})?`,
  `(?!${TIME} )[^\\s:]+ (?:at )?${TIME}`,
].map((pattern) => new RegExp(`^${pattern}(?= |$)`, 'i'));

export const LONGEST_PHRASE = 9;

/** How many of these words, from the first, clearly belong to one date. That date may still not exist: `apr 31`. */
export function wordsInDate(words: readonly string[]): number {
  const text = words.join(' ');
  return Math.max(...LEADING.map((pattern) => pattern.exec(text)?.[0].split(' ').length ?? 1));
}
