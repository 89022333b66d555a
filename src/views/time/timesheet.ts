import { isoDay, isWithin } from '../../model/dates.ts';
import type { LiveTask } from '../../model/live-task.ts';
import { shortWeekday } from '../../model/wording.ts';
import { scopeOf, settingsIn } from '../../services/board.ts';
import { mainSize } from '../../state/layout.ts';
import { type List, scrollingList } from '../../state/list.ts';
import { narrowingOf } from '../../state/rows.ts';
import { derive, type State } from '../../state/state.ts';
import { projectStyle, stateMark } from '../../text/glyphs.ts';
import { clipped, fitted, gap, headline, type Line, muted, span } from '../../text/lines.ts';
import { emptyLines } from './empty.ts';
import { gridLines } from './grid.ts';
import { shownTargets, timePieces, timeRange, timeState } from './intervals.ts';

// The grid, and below it the tasks that were completed. They scroll as one page, under the title and an empty line.

const grid = derive(
  (state) => [
    timePieces(state),
    timeState.of(state).period,
    timeRange(state),
    settingsIn(state).weekStart,
    state.now,
    shownTargets(state),
    mainSize(state).width,
  ],
  (pieces, period, range, weekStart, now, targets, width) =>
    gridLines({ pieces, period, range, weekStart, now, targets }, width),
);

/** A file does not say when a task was completed, so such a task is listed if it was worked on in the period. */
const completed = derive(
  (state) => [scopeOf(state).board.tasks, timeRange(state), narrowingOf(state), timePieces(state)],
  (tasks, range, passes, pieces) => {
    const workedOn = new Set(pieces.flatMap((piece) => piece.tasks ?? []));
    const belongs = (task: LiveTask): boolean =>
      task.fields.end === undefined ? workedOn.has(task) : isWithin(task.fields.end, range);
    return tasks
      .filter((task) => task.status === 'completed' && belongs(task) && passes(task))
      .sort((a, b) => (a.fields.end ?? range.end) - (b.fields.end ?? range.end));
  },
);

function headLines(state: State): Line[] {
  const { length } = completed(state);
  const isReading = state.sources.some(({ loading }) => loading);
  const note = length > 0 ? [] : [[muted(isReading ? '  Reading…' : '  No task was completed in this period.')]];
  const above = timePieces(state).length > 0 ? grid(state) : emptyLines(state);
  return [...above, [], [headline(' Completed'), muted(length > 0 ? `  ${length}` : '')], ...note];
}

function completedLine(task: LiveTask, width: number): Line {
  const { end, description, project = '' } = task.fields;
  const day = fitted([muted(end === undefined ? 'no date' : `${shortWeekday(end)} ${isoDay(end).slice(5)}`)], 11);
  const line = [gap(1), stateMark(task), gap(1), ...day, span(description.slice(0, 300)), gap(2)];
  return clipped([...line, span(project, { tone: 'muted', ...projectStyle(project) })], width - 1);
}

export function timesheetList(state: State): List {
  const lines = headLines(state).length + completed(state).length;
  return scrollingList(timeState.of(state).position.top, lines, Math.max(1, mainSize(state).height - 2), (top) =>
    timeState.with(state, { position: { index: top, top } }),
  );
}

export function timesheetPage(state: State): { lines: Line[]; footnote?: Line } {
  const { top, height, length } = timesheetList(state);
  const head = headLines(state);
  const tasks = completed(state).slice(Math.max(0, top - head.length), Math.max(0, top + height - head.length));
  const below = length - 1 - top;
  return {
    lines: [[], ...head.slice(top, top + height), ...tasks.map((task) => completedLine(task, mainSize(state).width))],
    footnote: below > 0 ? [muted(`${below} more below`)] : undefined,
  };
}
