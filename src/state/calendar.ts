import { addTo } from '../model/collections.ts';
import { dayAfter, daysBetween, periodOf, type Range, startOfDay } from '../model/dates.ts';
import type { LiveTask } from '../model/live-task.ts';
import type { Instant } from '../model/task.ts';
import { derive } from './derive.ts';
import { mainSize } from './layout.ts';
import { listingFrom } from './listing.ts';
import { rowsOf } from './rows.ts';
import { openOverlay, type State } from './state.ts';
import { settingsIn } from './tasks.ts';

/** The date picker's day while that is open, else the calendar's. */
export function selectedDay(state: State): Instant {
  return openOverlay(state, 'date')?.day ?? calendarDay(state);
}

export const calendarDay = (state: State): Instant => state.day ?? startOfDay(state.now);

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

export const agendaOf = derive(
  (state) => [tasksByDay(state), calendarDay(state)],
  (days, day) => listingFrom([{ tasks: days.get(day) ?? [] }]),
);

/** The day that the calendar must be on to show a task. It stays where it is if it can, and in other views. */
export function dayShowing(state: State, uuid: string): Instant | undefined {
  if (state.view !== 'calendar') return state.day;
  const days = [...tasksByDay(state)].flatMap(([day, tasks]) => (tasks.some((task) => task.uuid === uuid) ? day : []));
  return days.includes(calendarDay(state)) ? state.day : (days[0] ?? state.day);
}

/** The whole weeks that hold a day's month. */
export function weeksAround(day: Instant, weekStart: number): Instant[][] {
  const month = periodOf('month', day);
  const { start, end }: Range = {
    start: periodOf('week', month.start, 0, weekStart).start,
    end: periodOf('week', month.end - 1, 0, weekStart).end,
  };
  return Array.from({ length: daysBetween(start, end) / 7 }, (_, week) =>
    Array.from({ length: 7 }, (_, weekday) => dayAfter(start, 7 * week + weekday)),
  );
}

/** The grid has two lines of headings, and the agenda one. The agenda keeps about a quarter of the pane. */
export function calendarHeights(state: State): { cell: number; agendaOffset: number } {
  const { height } = mainSize(state);
  const weeks = weeksAround(calendarDay(state), settingsIn(state).weekStart).length;
  const cell = Math.max(1, Math.floor((height - 3 - Math.max(3, Math.round(height / 5))) / weeks));
  return { cell, agendaOffset: Math.min(height - 1, 3 + cell * weeks) };
}
