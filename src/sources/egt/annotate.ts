import { compare } from '../../model/collections.ts';
import { DAY } from '../../model/dates.ts';
import type { Instant } from '../../model/task.ts';
import { lineEndOf } from '../../system/lines.ts';
import type { Source } from '../source.ts';
import { commitLines } from './commits.ts';
import { textsOf } from './content.ts';
import { type EgtDocument, factsOf, type ProjectFacts } from './document.ts';
import { printField } from './header.ts';
import { type LogEntry, tagsOf } from './log.ts';
import { type LogStyle, styleOf } from './log-style.ts';
import { egtDuration, entryLine, faithfulLine, yearOf } from './log-writer.ts';
import { writeTaskState } from './state.ts';
import { straysOf } from './strays.ts';
import { type SyncedLines, syncTaskLines } from './task-lines.ts';
import { taskLogLines } from './task-log.ts';

/** As in egt, a whole day counts as 24 hours here, and an open entry counts up to now. */
function totalsOf({ entries }: EgtDocument, now: Instant): string[] {
  const totals = new Map([['*', 0]]);
  for (const entry of entries) {
    const length = entry.start === undefined ? DAY : Math.max(0, (entry.end ?? now) - entry.start);
    for (const tag of new Set(['*', ...tagsOf(entry)])) totals.set(tag, (totals.get(tag) ?? 0) + length);
  }
  const sorted = [...totals].sort(([a], [b]) => compare(a, b));
  return sorted.map(([tag, length]) => (totals.size === 1 ? egtDuration(length) : `${tag}: ${egtDuration(length)}`));
}

function headerLines(document: EgtDocument, now: Instant, errors: readonly string[]): string[] {
  const fields = document.header.fields.flatMap(({ name, start, end }) => {
    if (name.toLowerCase() === 'parse-errors') return [];
    if (name.toLowerCase() === 'total') return printField(name, totalsOf(document, now));
    return textsOf(document, start, end);
  });
  return [...fields, ...(errors.length > 0 ? printField('Parse-Errors', errors) : [])];
}

function requestedLine(entry: LogEntry, document: EgtDocument, { date, time }: LogStyle): string {
  const { day, start, end } = entry;
  const times = start === undefined ? '' : ` ${time(start)}-${end === undefined ? '' : time(end)}`;
  return faithfulLine({ ...entry, head: `${date(day)}:${times}` }, document);
}

async function logLines(document: EgtDocument, facts: ProjectFacts, style: LogStyle, now: Instant): Promise<string[]> {
  const lines: string[] = [];
  let year: number | undefined;
  let commits = '';
  for (const item of document.log.items) {
    const [head = '', ...body] = textsOf(document, item.first, item.after);
    const needsYear = item.kind === 'entry' && (year === undefined || (item.request && year !== yearOf(now)));
    if (needsYear) lines.push(String(yearOf(item.day)));
    if (item.kind !== 'unreadable') year = yearOf(item.day);
    if (item.kind !== 'entry') {
      lines.push(head, ...body);
      continue;
    }
    const endsInPlus = body.at(-1)?.trim() === '+';
    lines.push(
      item.request ? requestedLine(item, document, style) : entryLine(item),
      ...body.slice(0, endsInPlus ? -1 : undefined),
    );
    if (!endsInPlus && !item.request?.withCommits) continue;
    const found = await commitLines(facts.folder, item, document.text + commits, now);
    commits += found.join('\n');
    lines.push(...found);
  }
  return year === yearOf(now) || facts.archived ? lines : [...lines, String(yearOf(now))];
}

/** What the top of the body gains: the events that are not logged yet, then the tasks that have no line. */
export function addedLines({ events, others }: SyncedLines, { date }: LogStyle): string[] {
  return [taskLogLines(events, date), others].flatMap((lines) => (lines.length > 0 ? [...lines, ''] : []));
}

/** The file as `egt annotate` prints it. With Taskwarrior, this creates tasks and updates egt's record of their ids. */
export async function annotate(document: EgtDocument, taskwarrior: Source | undefined, now: Instant): Promise<string> {
  const facts = factsOf(document, now);
  const style = styleOf(document);
  const log = await logLines(document, facts, style, now);
  const synced = taskwarrior && !facts.archived ? await syncTaskLines(document, facts, taskwarrior, now) : undefined;
  const own = textsOf(document, document.bodyStart).flatMap(
    (text, index) => synced?.lines.get(document.bodyStart + index) ?? text,
  );
  const added = synced ? addedLines(synced, style) : [];
  const body = [...added, ...own];
  if (synced && (synced.lines.size > 0 || added.length > 0)) await writeTaskState(facts.name, synced.state);
  const errors = straysOf(document).map(({ reason }) => reason);
  const sections = [headerLines(document, now, errors), log].filter((section) => section.length > 0);
  const lineEnd = lineEndOf(document.text);
  return [...sections.flatMap((section) => [...section, '']), ...body].map((line) => line + lineEnd).join('');
}
