import { addTo } from '../model/collections.ts';
import { dayAfter, daysBetween, isWithin, periodOf, startOfDay } from '../model/dates.ts';
import { isOpen, type LiveTask } from '../model/live-task.ts';
import type { Instant } from '../model/task.ts';
import { monthName, shortWeekday } from '../model/wording.ts';
import { settingsIn } from '../services/board.ts';
import { rowsOf } from '../state/rows.ts';
import { derive, type State } from '../state/state.ts';
import { stateMark, titleStyle } from '../text/glyphs.ts';
import { CURRENT, fitted, gap, type Line, lineWidth, muted, restyled, type Span, span, strong } from '../text/lines.ts';
import { type Occurrence, occurrencesIn } from './occurrences.ts';

// A month of tasks, for the calendar view and the date picker.

export const tasksByDay = derive(
  (state) => [rowsOf(state)],
  (rows) => {
    const days = new Map<Instant, LiveTask[]>();
    for (const task of rows) {
      const [due, scheduled] = [task.fields.due, task.fields.scheduled].map((date) =>
        date === undefined ? undefined : startOfDay(date),
      );
      if (due !== undefined) addTo(days, due, task);
      if (scheduled !== undefined && scheduled !== due) addTo(days, scheduled, task);
    }
    return days;
  },
);

/** Which of its dates puts a task on a day, or else on the calendar at all. */
export function dateOn({ fields }: LiveTask, day: Instant): 'due' | 'scheduled' {
  const { due, scheduled } = fields;
  if (scheduled === undefined) return 'due';
  return due === undefined || (startOfDay(scheduled) === day && startOfDay(due) !== day) ? 'scheduled' : 'due';
}

/** The whole weeks that hold a day's month. */
export function weeksAround(day: Instant, weekStart: number): Instant[][] {
  const month = periodOf('month', day);
  const { start } = periodOf('week', month.start, 0, weekStart);
  const { end } = periodOf('week', month.end - 1, 0, weekStart);
  return Array.from({ length: daysBetween(start, end) / 7 }, (_, week) =>
    Array.from({ length: 7 }, (_, weekday) => dayAfter(start, 7 * week + weekday)),
  );
}

/** By day, the occurrences in the weeks that are drawn around a day. */
export function occurrencesAround(state: State, day: Instant): ReadonlyMap<Instant, readonly Occurrence[]> {
  const month = periodOf('month', day);
  return occurrencesIn(state)(dayAfter(month.start, -6), dayAfter(month.end, 6));
}

export const OCCURRENCE_SIGN = muted('↻');

export function sign(task: LiveTask, day: Instant, now: Instant): Span {
  if (!isOpen(task)) return stateMark(task);
  if (dateOn(task, day) === 'scheduled') return span('◦', 'info');
  return day < startOfDay(now) ? span('!', 'danger') : span('•', 'warning');
}

/** A month with its heading. Cells one line high show how many tasks a day has; taller ones name them. */
export function monthLines(state: State, selected: Instant, cellWidth: number, cellHeight: number): Line[] {
  const weeks = weeksAround(selected, settingsIn(state).weekStart);
  const month = periodOf('month', selected);
  const occurrences = occurrencesAround(state, selected);
  const cell = (day: Instant, row: number): Line => {
    const tasks = tasksByDay(state).get(day) ?? [];
    const coming = occurrences.get(day) ?? [];
    const [task, occurrence] = [tasks[row - 1], coming[row - 1 - tasks.length]];
    const hidden = tasks.length + coming.length - cellHeight + 1;
    const style = day === startOfDay(state.now) ? CURRENT : isWithin(day, month) ? { bold: true } : 'muted';
    const symbol = cellHeight > 1 ? muted('+') : tasks[0] ? sign(tasks[0], day, state.now) : OCCURRENCE_SIGN;
    const more = hidden > 0 ? [gap(1), symbol, muted(hidden > 99 ? '…' : `${hidden}`)] : [];
    const head = [span(day === selected ? '▶' : ' '), span(`${new Date(day).getDate()}`.padStart(2), style), ...more];
    const rule = cellHeight > 1 ? [gap(1), muted('─'.repeat(Math.max(0, cellWidth - lineWidth(head) - 1)))] : [];
    const title = task ? [span(` ${task.fields.description.slice(0, 60)}`, titleStyle(task))] : [];
    const dimmed = occurrence ? [gap(1), OCCURRENCE_SIGN, muted(` ${occurrence.description.slice(0, 60)}`)] : [];
    const entry = task ? [gap(1), sign(task, day, state.now), ...title] : dimmed;
    const line = fitted(row === 0 ? [...head, ...rule] : entry, cellWidth);
    return day === selected ? restyled(line, { cursor: 'focused' }) : line;
  };
  return [
    [muted(' ‹ '), strong(`${monthName(selected)} ${new Date(selected).getFullYear()}`), muted(' ›')],
    (weeks[0] ?? []).flatMap((day) => fitted([muted(` ${shortWeekday(day)}`)], cellWidth)),
    ...weeks.flatMap((week) => Array.from({ length: cellHeight }, (_, row) => week.flatMap((day) => cell(day, row)))),
  ];
}
