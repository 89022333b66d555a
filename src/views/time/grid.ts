import { clamp, groupBy, maximum, sum } from '../../model/collections.ts';
import { isWithin, type Period, periodOf, type Range } from '../../model/dates.ts';
import type { Instant } from '../../model/task.ts';
import { hoursAndMinutes, monthName, NO_PROJECT, shortWeekday } from '../../model/wording.ts';
import { projectStyle } from '../../text/glyphs.ts';
import { fitted, gap, headline, type Line, muted, type Span, span, strong } from '../../text/lines.ts';
import { widthOf } from '../../text/width.ts';
import { balanceOf, type Targets, targetTimeOf } from '../../time/targets.ts';
import { type Piece, signed, totalOf } from '../../time/totals.ts';
import type { TimeState } from './intervals.ts';

export interface GridInput {
  readonly pieces: readonly Piece[];
  readonly period: TimeState['period'];
  readonly range: Range;
  readonly weekStart: number;
  readonly now: Instant;
  /** Without them there are no rows for the target and the balance. */
  readonly targets?: Targets;
}

type Unit = Exclude<Period, 'year'>;

/** What a column may stand for, finest first. */
const UNITS: Readonly<Record<TimeState['period'], readonly Unit[]>> = {
  day: [],
  week: ['day'],
  month: ['day', 'week'],
  year: ['month', 'quarter'],
};
const NARROWEST_NAME = 12;

export const balanceSpan = (balance: number): Span => span(signed(balance), balance >= 0 ? 'success' : 'warning');

function partsOf({ range, weekStart }: GridInput, unit: Unit): Range[] {
  const parts: Range[] = [];
  for (let { start } = range; start < range.end; ) {
    const end = Math.min(range.end, periodOf(unit, start, 0, weekStart).end);
    parts.push({ start, end });
    start = end;
  }
  return parts;
}

function labelOf(unit: Unit, { start, end }: Range, period: TimeState['period']): string {
  const [first, last] = [new Date(start).getDate(), new Date(end - 1).getDate()];
  const month = (instant: Instant): string => monthName(instant).slice(0, 3);
  return {
    day: period === 'week' ? `${shortWeekday(start)} ${first}` : `${first}`,
    week: first === last ? `${first}` : `${first}–${last}`,
    month: month(start),
    quarter: `${month(start)}–${month(end - 1)}`,
  }[unit];
}

function amountOf(pieces: readonly Piece[], styled: (text: string) => Span): Span {
  const { milliseconds, wholeDays } = totalOf('', pieces);
  const parts = [milliseconds > 0 && hoursAndMinutes(milliseconds), wholeDays > 0 && `${wholeDays}d`].filter(Boolean);
  return parts.length > 0 ? styled(parts.join('+')) : muted('·');
}

/** A row for each project, the busiest first, and the finest columns that fit. */
export function gridLines(input: GridInput, width: number): Line[] {
  const { pieces, period, range, now, targets } = input;
  const projects = [...groupBy(pieces, ({ project }) => project)]
    .map(([name, own]) => ({ name, own, time: totalOf('', own).milliseconds }))
    .sort((a, b) => b.time - a.time);
  const names = [
    headline('Project'),
    ...projects.map(({ name }) => (name === undefined ? muted(NO_PROJECT) : span(name, projectStyle(name)))),
    strong('Total'),
    ...(targets ? [muted('Target'), muted('Balance')] : []),
  ];

  const column = (heading: Span, part: Range, styled: (text: string) => Span): Span[] => {
    const within = (all: readonly Piece[]): Piece[] => all.filter(({ start }) => isWithin(start, part));
    const all = within(pieces);
    const cells = [heading, ...projects.map(({ own }) => amountOf(within(own), styled)), amountOf(all, strong)];
    if (!targets) return cells;
    const target = targetTimeOf(all, part, targets);
    const counts = part.start <= now && (target > 0 || all.length > 0);
    const balance = counts ? balanceSpan(balanceOf(all, part, targets, now)) : span('');
    return [...cells, muted(target > 0 ? hoursAndMinutes(target) : '·'), balance];
  };
  const columnsBy = (unit: Unit): Span[][] =>
    partsOf(input, unit).map((part) =>
      column((isWithin(now, part) ? headline : muted)(labelOf(unit, part, period)), part, span),
    );

  const widest = (cells: readonly Span[]): number => maximum(cells.map(({ text }) => widthOf(text)));
  const totals = column(strong('Total'), range, strong);
  const roomBeside = (columns: readonly Span[][]): number => width - 2 - sum(columns.map((it) => widest(it) + 1));
  const columns = UNITS[period]
    .map((unit) => [...columnsBy(unit), totals])
    .find((it) => roomBeside(it) >= Math.min(NARROWEST_NAME, widest(names))) ?? [totals];
  const nameWidth = clamp(roomBeside(columns), 1, widest(names));
  const padding = 1 + clamp(Math.floor((roomBeside(columns) - nameWidth) / columns.length), 0, 3);
  const widths = columns.map((cells) => widest(cells) + padding);
  const lines = names.map(
    (name, row): Line => [
      gap(1),
      ...fitted([name], nameWidth),
      ...columns.flatMap((cells, index) => fitted(cells.slice(row, row + 1), widths[index] ?? 0, 'right')),
    ],
  );
  return lines.toSpliced(projects.length + 1, 0, [gap(1), muted('─'.repeat(nameWidth + sum(widths)))]);
}
