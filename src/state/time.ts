import { sum } from '../model/collections.ts';
import { periodOf } from '../model/dates.ts';
import { type Interval, lengthOf } from '../model/interval.ts';
import { isActive, type LiveTask } from '../model/live-task.ts';
import { type Instant, isWithinProject } from '../model/task.ts';
import { isIntervalOf, unguarded } from '../time/tags.ts';
import { type Piece, piecesOf, totalsBy } from '../time/totals.ts';
import { derive } from './derive.ts';
import { type Position, positionIn } from './position.ts';
import { userTest } from './rows.ts';
import type { State } from './state.ts';
import { projectsOf, scopeOf, settingsIn } from './tasks.ts';

// What the time view and the header's clock show, from Timewarrior and the logs together.

export const projectNames = derive(
  (state) => [scopeOf(state).board.tasks, projectsOf(state)],
  (tasks, projects): ReadonlySet<string> =>
    new Set([...tasks.flatMap(({ fields }) => fields.project ?? []), ...projects.map(({ name }) => name)]),
);

/** Archived projects too: their time was still spent. */
const loggedIntervals = derive(
  (state) => [state.sources],
  (sources) => sources.flatMap(({ content }) => content.project?.page?.intervals ?? []),
);

export const timeRange = derive(
  (state) => [
    state.timeView.period,
    state.timeView.offset,
    periodOf('day', state.now).start,
    settingsIn(state).weekStart,
  ],
  (period, offset, today, weekStart) => periodOf(period, today, offset, weekStart),
);

/** So that the filter bar's words, tags and project work on intervals too. */
function asTask({ interval: { tags, annotation = '' }, project }: Piece): LiveTask {
  const fields = { description: [...tags, annotation].join(' '), status: 'pending', project, tags } as const;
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
    state.narrowing,
    userTest(state).matches,
  ],
  (tracked, logged, range, now, running, projects, { project, tags, filter }, matches) =>
    // An interval that has just begun lies ahead of the minute clock.
    piecesOf(
      tracked,
      logged,
      range,
      Math.max(now, ...[running, ...logged.filter(({ end }) => end === undefined)].map((it) => (it?.start ?? 0) + 1)),
      projects,
    ).filter((piece) => {
      const hasTags = tags.every((tag) => piece.interval.tags.map(unguarded).includes(tag));
      return (
        hasTags &&
        (filter === '' || matches(asTask(piece))) &&
        (project === undefined || isWithinProject(piece.project, project))
      );
    }),
);

export const timeIntervals = derive(
  (state) => [timePieces(state)],
  (pieces) => [...new Set(pieces.map(({ interval }) => interval))].reverse(),
);

/** On its interval, wherever others that have come or gone have put that. */
export function timePosition(state: State): Position {
  const { position, followed, by } = state.timeView;
  const index = by ? -1 : timeIntervals(state).findIndex(({ start }) => start === followed);
  return index < 0 ? position : { ...position, index };
}

export function selectedInterval(state: State): Interval | undefined {
  const intervals = timeIntervals(state);
  return state.timeView.by ? undefined : intervals[positionIn(timePosition(state), intervals.length, 1).index];
}

export const timeTotals = derive(
  (state) => [timePieces(state), state.timeView.by],
  (pieces, by) => {
    const totals = by ? totalsBy(by, pieces) : [];
    return by === 'project' || by === 'tag' ? totals.sort((a, b) => b.milliseconds - a.milliseconds) : totals;
  },
);

export interface Running {
  readonly task?: LiveTask;
  readonly text: string;
  readonly since: Instant;
  /** Timewarrior is in use, but is not counting this. */
  readonly isUntracked?: boolean;
}

const activeTasks = derive(
  (state) => [scopeOf(state).board.tasks],
  (tasks) => tasks.filter(isActive).sort((a, b) => (b.fields.start ?? 0) - (a.fields.start ?? 0)),
);

/** What is on the clock: Timewarrior's interval, else an open log entry, else the task that was started last. */
export function runningOf(state: State): Running | undefined {
  const { running, isUsable } = state.time;
  const active = activeTasks(state);
  if (running) {
    const task = active.find(({ fields }) => isIntervalOf(running, fields, projectNames(state)));
    return { task, text: task?.fields.description ?? (running.tags.join(' ') || 'untagged'), since: running.start };
  }
  const entry = openLogEntry(state);
  if (entry) {
    const task = active.find(
      ({ fields, written }) =>
        written !== undefined && fields.project === entry.project && fields.start === entry.start,
    );
    return { task, text: task?.fields.description ?? entry.project ?? '', since: entry.start };
  }
  // A task in progress in a shared plan may be anyone's, unless it was started here.
  const task = active.find(({ groups, uuid }) => !groups || uuid === state.lastStarted?.uuid);
  const since = task?.groups ? state.lastStarted?.at : task?.fields.start;
  return (
    task && {
      task,
      text: task.fields.description,
      since: since ?? state.now,
      isUntracked: isUsable && state.time.isRead && state.queued.length === 0,
    }
  );
}

const openLogEntry = derive(
  (state) => [loggedIntervals(state)],
  (intervals) => intervals.findLast(({ end }) => end === undefined),
);

/** Nothing until Timewarrior has answered. */
export function timeSpentOn(state: State, task: LiveTask): number {
  const isLogged = ({ project, annotation }: Interval): boolean =>
    project === task.fields.project && annotation?.split('; ').includes(task.fields.description) === true;
  const tracked = (state.time.history ?? []).filter((interval) =>
    isIntervalOf(interval, task.fields, projectNames(state)),
  );
  return sum(
    [...tracked, ...loggedIntervals(state).filter(isLogged)].map((interval) => lengthOf(interval, Date.now())),
  );
}
