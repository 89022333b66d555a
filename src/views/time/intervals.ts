import { periodOf } from '../../model/dates.ts';
import type { Interval } from '../../model/interval.ts';
import type { LiveTask } from '../../model/live-task.ts';
import { type Instant, isWithinProject } from '../../model/task.ts';
import { settingsIn } from '../../services/board.ts';
import { loggedIntervals, projectNames } from '../../services/running.ts';
import { type Position, positionIn, TOP } from '../../state/position.ts';
import { userTest } from '../../state/rows.ts';
import { derive, type State } from '../../state/state.ts';
import { viewState } from '../../state/view.ts';
import { unguarded } from '../../time/tags.ts';
import { type Grouping, type Piece, piecesOf, totalsBy } from '../../time/totals.ts';

export interface TimeState {
  readonly period: 'day' | 'week' | 'month' | 'year';
  /** Periods from the present one. */
  readonly offset: number;
  /** Without it, intervals are listed rather than totals. */
  readonly by?: Grouping;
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

/** So that the filter bar's words, tags and project work on intervals too. */
function asTask({ interval: { tags, annotation = '' }, project }: Piece): LiveTask {
  const words = project === undefined || tags.includes(project) ? tags : [project, ...tags];
  const fields = { description: [...words, annotation].join(' '), status: 'pending', project, tags } as const;
  return { uuid: '', source: '', fields, status: 'pending', blocked: false, blocking: false, urgency: 0 };
}

export const timePieces = derive(
  (state) => [
    state.time.intervals,
    loggedIntervals(state),
    timeRange(state),
    state.now,
    state.time.running,
    projectNames(state),
    state.filters,
    userTest(state).matches,
  ],
  (tracked, logged, range, now, running, projects, { project, tags, filter }, matches) => {
    // `now` moves once a minute, so an interval that has just begun may start after it.
    const open = [running, ...logged.filter(({ end }) => end === undefined)];
    const until = Math.max(now, ...open.map((it) => (it?.start ?? 0) + 1));
    return piecesOf(tracked, logged, range, until, projects).filter(
      (piece) =>
        tags.every((tag) => piece.interval.tags.map(unguarded).includes(tag)) &&
        (filter === '' || matches(asTask(piece))) &&
        (project === undefined || isWithinProject(piece.project, project)),
    );
  },
);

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
  return timeState.of(state).by ? undefined : intervals[positionIn(timePosition(state), intervals.length, 1).index];
}

export const timeTotals = derive(
  (state) => [timePieces(state), timeState.of(state).by],
  (pieces, by) => {
    const totals = by ? totalsBy(by, pieces) : [];
    return by === 'project' || by === 'tag' ? totals.sort((a, b) => b.milliseconds - a.milliseconds) : totals;
  },
);
