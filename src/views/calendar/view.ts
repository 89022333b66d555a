import type { ViewWithCommands } from '../../commands/command.ts';
import { clockTime } from '../../model/dates.ts';
import type { LiveTask } from '../../model/live-task.ts';
import { count, fullDate } from '../../model/wording.ts';
import { settingsIn } from '../../services/board.ts';
import { endingRange, listWindow } from '../../state/cursor.ts';
import { activeContext, keyFor } from '../../state/focus.ts';
import { mainSize } from '../../state/layout.ts';
import type { State } from '../../state/state.ts';
import { stateMark, titleStyle } from '../../text/glyphs.ts';
import { gap, headline, type Line, lineWidth, muted, span, spread } from '../../text/lines.ts';
import { dateOn, monthLines, OCCURRENCE_SIGN, occurrencesAround, sign, tasksByDay, weeksAround } from '../month.ts';
import { listedLines, positionNote } from '../task-list.ts';
import { agendaOf, type CalendarState, calendarDay, calendarHeights, calendarState, onDay } from './agenda.ts';
import { CALENDAR_COMMANDS } from './commands.ts';

declare module '../../state/view.ts' {
  interface Views {
    // biome-ignore format: a name on each line would be long
    calendar: { state: CalendarState; context: 'Calendar'; command:
      | 'ShowCalendar' | 'PrevDay' | 'NextDay' | 'PrevWeek' | 'NextWeek' | 'PrevMonth' | 'NextMonth' | 'Today'
      | 'RescheduleEarlier' | 'RescheduleLater' | 'Reschedule' | 'PickDate' | 'ChooseDay' };
  }
}

const LEGEND: Line = [
  span('•', 'warning'),
  muted(' due  '),
  span('◦', 'info'),
  muted(' scheduled  '),
  span('!', 'danger'),
  muted(' overdue  '),
  OCCURRENCE_SIGN,
  muted(' to come'),
];

function calendarLines(state: State): Line[] {
  const { width } = mainSize(state);
  const day = calendarDay(state);
  const { cell, agendaOffset } = calendarHeights(state);
  const { tasks } = agendaOf(state);
  const coming = occurrencesAround(state, day).get(day) ?? [];
  const amount = `${count(tasks.length, 'task')}${coming.length > 0 ? `, ${coming.length} to come` : ''}`;
  const heading = [headline(` ${fullDate(day)}`), muted(`  ${amount} `)];
  const draw = (task: LiveTask): Line => {
    const name = dateOn(task, day);
    const when = task.fields[name] === day ? name : `${name} ${clockTime(task.fields[name] ?? 0)}`;
    const title = [stateMark(task), gap(1), span(task.fields.description.slice(0, 300), titleStyle(task))];
    const details = [muted(` ${task.fields.project ?? ''}  `), sign(task, day, state.now), muted(` ${when} `)];
    return spread(title, details, width - 2);
  };
  const dimmed = coming.map(({ description, project = '', due }) => {
    const details = muted(` ${project}  repeats${due === day ? '' : ` ${clockTime(due)}`} `);
    return spread([gap(2), OCCURRENCE_SIGN, muted(` ${description.slice(0, 300)}`)], [details], width);
  });
  const rows = [...listedLines(state, draw, false), ...dimmed].slice(0, listWindow(state).height);
  const empty = [[muted(`  No listed task falls on this day. ${keyFor(state, 'Add')} adds one.`)]];
  const grid = monthLines(state, day, Math.floor(width / 7), cell).slice(0, agendaOffset - 1);
  const rule = muted('─'.repeat(Math.max(0, width - lineWidth(heading) - 1)));
  return [...grid, [...heading, rule], ...(rows.length > 0 ? rows : empty)];
}

export const CALENDAR: ViewWithCommands = {
  name: 'calendar',
  context: 'Calendar',
  opener: { name: 'ShowCalendar', description: 'Show the calendar' },
  commands: CALENDAR_COMMANDS,
  hasOwnCursor: true,
  tasks: { listing: agendaOf, offset: (state) => calendarHeights(state).agendaOffset },
  hints: {
    SelectNextRow: (state) =>
      activeContext(state) === 'Calendar' && agendaOf(state).tasks.length > 1 ? 'next task' : undefined,
  },
  presets: (state) => ({ due: calendarDay(state) }),
  render: (state) => ({ lines: calendarLines(state), footnote: [...LEGEND, gap(3), ...positionNote(state)] }),
  reveal(state, uuid) {
    const days = [...tasksByDay(state)].flatMap(([day, tasks]) =>
      tasks.some((task) => task.uuid === uuid) ? day : [],
    );
    if (days.length === 0 || days.includes(calendarDay(state))) return {};
    return { ...calendarState.with(state, { day: days[0] }), ...endingRange(state) };
  },
  click(state, { x, y }) {
    const weeks = weeksAround(calendarDay(state), settingsIn(state).weekStart);
    const week = weeks[Math.floor((y - 2) / calendarHeights(state).cell)];
    const day = week?.[Math.floor(x / Math.floor(mainSize(state).width / 7))];
    return day === undefined ? undefined : onDay(state, day);
  },
};
