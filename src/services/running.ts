import { sum } from '../model/collections.ts';
import { type Interval, lengthOf } from '../model/interval.ts';
import { isActive, type LiveTask } from '../model/live-task.ts';
import type { Instant } from '../model/task.ts';
import { isEntryOf, isIntervalOf } from '../time/tags.ts';
import { projectsOf, scopeOf, sourceOf } from './board.ts';
import type { Data } from './data.ts';
import { derive } from './data.ts';

// What is on the clock, and the time spent on a task, from Timewarrior and the logs together.

export const projectNames = derive(
  (state) => [scopeOf(state).board.tasks, projectsOf(state)],
  (tasks, projects): ReadonlySet<string> =>
    new Set([...tasks.flatMap(({ fields }) => fields.project ?? []), ...projects.map(({ name }) => name)]),
);

/** Archived projects too: their time was still spent. */
export const loggedIntervals = derive(
  (state) => [state.sources],
  (sources) => sources.flatMap(({ content }) => content.project?.page?.intervals ?? []),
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
export function runningOf(state: Data): Running | undefined {
  const { running, isUsable } = state.time;
  const active = activeTasks(state);
  if (running) {
    const task = active.find(({ fields }) => isIntervalOf(running, fields, projectNames(state)));
    return { task, text: task?.fields.description ?? (running.tags.join(' ') || 'untagged'), since: running.start };
  }
  const entry = openLogEntry(state);
  if (entry) {
    const task = active.find(
      ({ fields, source }) =>
        sourceOf(state, source).workLog && fields.project === entry.project && fields.start === entry.start,
    );
    return { task, text: task?.fields.description ?? entry.project ?? '', since: entry.start };
  }
  // A task in progress in a shared plan may be anyone's, unless it was started here.
  const task = active.find(({ isInPlan, uuid }) => !isInPlan || uuid === state.lastStarted?.uuid);
  const since = task?.isInPlan ? state.lastStarted?.at : task?.fields.start;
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
export function timeSpentOn(state: Data, task: LiveTask): number {
  const isLogged = (entry: Interval): boolean => isEntryOf(entry, task.fields);
  const tracked = (state.time.history ?? []).filter((interval) =>
    isIntervalOf(interval, task.fields, projectNames(state)),
  );
  return sum(
    [...tracked, ...loggedIntervals(state).filter(isLogged)].map((interval) => lengthOf(interval, Date.now())),
  );
}
