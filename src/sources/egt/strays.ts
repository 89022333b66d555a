import type { Instant } from '../../model/task.ts';
import { isBulletLine } from './body.ts';
import type { EgtDocument } from './document.ts';
import { isBlankLine } from './header.ts';
import { isOpenEntry, type LogItem, reasonIn } from './log.ts';
import { hasClock, LOOSE_SPAN } from './log-times.ts';
import { isDayHeading, TASK_LOG_BULLET } from './task-log.ts';

export interface Stray {
  /** The index of its line. */
  readonly first: number;
  readonly reason: string;
}

/** What stands before a span of time on a line: a date, a mere weekday, or nothing. */
function leadOf({ language }: EgtDocument, text: string, base: Instant): 'date' | 'weekday' | 'nothing' | undefined {
  const span = LOOSE_SPAN.exec(text);
  if (!span) return undefined;
  const before = text.slice(0, span.index).trim();
  const lead = before.slice(0, 80).replace(/^[^\p{L}\d]+|[^\p{L}\d]+$/gu, '');
  if (!hasClock(span[0]) && !before.endsWith(':')) return undefined;
  if (lead === '') return 'nothing';
  if (/^\d\d? \p{L}+:$/u.test(before)) return 'date';
  if (language.parse(lead, base) === undefined) return undefined;
  return /\d/.test(lead) ? 'date' : 'weekday';
}

function straysIn(document: EgtDocument, item: LogItem): Stray[] {
  const textAt = (index: number): string => document.lines[index]?.text ?? '';
  const stray = (first: number, reason: string): Stray => ({ first, reason: reasonIn(reason, textAt(first)) });
  if (item.kind === 'unreadable') return [item];
  const isEntry = item.kind === 'entry';
  const isForgotten = isOpenEntry(item) && item !== document.entries.at(-1);
  const doubt = isForgotten ? 'The end is missing' : isEntry ? item.doubt : undefined;
  const strays = doubt === undefined ? [] : [stray(item.first, doubt)];
  for (let index = item.first + 1; index < item.after; index++) {
    const text = textAt(index);
    // Bullets may well say how the hours of their entry were spent.
    const isDetail = isBulletLine(text) && isEntry && item.start !== undefined;
    if (!isDetail && leadOf(document, text, item.day))
      strays.push(stray(index, 'Hours on an indented line do not count'));
  }
  return strays;
}

/** Of each paragraph between two lines, the first line that looks like a log entry. */
function straysBetween(document: EgtDocument, from: number, to: number): Stray[] {
  const { lines, language, bodyStart, entries } = document;
  const strays: Stray[] = [];
  let paragraph = from;
  for (let index = from; index < to; index++) {
    const text = lines[index]?.text ?? '';
    if (isBlankLine(lines[index])) paragraph = index + 1;
    if ((strays.at(-1)?.first ?? -1) >= paragraph || isBulletLine(text)) continue;
    const followsYear = /^\d{4}\s*$/.test(lines[index - 1]?.text ?? '');
    const lead = leadOf(document, text, Date.now());
    // Notes have timetables too, so times without a date count only where a log could go on.
    const isNearLog = index <= bodyStart || followsYear;
    const isDay =
      (followsYear || (index === bodyStart && entries.length > 0)) &&
      !lines[index + 1]?.text.startsWith(TASK_LOG_BULLET) &&
      isDayHeading(text, language);
    const isAlone = lead === 'nothing' && text.replace(LOOSE_SPAN, '').trim() === '';
    if (!(lead === 'date' || isDay || isAlone || (lead && isNearLog))) continue;
    const reason = `${reasonIn('Hours outside the log do not count', text)}; move the line there, or make it a bullet`;
    strays.push({ first: index, reason });
  }
  return strays;
}

/** The lines whose hours do not count, or may count wrongly. */
export function straysOf(document: EgtDocument): Stray[] {
  const { log, lines, bodyStart } = document;
  return [
    ...straysBetween(document, 0, log.first),
    ...log.items.flatMap((item) => straysIn(document, item)),
    ...straysBetween(document, bodyStart, lines.length),
  ];
}
