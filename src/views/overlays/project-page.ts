import { sum } from '../../model/collections.ts';
import { dayAfter, isoDay } from '../../model/dates.ts';
import { type Interval, lengthOf } from '../../model/interval.ts';
import type { Instant } from '../../model/task.ts';
import { count, fullDate, hoursAndMinutes } from '../../model/wording.ts';
import type { Project } from '../../sources/source.ts';
import { shortPath } from '../../system/paths.ts';
import { type Line, span } from '../../text/lines.ts';
import { fact, section } from './sheet.ts';

const RECENT_LOG_LINES = 500;

function worked(intervals: readonly Interval[], now: Instant): string {
  const days = intervals.filter(({ wholeDay }) => wholeDay).length;
  return `${hoursAndMinutes(sum(intervals.map((interval) => lengthOf(interval, now))))} hours${days > 0 ? ` and ${count(days, 'whole day')}` : ''}`;
}

const verbatim = (lines: readonly string[]): Line[] =>
  lines.map((text) => [span(text.slice(0, 1000).replaceAll('\t', '    '), { bold: /^\S.*:/.test(text) })]);

/** The log newest first, each entry with its lines below it. */
function recentLog(log: readonly string[]): string[] {
  const entries: string[][] = [];
  for (const text of log.slice(-RECENT_LOG_LINES)) {
    if (/^\S/.test(text)) entries.push([text]);
    else entries.at(-1)?.push(text);
  }
  return entries.reverse().flat();
}

export function projectPage({ page, folder }: Project, now: Instant, width: number): Line[] {
  if (!page) return [];
  const { intervals, first, last } = page;
  const since = (days: number): Interval[] => intervals.filter(({ start }) => start >= dayAfter(now, 1 - days));
  const open = intervals.find(({ end }) => end === undefined);
  const period = first === undefined || last === undefined ? undefined : `${isoDay(first)} to ${isoDay(last)}`;
  return [
    ...fact('File', shortPath(page.file), width),
    ...fact('Folder', folder && shortPath(folder), width),
    ...page.header.flatMap(([name, value]) => (/^(total|path)$/i.test(name) ? [] : fact(name, value, width))),
    ...fact('Period', period, width),
    ...fact('Total', worked(intervals, now), width),
    ...fact('Last 30 days', worked(since(30), now), width),
    ...fact('Last 7 days', worked(since(7), now), width),
    ...fact('Running', open && `since ${fullDate(open.start)}`, width, { tone: 'success' }),
    ...section('Notes', verbatim(page.notes.slice(0, 5000))),
    ...section('Log, newest first', verbatim(recentLog(page.log))),
  ];
}
