import { maximum } from '../model/collections.ts';
import { clockTime, HOUR, isoDay, pad, SECOND } from '../model/dates.ts';
import type { Instant } from '../model/task.ts';
import { count, hoursAndMinutes } from '../model/wording.ts';
import { bar } from '../text/lines.ts';
import { printable, printableJson } from '../text/printable.ts';
import { unguarded } from '../time/tags.ts';
import {
  type Grouping,
  type Piece,
  rejoined,
  signed,
  type Total,
  taskNamesOf,
  totalOf,
  totalsBy,
} from '../time/totals.ts';
import { table } from './table.ts';

/** What `ptui time` prints, in each of its formats. */
export interface Sheet {
  json(): unknown;
  csv(): string[];
  /** The heading, and then the rows. */
  cells(withBars: boolean): string[][];
  /** The column that holds the time. */
  readonly timeColumn: number;
}

const keepingLines = (text: string): string => text.split(/\r?\n/).map(printable).join('\n');

/** A cell that a spreadsheet would run as a formula gets an apostrophe, which keeps it text. */
function csvCell(text: string, clean = keepingLines): string {
  const cell = clean(/^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text);
  return /[",;\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

const secondsOf = ({ milliseconds }: Total): number => Math.round(milliseconds / SECOND);
const daysNote = ({ wholeDays }: Total): string => (wholeDays > 0 ? `+ ${count(wholeDays, 'whole day')}` : '');

export function totalsSheet(grouping: Grouping, pieces: readonly Piece[]): Sheet {
  const totals = totalsBy(grouping, pieces);
  const longest = maximum(totals.map(({ milliseconds }) => milliseconds));
  // Scripts that read the other groupings rely on one line for each key.
  const clean = grouping === 'task' ? keepingLines : printable;
  return {
    timeColumn: 1,
    json: () => totals.map((it) => ({ key: it.key, seconds: secondsOf(it), days: it.wholeDays || undefined })),
    csv: () => ['key,seconds', ...totals.map((total) => `${csvCell(total.key, clean)},${secondsOf(total)}`)],
    cells: (withBars) => [
      [grouping, 'time', ''],
      ...totals.map((total) => [
        total.key,
        hoursAndMinutes(total.milliseconds),
        `${withBars ? bar(total.milliseconds, longest, 30) : ''} ${daysNote(total)}`.trim(),
      ]),
    ],
  };
}

/** Local time with its offset, which tells apart the two hours of the night when the clocks go back. */
function timestamp(instant: Instant): string {
  const date = new Date(instant);
  const offset = Math.abs(date.getTimezoneOffset());
  const zone = `${date.getTimezoneOffset() > 0 ? '-' : '+'}${pad(Math.floor(offset / 60))}:${pad(offset % 60)}`;
  return `${isoDay(instant)}T${clockTime(instant)}:${pad(date.getSeconds())}${zone}`;
}

function recordOf(piece: Piece) {
  const { start, end, interval, project, tasks } = piece;
  return {
    start: timestamp(start),
    end: timestamp(end),
    seconds: interval.wholeDay ? 0 : Math.floor((end - start) / SECOND),
    project: project ?? tasks?.[0]?.fields.project,
    tags: interval.tags,
    task: taskNamesOf(piece).join('; ') || undefined,
    annotation: interval.annotation,
    days: interval.wholeDay ? 1 : undefined,
  };
}

function csvRow(piece: Piece): string {
  const { start, end, seconds, project = '', tags, task = '', annotation = '', days = 0 } = recordOf(piece);
  const texts = [project, tags.join(', '), task, annotation].map((text) => csvCell(text));
  return [start, end, seconds, ((seconds * SECOND) / HOUR).toFixed(4), ...texts, days].join(',');
}

/** It leaves out the tags and the note that only repeat another column. */
function tableRow(piece: Piece): string[] {
  const { seconds, project = '', tags, task = '', annotation = '', days } = recordOf(piece);
  const [start = '', end = ''] = [piece.start, piece.end].map((instant) => `${isoDay(instant)} ${clockTime(instant)}`);
  const times = days
    ? [isoDay(piece.start), '', 'day']
    : [
        start,
        isoDay(piece.start) === isoDay(piece.end) ? clockTime(piece.end) : end,
        hoursAndMinutes(seconds * SECOND),
      ];
  const others = tags.filter((tag) => ![project, task].includes(unguarded(tag)));
  return [...times, project, others.join(', '), task, annotation === task ? '' : annotation];
}

export function intervalsSheet(pieces: readonly Piece[]): Sheet {
  const rows = rejoined(pieces);
  return {
    timeColumn: 2,
    json: () => rows.map(recordOf),
    csv: () => ['start,end,seconds,hours,project,tags,task,annotation,days', ...rows.map(csvRow)],
    cells: () => [['start', 'end', 'time', 'project', 'tags', 'task', 'annotation'], ...rows.map(tableRow)],
  };
}

interface TableOptions {
  readonly verbose: boolean;
  readonly colour: boolean;
  readonly target?: number;
}

export function tableLines(
  sheet: Sheet,
  pieces: readonly Piece[],
  { verbose, colour, target }: TableOptions,
): string[] {
  const { timeColumn } = sheet;
  const cells = sheet.cells(verbose);
  if (!verbose) return table(cells.slice(1), [timeColumn]);
  const total = totalOf('', pieces);
  const row = (label: string, ...rest: string[]): string[] => [label, ...Array(timeColumn - 1).fill(''), ...rest];
  const balance =
    target === undefined
      ? []
      : [row('target', hoursAndMinutes(target)), row('balance', signed(total.milliseconds - target))];
  const all = [...cells, row('total', hoursAndMinutes(total.milliseconds), daysNote(total)), ...balance];
  return table(all, [timeColumn]).map((line, index) =>
    colour && (index === 0 || index === cells.length) ? `\x1b[1m${line}\x1b[0m` : line,
  );
}

export const dataLines = (sheet: Sheet, format: 'json' | 'csv'): string[] =>
  format === 'json' ? [printableJson(sheet.json())] : sheet.csv();
