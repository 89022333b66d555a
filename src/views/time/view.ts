import type { ViewWithCommands } from '../../commands/command.ts';
import { mainSize } from '../../state/layout.ts';
import { plainList } from '../../state/list.ts';
import type { Position } from '../../state/position.ts';
import { extensionCommands, TIME_COMMANDS } from './commands.ts';
import { type TimeState, timeIntervals, timePosition, timeRange, timeState, timeTotals } from './intervals.ts';
import { arrowAt, timeListHeight, timePage } from './rows.ts';
import { timesheetList } from './timesheet.ts';

declare module '../../state/view.ts' {
  interface Views {
    // biome-ignore format: a name on each line would be long
    time: { state: TimeState; context: 'Time'; command:
      | 'ShowTime' | 'PrevPeriod' | 'NextPeriod' | 'CurrentPeriod' | 'CyclePeriod' | 'CycleTotals' | 'AddInterval'
      | 'SetIntervalStart' | 'SetIntervalEnd' | 'SetIntervalTags' | 'ContinueInterval' | 'DeleteInterval'
      | 'ToggleTimesheet' };
  }
}

export const TIME: ViewWithCommands = {
  name: 'time',
  context: 'Time',
  opener: { name: 'ShowTime', description: 'Show the time log' },
  commands: TIME_COMMANDS,
  extensionCommands,
  timeRange,
  finishedSince: (state) => timeRange(state).start,
  ignoresDropdowns: true,
  render: timePage,
  list(state) {
    if (timeState.of(state).showsTimesheet) return timesheetList(state);
    const { length } = timeState.of(state).by ? timeTotals(state) : timeIntervals(state);
    const height = timeListHeight(state);
    const moved = (position: Position) =>
      timeState.with(state, { position, followed: timeIntervals(state)[position.index]?.start });
    return plainList(timePosition(state), length, height, moved, mainSize(state).height - height);
  },
  click(state, { x, y }) {
    const step = y === 0 ? arrowAt(state, x) : undefined;
    return step && { command: step < 0 ? 'PrevPeriod' : 'NextPeriod' };
  },
};
