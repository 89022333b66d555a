import { groupBy, maximum } from '../../model/collections.ts';
import { clockTime, dayAfter, daysBetween, isoDay, type Range, startOfDay } from '../../model/dates.ts';
import { type Interval, lengthOf } from '../../model/interval.ts';
import { count, dayAndMonth, fullDate, hoursAndMinutes, monthName, shortWeekday } from '../../model/wording.ts';
import { mainSize } from '../../state/layout.ts';
import { inView } from '../../state/position.ts';
import type { State } from '../../state/state.ts';
import type { Line, Style } from '../../text/lines.ts';
import { bar, fitted, gap, headline, listRow, muted, sliceLine, span, spread, strong } from '../../text/lines.ts';
import { Strip } from '../../text/strip.ts';
import { balanceOf } from '../../time/targets.ts';
import { type Piece, type Total, totalOf } from '../../time/totals.ts';
import { emptyLines } from './empty.ts';
import { balanceSpan } from './grid.ts';
import {
  selectedInterval,
  shownTargets,
  timeIntervals,
  timePieces,
  timePosition,
  timeRange,
  timeState,
  timeTotals,
} from './intervals.ts';
import { timesheetPage } from './timesheet.ts';

const LABEL = 9;
const SUM = 8;

function amountOf({ milliseconds, wholeDays }: Total): string {
  if (wholeDays === 0) return hoursAndMinutes(milliseconds);
  return `${milliseconds > 0 ? `${hoursAndMinutes(milliseconds)} + ` : ''}${count(wholeDays, 'day')}`;
}

function titleLine(state: State, range: Range, width: number): Line {
  const { period } = timeState.of(state);
  const year = new Date(range.start).getFullYear();
  const names = {
    day: fullDate(range.start),
    week: `${dayAndMonth(range.start)} to ${dayAndMonth(range.end - 1)} ${new Date(range.end - 1).getFullYear()}`,
    month: `${monthName(range.start)} ${year}`,
    year: `${year}`,
  };
  const targets = shownTargets(state);
  const balanceNote = targets
    ? [muted('  balance '), balanceSpan(balanceOf(timePieces(state), range, targets, state.now))]
    : [];
  const total = [muted('total '), strong(amountOf(totalOf('', timePieces(state))))];
  return spread([muted(' ‹ '), strong(names[period]), muted(' ›')], [...total, ...balanceNote, gap(1)], width);
}

/** A row for each day, over the hours in which anything happened. */
function chartLines(state: State, range: Range, width: number): Line[] {
  const pieces = timePieces(state);
  const hourOf = (instant: number, piece: Piece): number => {
    const date = new Date(instant);
    return instant === dayAfter(piece.start) ? 24 : date.getHours() + date.getMinutes() / 60;
  };
  const timed = pieces.filter(({ interval }) => !interval.wholeDay);
  const first = timed.reduce((hour, piece) => Math.min(hour, Math.floor(hourOf(piece.start, piece))), 8);
  const last = timed.reduce((hour, piece) => Math.max(hour, Math.ceil(hourOf(piece.end, piece))), 18);
  const room = Math.max(1, width - LABEL - SUM);
  const columnOf = (hour: number): number => Math.floor(((hour - first) * room) / (last - first));
  const axis = new Strip(room);
  for (let hour = first; hour < last; hour += Math.ceil((4 * (last - first)) / room))
    axis.write(columnOf(hour), [muted(`${hour}`)]);
  const byDay = groupBy(pieces, ({ start }) => startOfDay(start));
  const selected = selectedInterval(state);
  const days = Array.from({ length: daysBetween(range.start, range.end) }, (_, offset): Line => {
    const day = dayAfter(range.start, offset);
    const own = byDay.get(day) ?? [];
    const strip = new Strip(room);
    for (let hour = first; hour < last; hour++) strip.fill(columnOf(hour), columnOf(hour), '·', { tone: 'muted' });
    for (const piece of own.toSorted((a, b) => Number(a.interval === selected) - Number(b.interval === selected))) {
      const { interval } = piece;
      const style: Style = { tone: interval === selected ? 'accent' : interval.end === undefined ? 'success' : 'info' };
      const [from, to] = interval.wholeDay
        ? [0, room]
        : [columnOf(hourOf(piece.start, piece)), columnOf(hourOf(piece.end, piece))];
      const symbol = interval.wholeDay ? '╌' : interval === selected ? '█' : '▆';
      strip.fill(Math.min(from, room - 1), Math.max(from, to - 1), symbol, style);
    }
    const date = ` ${shortWeekday(day)} ${new Date(day).getDate()}`;
    const label = day === startOfDay(state.now) ? headline(date) : span(date);
    const { milliseconds, wholeDays } = totalOf('', own);
    const amount = milliseconds === 0 && wholeDays > 0 ? 'day' : hoursAndMinutes(milliseconds);
    const sum = own.length === 0 ? '' : `${amount} `;
    return [...fitted([label], LABEL), ...strip.line(), ...fitted([span(sum)], SUM, 'right')];
  });
  return [[gap(LABEL), ...axis.line()], ...days];
}

/** The chart is hidden if it would leave no room for the list. */
function showsChart(state: State): boolean {
  const { period } = timeState.of(state);
  return period === 'day'
    ? mainSize(state).height > 7
    : period !== 'year' && mainSize(state).height > (period === 'week' ? 13 : 38);
}

export function timeListHeight(state: State): number {
  const { start, end } = timeRange(state);
  return Math.max(1, mainSize(state).height - 3 - (showsChart(state) ? daysBetween(start, end) + 1 : 0));
}

function intervalLine(interval: Interval, now: number): Line {
  const { start, end, wholeDay, project, tags, annotation } = interval;
  const times = wholeDay ? 'whole day' : `${clockTime(start)}–${end === undefined ? 'now' : clockTime(end)}`;
  return [
    ...fitted([muted(`${shortWeekday(start)} ${isoDay(start).slice(5)}`)], 11),
    ...fitted([span(times, end === undefined ? 'success' : undefined)], 11),
    ...fitted([strong(wholeDay ? '' : hoursAndMinutes(lengthOf(interval, now)))], 7, 'right'),
    gap(2),
    span([...(project ? [project] : []), ...tags].join(' · ').slice(0, 300)),
    muted(`${project ? '  egt' : ''}  ${annotation?.slice(0, 300) ?? ''}`),
  ];
}

function listLines(state: State, width: number): Line[] {
  const [{ by }, position] = [timeState.of(state), timePosition(state)];
  const row = (line: Line, selected: boolean): Line => listRow(line, width, selected, state.focus === 'main');
  if (timePieces(state).length === 0) return emptyLines(state);
  if (!by)
    return inView(timeIntervals(state), position, timeListHeight(state), (interval, selected) =>
      row(intervalLine(interval, state.now), selected),
    );
  const totals = timeTotals(state);
  const longest = maximum(totals.map(({ milliseconds }) => milliseconds));
  const keyWidth = Math.min(width >> 1, maximum(totals.map(({ key }) => key.length)) + 2);
  const amountWidth = maximum(totals.map((total) => amountOf(total).length));
  return inView(totals, position, timeListHeight(state), (total, selected) => {
    const graph = span(bar(total.milliseconds, longest, width - keyWidth - amountWidth - 6), 'info');
    const amount = fitted([strong(amountOf(total))], amountWidth, 'right');
    return row([...fitted([span(total.key)], keyWidth), ...amount, gap(2), graph], selected);
  });
}

/** Whether a column of the title holds `‹` (-1) or `›` (1), which step to the period before or after. */
export function arrowAt(state: State, x: number): -1 | 1 | undefined {
  const near = sliceLine(titleLine(state, timeRange(state), mainSize(state).width), x - 1, x + 2);
  const shows = (arrow: string): boolean => near.some(({ text }) => text.includes(arrow));
  return shows('‹') ? -1 : shows('›') ? 1 : undefined;
}

export function timePage(state: State): { lines: Line[]; footnote?: Line } {
  const { width } = mainSize(state);
  const range = timeRange(state);
  const { by, showsTimesheet } = timeState.of(state);
  const title = titleLine(state, range, width);
  if (showsTimesheet) {
    const page = timesheetPage(state);
    return { ...page, lines: [title, ...page.lines] };
  }
  const chart = showsChart(state) ? chartLines(state, range, width) : [];
  const heading = headline(by ? ` Totals by ${by}` : ' Intervals');
  return { lines: [title, ...chart, [], [heading], ...listLines(state, width)] };
}
