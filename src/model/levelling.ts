import TinyQueue from 'tinyqueue';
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
  /** Missing if it takes nobody's time. */
  readonly team: Team | undefined;
  readonly due: number;
  readonly isStarted: boolean;
  readonly dependants: Job[];
  /** How many of its prerequisites have not been given a time yet. */
  unmet: number;
  /** Until it has begun, the earliest time at which it could. */
  begin: number;
  end: number;
  behind?: Job;
}

interface Person {
  readonly teams: Team[];
  lastJob?: Job;
}

/** The ready jobs that need the same people. */
interface Team {
  readonly people: readonly Person[];
  readonly ready: TinyQueue<Job>;
}

/** Who does the tasks of a source in which nobody is assigned any. No name is empty. */
const OWNER = '';
const NEVER = Number.MAX_SAFE_INTEGER;

const byPriority = (a: Job, b: Job): number =>
  a.due - b.due || Number(b.isStarted) - Number(a.isStarted) || a.rank - b.rank;

type Clock = ReturnType<typeof workClock>;

function remembered<K, V>(compute: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    const value = known.get(key) ?? compute(key);
    known.set(key, value);
    return value;
  };
}

/** Gives the same team for the same names, in any order. */
function teamsByNames(): (names: readonly string[]) => Team {
  const personOf = remembered((_: string): Person => ({ teams: [] }));
  const teamOf = remembered((key: string): Team => {
    const team = { people: key.split('\n').map(personOf), ready: new TinyQueue([], byPriority) };
    for (const person of team.people) person.teams.push(team);
    return team;
  });
  return (names) => teamOf((names.length > 1 ? names.toSorted() : names).join('\n'));
}

function jobsOf(tasks: readonly LiveTask[], { order, needs }: Dependencies<LiveTask>, week: WorkWeek, clock: Clock) {
  const shared = new Set(tasks.filter(({ fields }) => fields.assignees?.length).map(({ source }) => source));
  const teamOf = teamsByNames();
  const timeOf = remembered((day?: Instant) => (day === undefined ? 0 : clock.timeOf(day)));
  const jobs = new Map<Node, Job>();
  const jobOf = (node: Node): Job => {
    const known = jobs.get(node);
    if (known) return known;
    const task = isGroup(node) ? undefined : node;
    const isWork = task !== undefined && task.status !== 'recurring';
    const { startdate, wait, scheduled, assignees, milestone, due = NEVER, start } = task?.fields ?? {};
    const minutes = isWork ? (minutesOf(task, week) ?? (milestone ? 0 : undefined)) : 0;
    const names = task && minutes ? (shared.has(task.source) ? assignees : [OWNER]) : undefined;
    const team = names?.length ? teamOf(names) : undefined;
    const begin = Math.max(0, timeOf(startdate ?? wait), isWork ? timeOf(scheduled) : 0);
    const isStarted = start !== undefined;
    const job = { task, rank: jobs.size, minutes, team, due, isStarted, dependants: [], unmet: 0, begin, end: begin };
    jobs.set(node, job);
    return job;
  };
  for (const task of tasks) if (isOpen(task)) jobOf(task);
  // Of a cycle, only the links that follow this order are kept.
  const earlier = new Set<Node>();
  for (const node of order.flat()) {
    // A finished task holds nothing up, whatever it was itself waiting for.
    if (!isGroup(node) && !isOpen(node)) continue;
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

function waitFor(job: Job, other: Job): void {
  if (other.end === 0 || other.end < job.begin) return;
  job.begin = other.end;
  job.behind = other;
}

/** Gives each job its times, moving from one moment at which something ends or becomes ready to the next. */
function giveTimes(jobs: readonly Job[], clock: Clock): void {
  const events = new TinyQueue<{ at: number; job: Job; isEnd: boolean }>([], (a, b) => a.at - b.at);

  const release = (job: Job): void => {
    if (job.minutes) job.begin = clock.working(job.begin);
    events.push({ at: job.begin, job, isEnd: false });
  };
  const start = (job: Job): void => {
    for (const person of job.team?.people ?? []) {
      if (person.lastJob && person.lastJob.end > job.begin) waitFor(job, person.lastJob);
      person.lastJob = job;
    }
    job.end = clock.after(job.begin, job.minutes ?? 0);
    if (job.team) events.push({ at: job.end, job, isEnd: true });
    for (const next of job.dependants) {
      waitFor(next, job);
      if (--next.unmet === 0) release(next);
    }
  };
  /** Takes the events of this moment, and gives the teams that may now begin something. */
  const teamsAt = (now: number): Set<Team> => {
    const affected = new Set<Team>();
    while (events.peek()?.at === now) {
      const { job, isEnd } = events.pop() ?? {};
      if (!job) break;
      if (!job.team) start(job);
      else if (isEnd) for (const { teams } of job.team.people) for (const team of teams) affected.add(team);
      else {
        job.team.ready.push(job);
        affected.add(job.team);
      }
    }
    return affected;
  };
  const startWhatCan = (now: number): void => {
    const isFree = ({ lastJob }: Person): boolean => (lastJob?.end ?? 0) <= now;
    const next: Job[] = [];
    for (const { people, ready } of teamsAt(now)) {
      const first = ready.peek();
      if (first && people.every(isFree)) next.push(first);
    }
    for (const job of next.sort(byPriority)) if (job.team?.people.every(isFree) && job.team.ready.pop()) start(job);
  };

  for (const job of jobs) if (job.unmet === 0) release(job);
  for (let now = events.peek()?.at; now !== undefined; now = events.peek()?.at) startWhatCan(now);
}

/** The last jobs of each source, and the chains that hold them up. */
function criticalJobs(jobs: readonly Job[]): Set<Job> {
  const ends = new Map<string | undefined, number>();
  const open = jobs.filter(({ task, minutes, behind }) => task && (minutes || behind));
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
  const dayOf = remembered(clock.dayOf);
  return (task) => {
    const job = jobs.get(task);
    const finish = dayOf(job?.end ?? 0);
    let behind = job?.behind;
    while (behind && !behind.task) ({ behind } = behind);
    return {
      begin: dayOf(job?.begin ?? 0),
      finish,
      minutes: job ? job.minutes : 0,
      late: isOpen(task) && finish > (task.fields.due ?? finish),
      critical: job !== undefined && critical.has(job),
      behind: behind?.task,
    };
  };
}
