import { isoDay } from '../../model/dates.ts';
import type { Instant } from '../../model/task.ts';
import { splitLines } from '../../system/lines.ts';
import { annotate } from './annotate.ts';
import { textsOf } from './content.ts';
import { type EgtDocument, parseEgt } from './document.ts';
import { headerField, isBlankLine, printField } from './header.ts';
import { LineEditor } from './line-editor.ts';
import { type LogEntry, type LogItem, parseLog } from './log.ts';
import { yearOf } from './log-writer.ts';

// The two texts that come of moving entries out of a log. Each is read back before it is used.

/** Equal for two entries that say the same, however their dates are written. */
export function entryKey(document: EgtDocument, { day, start, end, words, first, after }: LogEntry): string {
  return JSON.stringify([day, start, end, words, textsOf(document, first + 1, after).map((text) => text.trimEnd())]);
}

const dayOf = (item: LogItem | undefined): Instant | undefined => (item?.kind === 'unreadable' ? undefined : item?.day);

/** A date takes what it lacks from the line before. This gives the line that it needs once that is gone, if any. */
function referenceFor(document: EgtDocument, item: LogItem, before: Instant | undefined, now: Instant): string[] {
  const { language } = document;
  const [day = now, [head = '']] = [dayOf(item), textsOf(document, item.first, item.first + 1)];
  const readsRight = (lines: readonly string[]): boolean => {
    const text = [`--- ${isoDay(before ?? now)}`, ...lines, head].join('\n');
    return dayOf(parseLog(splitLines(text), 0, language, now).items.at(-1)) === day;
  };
  // The first line must give the year, or the log would move when the next one begins.
  const mayStandAlone = before !== undefined || (item.kind === 'reference' && /\d{4}/.test(head));
  const choices = [...(mayStandAlone ? [[]] : []), [`${yearOf(day)}`], [`--- ${language.format(day)} ${yearOf(day)}`]];
  return choices.find(readsRight) ?? [`--- ${isoDay(day)}`];
}

/** Leaves only these items in the log, each on the day that it has now. */
function keeping(document: EgtDocument, kept: ReadonlySet<LogItem>, now: Instant): LineEditor {
  const editor = new LineEditor(document);
  let before: Instant | undefined;
  let followsGap = true;
  let end = document.log.first;
  for (const item of document.log.items) {
    // Blank lines before it could now end the log.
    if (followsGap || !kept.has(item)) editor.remove(end, item.first);
    end = item.after;
    if (!kept.has(item)) editor.remove(item.first, item.after);
    else if (followsGap) editor.insert(item.first, referenceFor(document, item, before, now));
    if (kept.has(item)) before = dayOf(item);
    followsGap = !kept.has(item);
  }
  return editor;
}

function checked(text: string, from: EgtDocument, entries: readonly LogEntry[], now: Instant): EgtDocument {
  const read = parseEgt(from.path, text, now);
  const keys = (document: EgtDocument, list: readonly LogEntry[]): string =>
    list.map((entry) => entryKey(document, entry)).join('\n');
  if (keys(read, read.entries) !== keys(from, entries))
    throw new Error('its log would read differently once it is split, so it is left as it is');
  return read;
}

/** The project without these entries, and without the date lines that only they stood under. */
export function textWithout(document: EgtDocument, moved: ReadonlySet<LogItem>, now: Instant): string {
  const { items, after } = document.log;
  const kept = new Set<LogItem>();
  let section: LogItem[] = [];
  for (const item of items.toReversed()) {
    const isBare = item.kind === 'reference' && item.after === item.first + 1;
    const isSpent = isBare && section.length > 0 && section.every((it) => moved.has(it));
    if (!moved.has(item) && !isSpent) kept.add(item);
    if (item.kind === 'reference') section = [];
    else section.push(item);
  }
  const editor = keeping(document, kept, now);
  // With no log at all, the notes could be taken for one.
  if (kept.size === 0) editor.insert(after, [`${yearOf(now)}`]);
  const staying = document.entries.filter((entry) => kept.has(entry));
  return checked(editor.toString(), document, staying, now).text;
}

/** An archive as egt writes it: the project's header, marked as archived and with its own total, and these entries. */
export async function archiveText(document: EgtDocument, entries: readonly LogEntry[], now: Instant): Promise<string> {
  const { header, log, lines } = document;
  const withTotal = (total: readonly string[]): EgtDocument => {
    const editor = keeping(document, new Set(entries), now);
    for (const { name, start, end } of header.fields)
      if (/^(archived|total|parse-errors)$/i.test(name)) editor.remove(start, end);
    editor.continueAt(header.end, ['Archived: yes', ...printField('Total', total), '']);
    for (let index = header.end; index < log.after; index++)
      if (isBlankLine(lines[index])) editor.remove(index, index + 1);
    editor.remove(log.after, lines.length);
    return checked(editor.toString(), document, entries, now);
  };
  const totalled = parseEgt(document.path, await annotate(withTotal([]), undefined, now), now);
  return withTotal(headerField(totalled.header, 'total')?.values ?? []).text;
}
