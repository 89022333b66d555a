import type { Board } from '../../model/board.ts';
import { dayAfter, daysBetween, weekdayOf } from '../../model/dates.ts';
import { isOpen, type LiveTask } from '../../model/live-task.ts';
import type { Instant } from '../../model/task.ts';
import { dayAndMonth, monthName } from '../../model/wording.ts';
import { scopeOf } from '../../services/board.ts';
import type { State } from '../../state/state.ts';
import { stateMark, titleStyle } from '../../text/glyphs.ts';
import { fitted, gap, type Line, muted, type Style, span } from '../../text/lines.ts';
import { Strip } from '../../text/strip.ts';
import { listedLines } from '../task-list.ts';
import { NOTE_WIDTH, type Timeline, timelineOf } from './timeline.ts';

const FAINT: Style = { tone: 'muted' };
const TODAY: Style = { tone: 'accent', bold: true };

export const PLAN_LEGEND: Line = [
  span('█', 'info'),
  muted(' critical  ━ slack  ▼ due  '),
  span('!', 'danger'),
  muted(' late'),
];

const columnOf = (day: number, { firstDay, scale }: Timeline): number => Math.floor((day - firstDay) * scale + 1e-9);

/** Months above, and below them as many days as there is room for. */
function axis(timeline: Timeline, now: Instant, workdays: readonly number[]): Line[] {
  const { width, scale, firstDay, labelWidth } = timeline;
  const [months, days] = [new Strip(width), new Strip(width)];
  const isFree = (strip: Strip, x: number): boolean => (strip.at(x) ?? ' ') === ' ' && (strip.at(x - 1) ?? ' ') === ' ';
  for (let day = firstDay; columnOf(day, timeline) < width; day++) {
    const instant = dayAfter(now, day);
    const date = new Date(instant);
    const x = columnOf(day, timeline);
    const isYear = date.getMonth() === 0 && date.getDate() === 1;
    const opensView = day === firstDay && (31 - date.getDate()) * scale > 5;
    const daysLeft = daysBetween(instant, new Date(date.getFullYear() + 1, 0).getTime());
    const fitsBeforeNewYear = x + 3 < Math.min(width + 1, columnOf(day + daysLeft, timeline));
    if (isYear) months.write(x - 1, [span(` ${date.getFullYear()}`, { bold: true })]);
    else if ((opensView || date.getDate() === 1) && isFree(months, x) && fitsBeforeNewYear)
      months.write(x, [span(monthName(instant).slice(0, 3), { bold: true })]);
    const isMarked = scale >= 3 || (scale >= 1 / 2 && weekdayOf(instant) === 1);
    const style = day === 0 ? TODAY : workdays.includes(weekdayOf(instant)) ? undefined : FAINT;
    if (isMarked && x + 2 <= width) days.write(x, [span(String(date.getDate()), style)]);
  }
  if (isFree(days, columnOf(0, timeline))) days.write(columnOf(0, timeline), [span('▾', TODAY)]);
  const title = (text: string) => span(text, { ...FAINT, bold: true });
  return [
    [gap(labelWidth), ...months.line()],
    [...fitted([title('    Task')], labelWidth), ...days.line(), title('  Finish')],
  ];
}

function taskRow(task: LiveTask, board: Board, timeline: Timeline): Line {
  const { begin, finish, minutes, late, critical } = board.planned(task);
  const { due, milestone, description } = task.fields;
  const strip = new Strip(timeline.width);
  const column = (instant: Instant, days = 0): number => columnOf(daysBetween(board.now, instant) + days, timeline);
  const mark = (x: number, symbol: string, style: Style): void => strip.fill(x, x, symbol, style);
  const style: Style = { tone: late ? 'danger' : critical ? 'info' : 'muted' };
  mark(columnOf(0, timeline), '┆', { tone: 'accent' });
  if (isOpen(task)) {
    if (minutes) strip.fill(column(begin), Math.max(column(begin), column(finish, 1) - 1), critical ? '█' : '━', style);
    if (due !== undefined) {
      const x = Math.min(column(due), timeline.width - 1);
      mark(x, x < column(due) ? '›' : '▼', { tone: late ? 'danger' : 'warning' });
    }
    if (!minutes) mark(column(finish), milestone ? '◆' : '○', style);
    if (column(begin) >= timeline.width) mark(timeline.width - 1, '›', style);
    if (column(finish, 1) <= 0) mark(0, '‹', style);
  }
  const note = isOpen(task) ? `${late ? '!' : ' '}${dayAndMonth(finish).padStart(6)} ` : '';
  const title = span(description.slice(0, 200), titleStyle(task));
  const label = fitted([stateMark(task), gap(1), title], timeline.labelWidth - 3);
  return [...label, gap(1), ...strip.line(), ...fitted([span(note, late ? 'danger' : 'muted')], NOTE_WIDTH, 'right')];
}

export function planLines(state: State): Line[] {
  const timeline = timelineOf(state);
  const { board, settings } = scopeOf(state);
  const rows = listedLines(state, (task) => taskRow(task, board, timeline));
  return [...axis(timeline, board.now, settings.workWeek.workdays), ...rows];
}
