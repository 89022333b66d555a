import { MINUTE, periodOf, startOfDay } from '../../model/dates.ts';
import type { Instant } from '../../model/task.ts';
import type { Line } from '../../system/lines.ts';
import { isBlankLine, skipBlankLines } from './header.ts';
import type { Language } from './log-date.ts';
import { CLOCK, DASH, hasClock, LOOSE_SPAN, spanOf } from './log-times.ts';

interface Extent {
  /** The index of its first line, and of the first line after it and its indented body. */
  readonly first: number;
  after: number;
}

export interface LogEntry extends Extent {
  readonly kind: 'entry';
  readonly day: Instant;
  /** Both absent for a whole day; only `end` absent while the entry is open. */
  readonly start?: Instant;
  readonly end?: Instant;
  /** The line up to and with its times, as written. */
  readonly head: string;
  /** What follows the times, but for the duration. */
  readonly words: readonly string[];
  /** Why its hours may not be what was meant. */
  readonly doubt?: string;
  /** Set on a line such as `10:00` or `+`, which asks for a new entry today. */
  readonly request?: { readonly withCommits: boolean };
}

export type LogItem =
  | LogEntry
  | (Extent & { readonly kind: 'reference'; readonly day: Instant })
  | (Extent & { readonly kind: 'unreadable'; readonly reason: string });

export interface Log {
  readonly items: readonly LogItem[];
  readonly first: number;
  readonly after: number;
}

const TIMES = `(${CLOCK})${DASH}(${CLOCK})?`;
const ENTRY = new RegExp(String.raw`^(?<head>(?<date>[^:]{1,80}):(?:\s{0,9}${TIMES})?)(?<rest>.*)$`, 'si');
const REQUEST = new RegExp(String.raw`^(?:(${CLOCK})(?:${DASH}(${CLOCK})?)?|\+)\s?(\+(?!\S))?((?:\s+\+\S+)*)$`, 'i');

export const reasonIn = (reason: string, line: string): string => `${reason} in “${line.trim().slice(0, 60)}”`;

export const tagsOf = ({ words }: LogEntry): string[] =>
  words.flatMap((word) => (/^\+./.test(word) ? word.slice(1).normalize() : []));
export const isOpenEntry = (item: LogItem): item is LogEntry =>
  item.kind === 'entry' && item.start !== undefined && item.end === undefined;

const ANOTHER_SPAN = new RegExp(String.raw`^(?:[\s,;&]|\d{1,4}[hm]){0,12}${TIMES}`, 'i');

/**
 * The words after the times, without the leading duration. If the user's own words follow, as in `3h drive`, the
 * figure counts as the duration only if it equals the entry's length.
 */
function wordsIn(rest: string, { start, end }: Pick<LogEntry, 'start' | 'end'>): string[] {
  const words = rest.split(/\s+/).filter(Boolean);
  if (start === undefined || end === undefined) return words;
  for (const length of [2, 1]) {
    const [figure, hours = 0, minutes = 0] = /^(?:(\d+)h)?(?:(\d+)m)?$/.exec(words.slice(0, length).join('')) ?? [];
    const others = words.slice(length);
    const isExact = Number(hours) * 60 + Number(minutes) === Math.floor((end - start) / MINUTE);
    if (figure && (isExact || others.every((word) => word.startsWith('+')))) return others;
  }
  return words;
}

/** In `9:00-12:00 am Dach`, “am” begins a German phrase. */
function partsOf(text: string): { head: string; date: string; from?: string; to?: string; rest: string } {
  const [, head = '', date = '', from, to, rest = ''] = ENTRY.exec(text) ?? [];
  if (!to?.endsWith(' am') || /m/i.test(from ?? '') || !/^\s+\p{L}/u.test(rest)) return { head, date, from, to, rest };
  return { head: head.slice(0, -3), date, from, to: to.slice(0, -3), rest: ` am${rest}` };
}

/** Reads one line of a log, whose date takes its missing parts from `base`. */
export function readItem(line: string, first: number, base: Instant, language: Language, now: Instant): LogItem {
  const text = line.trimEnd();
  const extent = { first, after: first + 1 };
  const unreadable = (reason: string): LogItem => ({ kind: 'unreadable', reason: reasonIn(reason, text), ...extent });

  const reference = /^\d{4}$/.exec(text)?.[0] ?? /^-+([^:]+)$/.exec(text)?.[1];
  if (reference !== undefined) {
    const day = language.parse(reference, base);
    return day === undefined ? unreadable('Cannot read a date') : { kind: 'reference', day, ...extent };
  }
  const request = text.length < 500 ? REQUEST.exec(text) : null;
  const { head, date, from, to, rest } = request
    ? { head: '', date: '', from: request[1], to: request[2], rest: request[4] ?? '' }
    : partsOf(text);
  const day = request ? startOfDay(now) : language.parse(date, base);
  if (day === undefined) return unreadable('Cannot read a date');
  const span = spanOf(day, from, to, rest);
  const hasOddEnd =
    from !== undefined && /^\s*(noon|midday|midnight)\b|^[^\s+[]/i.test(head.endsWith(' ') ? ` ${rest}` : rest);
  if (!span || (span.end === undefined && (hasOddEnd || /^\s*\d/.test(rest))))
    return unreadable('Cannot read the times');
  if (ANOTHER_SPAN.test(rest)) return unreadable('Give each span of time a line of its own');
  // Annotate would write the request out on a 24-hour clock, and so settle the doubt unasked.
  if (request && span.doubt) return unreadable('Write the end with am or pm');
  const hasOtherTimes = hasClock(LOOSE_SPAN.exec(rest)?.[0] ?? '');
  const doubt = hasOtherTimes ? 'Only the times right after the date count' : span.doubt;
  const words = wordsIn(rest, span);
  const asked = request ? { withCommits: request[3] !== undefined } : undefined;
  return { kind: 'entry', day, ...span, doubt, head: head.trimEnd(), words, request: asked, ...extent };
}

/** Notes may also follow the header directly, so only a line that is clearly a log line starts a log. */
function opensLog(text: string, item: LogItem): boolean {
  if (item.kind === 'reference') return !/^-\s/.test(text) || /\d{4}/.test(text);
  return (
    item.kind === 'entry' || (/^\S/.test(text) && ENTRY.exec(text)?.[3] !== undefined && !/^[-*+•t]\d*\s/.test(text))
  );
}

/** Not a bullet, and with a number before its colon. */
const DATED_HEAD = /^(?![-*+•t]\d*\s)(?=\S)[^:]{0,40}\d[^:]{0,40}:/;

/** A line that looks like an entry's head, with a valid entry below it, starts a log whose first line has a typo. */
function opensLogBadly(lines: readonly Line[], first: number, read: (text: string) => LogItem): boolean {
  if (!DATED_HEAD.test(lines[first]?.text ?? '')) return false;
  for (let index = first + 1; lines[index] && !isBlankLine(lines[index]); index++) {
    const text = lines[index]?.text ?? '';
    if (DATED_HEAD.test(text) && read(text).kind === 'entry') return true;
  }
  return false;
}

/** Whether the lines after a gap are plainly more of the log: nothing else comes before an entry with times. */
function resumesLog(lines: readonly Line[], first: number, read: (text: string) => LogItem): boolean {
  let isInEntry = false;
  for (let index = first; index < lines.length; index++) {
    const text = lines[index]?.text ?? '';
    const isBlank = text.trim() === '';
    if (isBlank && isInEntry) return false;
    if (isBlank || (isInEntry && isBodyLine(text))) continue;
    const item = read(text);
    if (isBodyLine(text) || item.kind === 'unreadable' || /^[-*+•]\s/.test(text)) return false;
    if (item.kind === 'entry' && (item.request || item.start !== undefined)) return !item.request;
    if (item.kind === 'entry' && item.words.length > tagsOf(item).length) return false;
    isInEntry ||= item.kind === 'entry';
  }
  return false;
}

/** One space may pad a day, as in ` 5 March:`. Any other indented line is a body line. */
const isBodyLine = (text: string): boolean => /^\s/.test(text) && !/^ \d /.test(text);

/** Reads the log that starts at line `first`, if one does. It ends at a blank line, unless it plainly goes on. */
export function parseLog(lines: readonly Line[], first: number, language: Language, now: Instant): Log {
  const items: LogItem[] = [];
  let base = periodOf('year', now).start;
  const readAlone = (text: string): LogItem => readItem(text, first, base, language, now);
  let index = first;
  for (; index < lines.length; index++) {
    const previous = items.at(-1);
    if (isBlankLine(lines[index])) {
      if (!previous || !resumesLog(lines, index, readAlone)) break;
      index = skipBlankLines(lines, index);
    }
    const text = lines[index]?.text ?? '';
    const read = isBodyLine(text) ? undefined : readItem(text, index, base, language, now);
    const item = /^\s/.test(text) && read?.kind !== 'entry' ? undefined : read;
    const isInLog = previous || (item && opensLog(text, item)) || opensLogBadly(lines, first, readAlone);
    if (!isInLog) break;
    if (item) items.push(item);
    else if (previous) previous.after = index + 1;
    if (item && item.kind !== 'unreadable') base = item.day;
  }
  return { items, first, after: index };
}
