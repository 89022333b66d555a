import TinyQueue from 'tinyqueue';
import { addTo, compare } from './collections.ts';
import { type Dependencies, type DependencyNode, isGroup } from './dependencies.ts';
import { minutesOf } from './effort.ts';
import { isOpen, type LiveTask } from './live-task.ts';
import type { Forecast } from './schedule.ts';
import type { Instant } from './task.ts';
import { type WorkWeek, workClock } from './work-clock.ts';

// A plan that can be met: each person does one thing at a time. Whoever is free takes the ready task that is due first.

export interface Planned extends Omit<Forecast, 'unknown'> {
  /** The task whose end lets this one begin: a prerequisite, or the one that its person does before. */
  readonly behind?: LiveTask;
}

type Node = DependencyNode<LiveTask>;

/** In the times of `workClock`. */
interface Job {
  readonly task?: LiveTask;
  readonly rank: number;
  readonly minutes: number | undefined;
  readonly people: readonly string[];
  readonly dependants: Job[];
  /** How many of its prerequisites have not been given a time yet. */
  unmet: number;
  /** Until it has begun, the earliest time at which it could. */
  begin: number;
  end: number;
  behind?: Job;
}

/** The ready jobs that need the same people. */
interface Team {
  readonly people: readonly string[];
  readonly ready: TinyQueue<Job>;
}

/** Who does the tasks of a source in which nobody is assigned any. No name is empty. */
const OWNER = '';
const NEVER = Number.MAX_SAFE_INTEGER;

const byPriority = (a: Job, b: Job): number =>
  compare(a.task?.fields.due ?? NEVER, b.task?.fields.due ?? NEVER) ||
  Number(a.task?.fields.start === undefined) - Number(b.task?.fields.start === undefined) ||
  a.rank - b.rank;

type Clock = ReturnType<typeof workClock>;

function jobsOf(tasks: readonly LiveTask[], { order, needs }: Dependencies<LiveTask>, week: WorkWeek, clock: Clock) {
  const shared = new Set(tasks.flatMap(({ source, fields }) => (fields.assignees?.length ? source : [])));
  const jobs = new Map<Node, Job>();
  const jobOf = (node: Node): Job => {
    const known = jobs.get(node);
    if (known) return known;
    const task = isGroup(node) ? undefined : node;
    const isWork = task !== undefined && isOpen(task) && task.status !== 'recurring';
    const { startdate, wait, scheduled, assignees, milestone } = task?.fields ?? {};
    const days = [startdate ?? wait, isWork ? scheduled : undefined].filter((day) => day !== undefined);
    const minutes = isWork ? (minutesOf(task, week) ?? (milestone ? 0 : undefined)) : 0;
    const people = task && minutes ? (shared.has(task.source) ? (assignees ?? []) : [OWNER]) : [];
    const begin = Math.max(0, ...days.map(clock.timeOf));
    const job = { task, rank: jobs.size, minutes, people, dependants: [], unmet: 0, begin, end: begin };
    jobs.set(node, job);
    return job;
  };
  for (const task of tasks) if (isOpen(task)) jobOf(task);
  // Of a cycle, only the links that follow this order are kept.
  const earlier = new Set<Node>();
  for (const node of order.flat()) {
    const job = jobOf(node);
    for (const other of needs(node)) {
      if (!earlier.has(other)) continue;
      jobOf(other).dependants.push(job);
      job.unmet++;
    }
    earlier.add(node);
  }
  return jobs;
}

/** Gives each job its times, moving from one moment at which something ends or becomes ready to the next. */
function giveTimes(jobs: readonly Job[], clock: Clock): void {
  const events = new TinyQueue<{ at: number; job: Job; isEnd: boolean }>([], (a, b) => a.at - b.at);
  const teams = new Map<string, Team>();
  const teamsOf = new Map<string, Team[]>();
  const lastJobOf = new Map<string, Job>();

  const release = (job: Job): void => {
    if (job.minutes) job.begin = clock.working(job.begin);
    events.push({ at: job.begin, job, isEnd: false });
  };
  const waitFor = (job: Job, other: Job | undefined): void => {
    if (other && other.end > 0 && other.end >= job.begin) [job.begin, job.behind] = [other.end, other];
  };
  const start = (job: Job): void => {
    for (const person of job.people) {
      if ((lastJobOf.get(person)?.end ?? 0) > job.begin) waitFor(job, lastJobOf.get(person));
      lastJobOf.set(person, job);
    }
    job.end = clock.after(job.begin, job.minutes ?? 0);
    if (job.people.length > 0) events.push({ at: job.end, job, isEnd: true });
    for (const next of job.dependants) {
      waitFor(next, job);
      if (--next.unmet === 0) release(next);
    }
  };
  const teamOf = ({ people }: Job): Team => {
    const name = people.toSorted().join('\n');
    const team = teams.get(name) ?? { people, ready: new TinyQueue([], byPriority) };
    if (!teams.has(name)) for (const person of people) addTo(teamsOf, person, team);
    teams.set(name, team);
    return team;
  };

  for (const job of jobs) if (job.unmet === 0) release(job);
  for (let now = events.peek()?.at; now !== undefined; now = events.peek()?.at) {
    const affected = new Set<Team>();
    while (events.peek()?.at === now) {
      const { job, isEnd } = events.pop() ?? {};
      if (!job) break;
      if (isEnd) for (const team of job.people.flatMap((person) => teamsOf.get(person) ?? [])) affected.add(team);
      else if (job.people.length === 0) start(job);
      else {
        teamOf(job).ready.push(job);
        affected.add(teamOf(job));
      }
    }
    const time = now;
    const isFree = (person: string): boolean => (lastJobOf.get(person)?.end ?? 0) <= time;
    const next = [...affected].flatMap(({ ready }) => ready.peek() ?? []).sort(byPriority);
    for (const job of next) if (job.people.every(isFree) && teamOf(job).ready.pop()) start(job);
  }
}

/** The last jobs of each source, and the chains that hold them up. */
function criticalJobs(jobs: readonly Job[]): Set<Job> {
  const ends = new Map<string | undefined, number>();
  const open = jobs.filter(({ task, minutes, behind }) => task && isOpen(task) && (minutes || behind));
  for (const { task, end } of open) ends.set(task?.source, Math.max(ends.get(task?.source) ?? 0, end));
  const critical = new Set(open.filter(({ task, end }) => end === ends.get(task?.source)));
  for (const { behind } of critical) if (behind) critical.add(behind);
  return critical;
}

export function levelled(
  tasks: readonly LiveTask[],
  dependencies: Dependencies<LiveTask>,
  week: WorkWeek,
  now: Instant,
): (task: LiveTask) => Planned {
  const clock = workClock(week, now);
  const jobs = jobsOf(tasks, dependencies, week, clock);
  giveTimes([...jobs.values()], clock);
  const critical = criticalJobs([...jobs.values()]);
  return (task) => {
    const job = jobs.get(task);
    const finish = clock.dayOf(job?.end ?? 0);
    let behind = job?.behind;
    while (behind && !(behind.task && isOpen(behind.task))) ({ behind } = behind);
    return {
      begin: clock.dayOf(job?.begin ?? 0),
      finish,
      minutes: job ? job.minutes : 0,
      late: isOpen(task) && finish > (task.fields.due ?? finish),
      critical: job !== undefined && isOpen(task) && critical.has(job),
      behind: behind?.task,
    };
  };
}
