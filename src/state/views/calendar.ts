import { clockTime, isWithin, periodOf, startOfDay } from '../../model/dates.ts';
import { isOpen, type LiveTask } from '../../model/live-task.ts';
import type { Instant } from '../../model/task.ts';
import { count, fullDate, monthName, shortWeekday } from '../../model/wording.ts';
import { agendaOf, calendarDay, calendarHeights, dateOn, tasksByDay, weeksAround } from '../calendar.ts';
import { listWindow, markedUuids } from '../cursor.ts';
import { keyFor } from '../focus.ts';
import { mainSize } from '../layout.ts';
import type { State } from '../state.ts';
import { settingsIn } from '../tasks.ts';
import {
  fitted,
  gap,
  type Line,
  lineWidth,
  muted,
  restyled,
  type Span,
  span,
  spread,
  strong,
  withCursor,
} from '../text.ts';
import { selectionMark, stateMark, titleStyle } from './marks.ts';

export const CALENDAR_LEGEND: Line = [
  span('•', 'warning'),
  muted(' due  '),
  span('◦', 'info'),
  muted(' scheduled  '),
  span('!', 'danger'),
  muted(' overdue'),
];

function sign(task: LiveTask, day: Instant, now: Instant): Span {
  if (!isOpen(task)) return stateMark(task);
  if (dateOn(task, day) === 'scheduled') return span('◦', 'info');
  return day < startOfDay(now) ? span('!', 'danger') : span('•', 'warning');
}

/** A month with its heading. Cells one line high show how many tasks a day has; taller ones name them. */
export function monthLines(state: State, selected: Instant, cellWidth: number, cellHeight: number): Line[] {
  const weeks = weeksAround(selected, settingsIn(state).weekStart);
  const month = periodOf('month', selected);
  const cell = (day: Instant, row: number): Line => {
    const tasks = tasksByDay(state).get(day) ?? [];
    const [task, hidden] = [tasks[row - 1], tasks.length - cellHeight + 1];
    const style =
      day === startOfDay(state.now)
        ? { tone: 'accent' as const, bold: true, underline: true }
        : isWithin(day, month)
          ? { bold: true }
          : 'muted';
    const more =
      tasks[0] && hidden > 0
        ? [
            gap(1),
            cellHeight === 1 ? sign(tasks[0], day, state.now) : muted('+'),
            muted(hidden > 99 ? '…' : `${hidden}`),
          ]
        : [];
    const head = [span(day === selected ? '▶' : ' '), span(`${new Date(day).getDate()}`.padStart(2), style), ...more];
    const rule = cellHeight > 1 ? [gap(1), muted('─'.repeat(Math.max(0, cellWidth - lineWidth(head) - 1)))] : [];
    const title = task ? [span(` ${task.fields.description.slice(0, 60)}`, titleStyle(task))] : [];
    const entry = task ? [gap(1), sign(task, day, state.now), ...title] : [];
    const line = fitted(row === 0 ? [...head, ...rule] : entry, cellWidth);
    return day === selected ? restyled(line, { cursor: 'focused' }) : line;
  };
  return [
    [muted(' ‹ '), strong(`${monthName(selected)} ${new Date(selected).getFullYear()}`), muted(' ›')],
    (weeks[0] ?? []).flatMap((day) => fitted([muted(` ${shortWeekday(day)}`)], cellWidth)),
    ...weeks.flatMap((week) => Array.from({ length: cellHeight }, (_, row) => week.flatMap((day) => cell(day, row)))),
  ];
}

export function calendarLines(state: State): Line[] {
  const { width } = mainSize(state);
  const day = calendarDay(state);
  const { cell, agendaOffset } = calendarHeights(state);
  const { tasks } = agendaOf(state);
  const { top, index } = state.cursor;
  const marked = markedUuids(state);
  const heading = [
    span(` ${fullDate(day)}`, { bold: true, tone: 'accent' }),
    muted(`  ${count(tasks.length, 'task')} `),
  ];
  const rows = tasks.slice(top, top + listWindow(state).height).map((task, offset): Line => {
    const name = dateOn(task, day);
    const when = task.fields[name] === day ? name : `${name} ${clockTime(task.fields[name] ?? 0)}`;
    const title = [
      selectionMark(task, marked.has(task.uuid)),
      stateMark(task),
      gap(1),
      span(task.fields.description.slice(0, 300), titleStyle(task)),
    ];
    const line = spread(
      [span(top + offset === index ? '▶' : ' '), ...title],
      [muted(` ${task.fields.project ?? ''}  `), sign(task, day, state.now), muted(` ${when} `)],
      width,
    );
    return top + offset === index ? withCursor(line, width, false) : line;
  });
  const empty = [[muted(`  No listed task falls on this day. ${keyFor(state, 'Add')} adds one.`)]];
  const grid = monthLines(state, day, Math.floor(width / 7), cell).slice(0, agendaOffset - 1);
  return [
    ...grid,
    [...heading, muted('─'.repeat(Math.max(0, width - lineWidth(heading) - 1)))],
    ...(rows.length > 0 ? rows : empty),
  ];
}
