import { clockTime, DAY, MINUTE, startOfDay } from '../../model/dates.ts';
import type { Instant } from '../../model/task.ts';
import { indentOf, isNoteOf, noteLines } from './body.ts';
import { loggedIn, openEntryOf, textsOf } from './content.ts';
import type { EgtDocument } from './document.ts';
import { isBlankLine } from './header.ts';
import type { LineEditor } from './line-editor.ts';
import { type LogEntry, readItem } from './log.ts';
import { type LogStyle, styleOf } from './log-style.ts';
import { REPEATED_HOUR } from './log-times.ts';

export const yearOf = (instant: Instant): number => new Date(instant).getFullYear();

/** `2h`, `0h 45m` */
export function egtDuration(span: number): string {
  const minutes = Math.floor(span / MINUTE);
  return `${Math.floor(minutes / 60)}h${minutes % 60 === 0 ? '' : ` ${minutes % 60}m`}`;
}

/** An entry's first line, with its duration worked out afresh. */
export function entryLine({ head, start, end, words }: Pick<LogEntry, 'head' | 'start' | 'end' | 'words'>): string {
  return [head, ...(start === undefined || end === undefined ? [] : [egtDuration(end - start)]), ...words].join(' ');
}

const wholeMinutes = (instant: Instant): Instant => Math.floor(instant / MINUTE) * MINUTE;

/**
 * An entry's first line that reads back with just these times. It tries the head that is wanted, then the same date
 * with a 24-hour clock.
 */
export function faithfulLine(
  entry: Pick<LogEntry, 'head' | 'day' | 'start' | 'end' | 'words'>,
  { language }: EgtDocument,
): string {
  const { head, day, start, end, words } = entry;
  if (start === undefined) return entryLine(entry);
  const plain = `${head.slice(0, head.indexOf(':'))}: ${clockTime(start)}-${end === undefined ? '' : clockTime(end)}`;
  const lines = [words, [...words, REPEATED_HOUR]].flatMap((after) =>
    [head, plain].map((it) => entryLine({ head: it, start, end, words: after })),
  );
  const readings = lines.flatMap((line) => {
    const read = readItem(line, 0, day, language, day);
    return read.kind === 'entry' && read.start === start && read.end === end ? { line, doubt: read.doubt } : [];
  });
  const best = readings.find(({ doubt }) => !doubt) ?? readings[0];
  if (!best) throw new Error(`“${plain}” would read back as other times; write the entry in the file`);
  return best.line;
}

/** Adds to the end of a log, making the log if there is none. */
export class LogWriter {
  readonly #document: EgtDocument;
  readonly #editor: LineEditor;
  readonly #now: Instant;
  #style: LogStyle | undefined;
  #open: LogEntry | undefined;
  /** The entry that gets today's lines: one in the file, or the new one that this writer has begun. */
  #today: LogEntry | 'begun' | undefined;
  readonly #appended: string[] = [];

  constructor(document: EgtDocument, editor: LineEditor, now: Instant) {
    this.#document = document;
    this.#editor = editor;
    this.#now = now;
    this.#open = openEntryOf(document);
    const last = document.entries.at(-1);
    const isOvernight = last !== undefined && last === this.#open && now - (last.start ?? 0) < DAY;
    this.#today = last?.day === startOfDay(now) || isOvernight ? last : undefined;
  }

  #styled(): LogStyle {
    this.#style ??= styleOf(this.#document);
    return this.#style;
  }

  /** Says so if a date or a time was written, and not as the config asks. */
  get notes(): string[] {
    return this.#style?.problems.map(({ message }) => message) ?? [];
  }

  #begin(start?: Instant): void {
    const last = this.#document.log.items.findLast((item) => item.kind !== 'unreadable');
    const needsYear = this.#appended.length === 0 && (last === undefined || yearOf(last.day) !== yearOf(this.#now));
    const { date, time } = this.#styled();
    const head = `${date(this.#now)}:${start === undefined ? '' : ` ${time(start)}-`}`;
    const line = faithfulLine({ head, day: startOfDay(this.#now), start, words: [] }, this.#document);
    this.#appended.push(...(needsYear ? [String(yearOf(this.#now))] : []), line);
    this.#today = 'begun';
  }

  /** Closes the open entry, if there is one, and opens another. */
  start(): void {
    if (this.#open) this.stop();
    this.#begin(wholeMinutes(this.#now));
  }

  get isOpen(): boolean {
    return this.#open !== undefined;
  }

  stop(): void {
    const entry = this.#open;
    if (entry?.start === undefined) throw new Error('No log entry is open');
    if (this.#now - entry.start >= DAY) {
      throw new Error(`The entry on line ${entry.first + 1} has been open for over a day; write its end in the file`);
    }
    const end = Math.max(entry.start, wholeMinutes(this.#now));
    const head = entry.head + this.#styled().time(end);
    this.#editor.replace(entry.first, faithfulLine({ ...entry, head, end }, this.#document));
    this.#open = undefined;
  }

  /** Adds a bullet to today's entry, unless it stands there already. Its notes go under it. */
  add(text: string, notes: readonly string[] = []): void {
    if (!this.#today) this.#begin();
    const entry = this.#today;
    const lines = [` - ${text}`, ...noteLines(' ', notes)];
    if (typeof entry !== 'object') {
      this.#appended.push(...lines);
      return;
    }
    const body = textsOf(this.#document, entry.first + 1, entry.after);
    const logged = loggedIn(this.#document, entry);
    // The same words in a note of another bullet do not stand for this one.
    const isNote = (at: number): boolean => {
      const above = body.slice(0, at).findLast((line) => /^\s*[-*+•] /.test(line));
      return above !== undefined && isNoteOf(above, body[at]);
    };
    const index = logged.findLastIndex((line, at) => line === text && !isNote(at));
    const bullet = body[index];
    if (bullet === undefined) {
      this.#editor.insert(entry.after, lines);
      return;
    }
    let after = index + 1;
    while (isNoteOf(bullet, body[after])) after++;
    this.#editor.continueAt(entry.first + 1 + after, noteLines(indentOf(bullet), notes));
  }

  /** Hands the new entries to the editor. Gives whether there were any. */
  finish(): boolean {
    const { log, lines } = this.#document;
    if (this.#appended.length === 0) return false;
    const isNew = log.items.length === 0;
    const above = isNew && log.first > 0 && !isBlankLine(lines[log.first - 1]) ? [''] : [];
    this.#editor.insert(log.after, [...above, ...this.#appended, ...(isNew && log.after < lines.length ? [''] : [])]);
    return true;
  }
}
