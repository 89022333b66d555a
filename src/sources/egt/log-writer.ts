import { clockTime, DAY, MINUTE, startOfDay } from '../../model/dates.ts';
import type { Instant } from '../../model/task.ts';
import { indentOf, isNoteOf, noteLines } from './body.ts';
import { loggedIn, openEntryOf, textsOf } from './content.ts';
import type { EgtDocument } from './document.ts';
import { isBlankLine } from './header.ts';
import type { LineEditor } from './line-editor.ts';
import type { LogEntry } from './log.ts';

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

/** Adds to the end of a log, making the log if there is none. */
export class LogWriter {
  readonly #document: EgtDocument;
  readonly #editor: LineEditor;
  readonly #now: Instant;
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

  #begin(times: string): void {
    const { log, language } = this.#document;
    const last = log.items.findLast((item) => item.kind !== 'unreadable');
    const needsYear = this.#appended.length === 0 && (last === undefined || yearOf(last.day) !== yearOf(this.#now));
    this.#appended.push(...(needsYear ? [String(yearOf(this.#now))] : []), `${language.format(this.#now)}:${times}`);
    this.#today = 'begun';
  }

  /** Closes the open entry, if there is one, and opens another. */
  start(): void {
    if (this.#open) this.stop();
    this.#begin(` ${clockTime(this.#now)}-`);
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
    const end = Math.max(entry.start, this.#now);
    this.#editor.replace(entry.first, entryLine({ ...entry, head: entry.head + clockTime(end), end }));
    this.#open = undefined;
  }

  /** Adds a bullet to today's entry, unless it stands there already. Its notes go under it. */
  add(text: string, notes: readonly string[] = []): void {
    if (!this.#today) this.#begin('');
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
      const above = body.slice(0, at).findLast((line) => /^\s*[-*] /.test(line));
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
