import { periodOf } from '../../model/dates.ts';
import type { Interval } from '../../model/interval.ts';
import type { Instant } from '../../model/task.ts';
import { scopeOf, settingsIn } from '../../services/board.ts';
import { loggedIntervals, projectNames } from '../../services/running.ts';
import { type Position, positionIn, TOP } from '../../state/position.ts';
import { filtersTest, isFiltered } from '../../state/rows.ts';
import { derive, type State } from '../../state/state.ts';
import { viewState } from '../../state/view.ts';
import { passes, withTasks } from '../../time/owners.ts';
import { hasTarget, type Targets } from '../../time/targets.ts';
import { type Grouping, piecesOf, totalsBy } from '../../time/totals.ts';

export interface TimeState {
  readonly period: 'day' | 'week' | 'month' | 'year';
  /** Periods from the present one. */
  readonly offset: number;
  /** Without it, intervals are listed rather than totals. */
  readonly by?: Grouping;
  /** The grid and the completed tasks take the place of the chart and the list. */
  readonly showsTimesheet?: boolean;
  readonly position: Position;
  /** The start of the interval that the cursor follows, once it has been moved. */
  readonly followed?: Instant;
}

export const timeState = viewState('time', { period: 'week', offset: 0, position: TOP });

export const timeRange = derive(
  (state) => [
    timeState.of(state).period,
    timeState.of(state).offset,
    periodOf('day', state.now).start,
    settingsIn(state).weekStart,
  ],
  (period, offset, today, weekStart) => periodOf(period, today, offset, weekStart),
);

const allPieces = derive(
  (state) => [
    state.time.intervals,
    loggedIntervals(state),
    timeRange(state),
    state.now,
    state.time.running,
    projectNames(state),
    scopeOf(state).board.tasks,
  ],
  (tracked, logged, range, now, running, projects, tasks) => {
    // `now` moves once a minute, so an interval that has just begun may start after it.
    const open = [running, ...logged.filter(({ end }) => end === undefined)];
    const until = Math.max(now, ...open.map((it) => (it?.start ?? 0) + 1));
    return withTasks(piecesOf(tracked, logged, range, until, projects), tasks, projects);
  },
);

export const timePieces = derive(
  (state) => [allPieces(state), isFiltered(state) ? filtersTest(state) : undefined],
  (pieces, test) => (test ? pieces.filter((piece) => passes(piece, test)) : pieces),
);

/** The target is for all work, so a filtered list shows no balance. */
export const shownTargets = (state: State): Targets | undefined =>
  hasTarget(state.config) && !isFiltered(state) ? state.config : undefined;

export const timeIntervals = derive(
  (state) => [timePieces(state)],
  (pieces) => [...new Set(pieces.map(({ interval }) => interval))].reverse(),
);

/** The cursor stays on its interval when others come or go. */
export function timePosition(state: State): Position {
  const { position, followed, by } = timeState.of(state);
  const index = by ? -1 : timeIntervals(state).findIndex(({ start }) => start === followed);
  return index < 0 ? position : { ...position, index };
}

export function selectedInterval(state: State): Interval | undefined {
  const intervals = timeIntervals(state);
  const { by, showsTimesheet } = timeState.of(state);
  return by || showsTimesheet ? undefined : intervals[positionIn(timePosition(state), intervals.length, 1).index];
}

export const timeTotals = derive(
  (state) => [timePieces(state), timeState.of(state).by],
  (pieces, by) => {
    const totals = by ? totalsBy(by, pieces) : [];
    return by === 'project' || by === 'tag' || by === 'task'
      ? totals.sort((a, b) => b.milliseconds - a.milliseconds)
      : totals;
  },
);
