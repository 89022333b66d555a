import { atTime, dayAfter, MINUTE, periodOf, startOfDay } from '../../model/dates.ts';
import type { Instant } from '../../model/task.ts';
import type { Line } from '../../system/lines.ts';
import { isBlankLine } from './header.ts';
import type { Language } from './log-date.ts';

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

const TIMES = String.raw`(\d\d?:\d\d)\s?[-–]\s?(\d\d?:\d\d)?`;
const ENTRY = new RegExp(String.raw`^(?<head>(?<date>[^:]{1,80}):(?:\s{0,9}${TIMES})?)(?<rest>.*)$`, 's');
const REQUEST = /^(?:(\d\d?:\d\d)(?:-(\d\d?:\d\d)?)?|\+)\s?(\+(?!\S))?((?:\s+\+\S+)*)$/;

export const tagsOf = ({ words }: LogEntry): string[] =>
  words.flatMap((word) => (/^\+./.test(word) ? word.slice(1).normalize() : []));
export const isOpenEntry = (item: LogItem): item is LogEntry =>
  item.kind === 'entry' && item.start !== undefined && item.end === undefined;

function timeOn(day: Instant, clock: string): Instant | undefined {
  const [hours = 0, minutes = 0] = clock.split(':').map(Number);
  return minutes < 60 && hours * 60 + minutes <= 24 * 60 ? atTime(day, hours, minutes) : undefined;
}

/** An end before the start lies on the next day. */
function spanOf(
  day: Instant,
  from: string | undefined,
  to: string | undefined,
): Pick<LogEntry, 'start' | 'end'> | undefined {
  if (from === undefined) return {};
  const start = timeOn(day, from);
  if (start === undefined || to === undefined) return start === undefined ? undefined : { start };
  const end = timeOn(day, to);
  return end === undefined ? undefined : { start, end: end < start ? timeOn(dayAfter(day), to) : end };
}

const ANOTHER_SPAN = new RegExp(String.raw`^(?:[\s,;&]|\d{1,4}[hm]){0,12}${TIMES}`);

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

function readItem(line: string, first: number, base: Instant, language: Language, now: Instant): LogItem {
  const text = line.trimEnd();
  const extent = { first, after: first + 1 };
  const unreadable = (reason: string): LogItem => ({
    kind: 'unreadable',
    reason: `${reason} in “${text.slice(0, 60)}”`,
    ...extent,
  });

  const reference = /^\d{4}$/.exec(text)?.[0] ?? /^-+([^:]+)$/.exec(text)?.[1];
  if (reference !== undefined) {
    const day = language.parse(reference, base);
    return day === undefined ? unreadable('Cannot read a date') : { kind: 'reference', day, ...extent };
  }
  const request = text.length < 500 ? REQUEST.exec(text) : null;
  const entry = request ? undefined : ENTRY.exec(text);
  const { head = '', date = '', rest = request?.[4] ?? '' } = entry?.groups ?? {};
  const day = request ? startOfDay(now) : language.parse(date, base);
  if (day === undefined) return unreadable('Cannot read a date');
  const span = request ? spanOf(day, request[1], request[2]) : spanOf(day, entry?.[3], entry?.[4]);
  if (!span || (span.end === undefined && /^\s*\d/.test(rest))) return unreadable('Cannot read the times');
  if (ANOTHER_SPAN.test(rest)) return unreadable('Give each span of time a line of its own');
  const words = wordsIn(rest, span);
  const asked = request ? { withCommits: request[3] !== undefined } : undefined;
  return { kind: 'entry', day, ...span, head: head.trimEnd(), words, request: asked, ...extent };
}

/** Notes may also follow the header directly, so only a line that is clearly a log line starts a log. */
function opensLog(text: string, item: LogItem): boolean {
  if (item.kind === 'reference') return !/^-\s/.test(text) || /\d{4}/.test(text);
  return (
    item.kind === 'entry' || (/^\S/.test(text) && ENTRY.exec(text)?.[3] !== undefined && !/^[-*t]\d*\s/.test(text))
  );
}

/** Not a bullet, and with a number before its colon. */
const DATED_HEAD = /^(?![-*•t]\d*\s)(?=\S)[^:]{0,40}\d[^:]{0,40}:/;

/** A line that looks like an entry's head, with a valid entry below it, starts a log whose first line has a typo. */
function opensLogBadly(lines: readonly Line[], first: number, read: (text: string) => LogItem): boolean {
  if (!DATED_HEAD.test(lines[first]?.text ?? '')) return false;
  for (let index = first + 1; lines[index] && !isBlankLine(lines[index]); index++) {
    const text = lines[index]?.text ?? '';
    if (DATED_HEAD.test(text) && read(text).kind === 'entry') return true;
  }
  return false;
}

/** Reads the log that starts at line `first`, if one does. It ends at the first blank line. */
export function parseLog(lines: readonly Line[], first: number, language: Language, now: Instant): Log {
  const items: LogItem[] = [];
  let base = periodOf('year', now).start;
  const readAlone = (text: string): LogItem => readItem(text, first, base, language, now);
  let index = first;
  for (let line = lines[index]; line && !isBlankLine(line); line = lines[++index]) {
    const previous = items.at(-1);
    // One space may pad a day, as in ` 5 March:`. Any other indented line is a body line.
    const isIndented = /^\s/.test(line.text);
    const read = isIndented && !/^ \d /.test(line.text) ? undefined : readItem(line.text, index, base, language, now);
    const item = isIndented && read?.kind !== 'entry' ? undefined : read;
    const isInLog = previous || (item && opensLog(line.text, item)) || opensLogBadly(lines, first, readAlone);
    if (!isInLog) break;
    if (item) items.push(item);
    else if (previous) previous.after = index + 1;
    if (item && item.kind !== 'unreadable') base = item.day;
  }
  return { items, first, after: index };
}
