import * as v from 'valibot';

const DATE = String.raw`\d{4}-\d\d-\d\d`;
const SHAPE = new RegExp(String.raw`^(mon|tue|wed|thu|fri|sat|sun|${DATE}(\.\.${DATE})?)$`);

/** None for a weekday, and none for a key of the wrong shape, which has its own message. */
const datesIn = (key: string): string[] => (SHAPE.test(key) && /^\d/.test(key) ? key.split('..') : []);

const exists = (date: string): boolean => new Date(date).toJSON()?.startsWith(date) === true;

function isInOrder(key: string): boolean {
  const [first = '', last = first] = datesIn(key);
  return first <= last;
}

/** A key of `targetHoursByDay`. */
export const targetDaysSchema = v.pipe(
  v.string(),
  v.regex(SHAPE, 'Expected a weekday (mon to sun), a date (2026-12-24) or a range (2026-12-24..2026-12-31)'),
  v.check((key) => datesIn(key).every(exists), 'The calendar has no such date'),
  v.check(isInOrder, 'The range ends before it starts'),
);
