import { atTime, clockTime, DAY, dayAfter, HOUR, MINUTE } from '../../model/dates.ts';
import type { Instant } from '../../model/task.ts';

// For patterns that ignore case.
const HALF = String.raw`\s?[ap]\.?m\.?(?![a-z])`;
export const CLOCK = String.raw`(?:\d\d?:\d\d(?![\d:])(?:${HALF})?|\d\d?${HALF})`;
export const DASH = String.raw`\s{0,9}[-‐‑–—−]\s{0,9}`;

/** Two times in any usual spelling, whether or not a log can have it. */
export const LOOSE_SPAN = new RegExp(
  String.raw`(?<![\d./-]|\d:)\d\d?(?:[:.h]\d\d){0,2}(?:${HALF})?(?:${DASH}|\s(?:to|till|until)\s)\d\d?(?:[:.h]\d\d){0,2}(?:${HALF})?(?!\d|[-/]\d)`,
  'i',
);
/** Tells `9:00-10` from `9-10`, which may be days or pages. */
export const hasClock = (span: string): boolean => /\d:\d|m\.?(?![a-z])/i.test(span);

/** After the times, it says that the start is the second time that the clock showed it. egt skips words in brackets. */
export const REPEATED_HOUR = '[after-clock-change]';

export interface Span {
  readonly start?: Instant;
  readonly end?: Instant;
  /** Why it may not be what was meant. */
  readonly doubt?: string;
}

const [HALF_DAY, WHOLE_DAY] = [12 * 60, 24 * 60];
const halfOf = (clock: string): string | undefined => /[ap]/i.exec(clock)?.[0].toLowerCase();

/** The minutes since midnight that a time may stand for: two, if only the other time of its span has am or pm. */
function readingsOf(clock: string, other: string): number[] {
  const [hours = 0, minutes = 0] = (clock.match(/\d+/g) ?? []).map(Number);
  const [written, half] = [hours * 60 + minutes, halfOf(clock)];
  const morning = written % HALF_DAY;
  if (minutes > 59 || written > WHOLE_DAY || (hours > 12 && half === 'a')) return [];
  if (half) return [half === 'a' ? morning : morning + HALF_DAY];
  return halfOf(other) && hours >= 1 && hours <= 12 ? [morning, morning + HALF_DAY] : [written];
}

/** The instant, and the later one with the same time of day if the clocks go back over it. */
function occurrencesOf(first: Instant): Instant[] {
  const shift = new Date(first + 3 * HOUR).getTimezoneOffset() - new Date(first).getTimezoneOffset();
  const second = first + shift * MINUTE;
  return shift > 0 && clockTime(second) === clockTime(first) ? [first, second] : [first];
}

/** The lengths that the words after the times may state: `2h 30m cable` has two. */
function statedLengths(rest: string): number[] {
  const [, hours, minutes = 0] = /^\s*(\d+)h(?:\s*(\d+)m)?/.exec(rest) ?? [];
  return hours === undefined ? [] : [Number(hours) * HOUR + Number(minutes) * MINUTE, Number(hours) * HOUR];
}

/**
 * Gives nothing for times that do not exist. An entry ends when the clock next shows its end. Around a change of the
 * clocks that can happen twice within 24 hours, and then the duration in `rest` decides.
 */
export function spanOf(day: Instant, from: string | undefined, to: string | undefined, rest: string): Span | undefined {
  if (from === undefined) return {};
  const pairs = readingsOf(from, to ?? '').flatMap((first) =>
    (to === undefined ? [first] : readingsOf(to, from)).map((last) => ({
      first,
      last,
      length: (last - first + WHOLE_DAY) % WHOLE_DAY,
    })),
  );
  const [pair] = pairs.sort((a, b) => a.length - b.length);
  if (!pair) return undefined;
  const earliest = atTime(day, 0, pair.first);
  const start = rest.includes(REPEATED_HOUR) ? Math.max(...occurrencesOf(earliest)) : earliest;
  if (to === undefined) return { start };
  if (pair.last >= pair.first && atTime(day, 0, pair.last) < earliest) return undefined;
  // Less than 24 hours can span all of a day that is short of one.
  const days = [day, dayAfter(day), ...(pair.first >= 22 * 60 ? [dayAfter(day, 2)] : [])];
  const ends = days.flatMap((it) => occurrencesOf(atTime(it, 0, pair.last))).filter((it) => it >= start);
  const stated = statedLengths(rest).find((length) => length < DAY && ends.includes(start + length));
  const end = stated === undefined ? ends[0] : start + stated;
  if (end === undefined) return undefined;
  // `9:00-5:00` is more likely a working day than 20 hours. `9:00-05:00` is plainly on a 24-hour clock.
  const mayBeAfternoon = !halfOf(from + to) && /^[1-9]:/.test(to) && pair.last < pair.first && pair.first < 13 * 60;
  return { start, end, doubt: mayBeAfternoon ? 'The end counts as the next morning; add am or pm' : undefined };
}
