import { startOfDay } from '../../model/dates.ts';
import type { Instant } from '../../model/task.ts';
import { settingsIn } from '../../services/board.ts';
import { endingRange } from '../../state/cursor.ts';
import { mainSize } from '../../state/layout.ts';
import { listingFrom } from '../../state/listing.ts';
import { derive, openOverlay, type State } from '../../state/state.ts';
import { viewState } from '../../state/view.ts';
import { tasksByDay, weeksAround } from '../month.ts';

/** The date picker's day while that is open, else the calendar's. */
export function selectedDay(state: State): Instant {
  return openOverlay(state, 'date')?.day ?? calendarDay(state);
}

export interface CalendarState {
  /** Without it, today. */
  readonly day?: Instant;
}

export const calendarState = viewState('calendar', {});

export const calendarDay = (state: State): Instant => calendarState.of(state).day ?? startOfDay(state.now);

export const onDay = (state: State, day: Instant): Partial<State> => ({
  ...calendarState.with(state, { day }),
  ...endingRange(state),
  cursor: { ...state.cursor, index: 0 },
});

export const agendaOf = derive(
  (state) => [tasksByDay(state), calendarDay(state)],
  (days, day) => listingFrom([{ tasks: days.get(day) ?? [] }]),
);

/** The grid has two lines of headings, and the agenda one. The agenda keeps about a quarter of the pane. */
export function calendarHeights(state: State): { cell: number; agendaOffset: number } {
  const { height } = mainSize(state);
  const weeks = weeksAround(calendarDay(state), settingsIn(state).weekStart).length;
  const cell = Math.max(1, Math.floor((height - 3 - Math.max(3, Math.round(height / 5))) / weeks));
  return { cell, agendaOffset: Math.min(height - 1, 3 + cell * weeks) };
}
