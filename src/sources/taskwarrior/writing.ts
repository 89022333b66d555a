import { applyChanges, type Change, linksCutBy } from '../../model/change.ts';
import { maximum } from '../../model/collections.ts';
import { compactUtc } from '../../model/dates.ts';
import { byUuid, type Task } from '../../model/task.ts';
import { linkOrder, STUCK, templatesFirst } from '../../model/write-order.ts';
import { type Settings, settingsOf } from '../../query/settings.ts';
import { clearedDefaults, contextDefaults, withoutDefaults } from '../../query/task-commands.ts';
import { dateFieldsOf } from '../../query/task-json.ts';
import { argumentsOf, type VerbCall, verbCallsFor } from '../../query/task-verbs.ts';
import { reasonOf } from '../../system/errors.ts';
import type { RunResult } from '../../system/process.ts';
import { uuidFilter } from './client.ts';
import { newTaskLine, readWhole, updatedTaskLine } from './importing.ts';
import { Job } from './job.ts';
import type { Replica } from './replica.ts';
import { countOf, failureOf, messagesOf, TRACE_HOOKS, tracedChange } from './reply.ts';
import { hasWriteHooks, isAtLeast, type Setup } from './setup.ts';

/** On version 3 each further task costs about a third of a call, and a call must end well within its time limit. */
const MOST_TASKS_IN_CALL = 10;
/** A new task costs less, but thousands in one import would still pass the limit. */
const MOST_NEW_TASKS_IN_CALL = 100;

/** Matches only tasks that have not been modified since they were read, so that `task` checks and writes in one go. */
function unchangedFilter(tasks: readonly Task[]): string[] {
  const modified = maximum(tasks.map(({ fields }) => fields.modified ?? 0));
  const check = modified === 0 ? 'modified.none:' : `modified.by:${compactUtc(modified)}`;
  return [...uuidFilter(tasks.map(({ uuid }) => uuid)), check];
}

/** Only a task that Taskwarrior has never seen should get the taskrc's defaults. */
const isNew = ({ kind, task }: Change): boolean => kind === 'create' && task.fields.modified === undefined;

/** One go at storing some changes: which calls of `task` are made, and in what order. */
class Writing {
  readonly #replica: Replica;
  readonly #setup: Setup;
  readonly #settings: Settings;
  readonly #hasHooks: boolean;
  readonly #keepsDates: boolean;
  readonly #jobs: readonly Job[];

  constructor(replica: Replica, setup: Setup, jobs: readonly Job[], keepsDates: boolean) {
    this.#replica = replica;
    this.#setup = setup;
    this.#settings = settingsOf(setup.taskrc);
    this.#hasHooks = hasWriteHooks(setup.taskrc);
    this.#keepsDates = keepsDates;
    this.#jobs = jobs;
  }

  /** Reads the tasks, and holds each job that is still to be done against them. */
  async #read(): Promise<void> {
    await this.#replica.read({ including: this.#jobs.map(({ uuid }) => uuid) });
    this.#check();
  }

  #check(): void {
    const tasks = byUuid(this.#replica.content.tasks);
    for (const job of this.#jobs) job.check(tasks.get(job.uuid), this.#replica.flaws.get(job.uuid));
    // Links are cut for the sake of a purge, so they stay if that is refused.
    const spared = this.#jobs.flatMap(({ asked, uuid, failure }) => (asked.kind === 'remove' && failure ? uuid : []));
    for (const job of this.#jobs)
      if (job.left && linksCutBy(job.asked).some((uuid) => spared.includes(uuid))) job.fail('Dependencies on it stay');
  }

  async #call(jobs: readonly Job[], args: readonly string[], input?: string): Promise<RunResult> {
    const ran = await this.#replica.client.write([...(this.#hasHooks ? [TRACE_HOOKS] : []), ...args], input);
    for (const job of ran.exitCode === 0 ? jobs : []) {
      job.said.push(...messagesOf(ran));
      if (this.#hasHooks) job.trace(tracedChange(ran, job.uuid, dateFieldsOf(this.#setup.taskrc)));
    }
    return ran;
  }

  async #callOrThrow(jobs: readonly Job[], args: readonly string[], input?: string): Promise<void> {
    const ran = await this.#call(jobs, args, input);
    if (ran.exitCode !== 0) throw new Error(failureOf(ran));
  }

  #verbCalls(change: Change | undefined): VerbCall[] | undefined {
    if (change?.kind === 'remove') return [{ verb: 'delete', modifications: ['start:'] }];
    const options = {
      now: this.#keepsDates ? undefined : Date.now(),
      takesHyphensInTags: isAtLeast(this.#setup, 3, 5),
    };
    return change?.kind === 'update' ? verbCallsFor(change, this.#settings, options) : undefined;
  }

  /** The first jobs, as far as one call can do them all. With hooks one at a time, so that a refusal costs only one. */
  #nextBatch(jobs: readonly Job[]): Job[] {
    const kindOf = ({ left }: Job): string | undefined => {
      if (left?.kind === 'create') return isNew(left) ? `new ${clearedDefaults(left.task)}` : 'restored';
      const calls = this.#verbCalls(left);
      return calls?.length === 1 && left?.task.fields.modified !== undefined ? JSON.stringify(calls) : undefined;
    };
    const [first, ...others] = jobs.slice(
      0,
      jobs[0]?.left?.kind === 'create' ? MOST_NEW_TASKS_IN_CALL : MOST_TASKS_IN_CALL,
    );
    const kind = first && !this.#hasHooks ? kindOf(first) : undefined;
    const end = others.findIndex((job) => kind === undefined || kindOf(job) !== kind);
    return jobs.slice(0, 1 + (end < 0 ? others.length : end));
  }

  async #create(jobs: readonly Job[]): Promise<void> {
    const { taskrc } = this.#setup;
    const overrides = jobs.every(({ asked }) => isNew(asked)) ? contextDefaults(taskrc) : withoutDefaults(taskrc);
    const lines = jobs.map(({ asked }) => newTaskLine(asked.task, taskrc));
    const cleared = jobs[0] ? clearedDefaults(jobs[0].asked.task) : [];
    await this.#callOrThrow(jobs, [...overrides, ...cleared, 'import'], lines.join(''));
  }

  /** Gives whether it was imported. It is not if anything was written since the task was read. */
  async #import(job: Job): Promise<boolean> {
    const whole = await readWhole(this.#replica, job.uuid);
    const change = job.sendFittedTo(whole?.task, whole?.flaw);
    if (!whole || change?.kind !== 'update') return true;
    if (!whole.isCurrent()) return false;
    const { taskrc } = this.#setup;
    await this.#callOrThrow([job], [...withoutDefaults(taskrc), 'import'], updatedTaskLine(whole, change, taskrc));
    return true;
  }

  /** Gives how many of the tasks were changed. The others have been modified since they were read. */
  async #useVerbs(jobs: readonly Job[], tasks: readonly Task[], calls: readonly VerbCall[]): Promise<number> {
    for (const [index, call] of calls.entries()) {
      const filter = index === 0 ? unchangedFilter(tasks) : uuidFilter(tasks.map(({ uuid }) => uuid));
      const ran = await this.#call(jobs, [...filter, ...argumentsOf(call)]);
      const count = countOf(ran);
      if (index === 0 && count !== undefined && count < jobs.length) return count;
      if (ran.exitCode !== 0) throw new Error(failureOf(ran));
    }
    return jobs.length;
  }

  /** Afterwards each job is done, has failed, or is left to be tried again on the task as it is now. */
  async #attempt(jobs: readonly Job[], closesCycle: boolean): Promise<void> {
    const changes = jobs.flatMap((job) => job.send() ?? []);
    const [[job], [change]] = [jobs, changes];
    if (!job || !change) return;
    const calls = closesCycle ? undefined : this.#verbCalls(change);
    let count = jobs.length;
    if (change.kind === 'create') await this.#create(jobs);
    else if (!calls) count = Number(await this.#import(job));
    else if (change.kind === 'update' || change.task.fields.status !== 'deleted')
      count = await this.#useVerbs(
        jobs,
        changes.map(({ task }) => task),
        calls,
      );
    for (const each of jobs) each.answered(count === jobs.length ? 'stored' : count === 0 ? 'skipped' : 'unknown');
    if (count < jobs.length && calls) await this.#read();
    else if (count < jobs.length) job.retry();
  }

  /** After each failure the rest is planned anew. Until one, links are stored as asked: undo may bring back a cycle. */
  async #storeAll(): Promise<void> {
    const stored = this.#replica.content.tasks;
    const jobOf = new Map(this.#jobs.map((job) => [job.asked, job]));
    const changesOf = (test: (job: Job) => unknown): Change[] => this.#jobs.filter(test).map(({ asked }) => asked);
    const failures = (): number => changesOf((job) => job.failure).length;
    while (this.#jobs.some(({ left }) => left)) {
      const failed = failures();
      const done = changesOf(({ left, failure }) => !left && !failure);
      const pending = templatesFirst(changesOf(({ left }) => left));
      const { sound, stuck } = linkOrder(pending, { stored, asked: [...jobOf.keys()], done });
      for (const change of failed > 0 ? stuck : []) jobOf.get(change)?.fail(STUCK);
      const planned = failures();
      let queue = [...sound, ...stuck].flatMap((change) => jobOf.get(change) ?? []);
      while (queue[0] && failures() === planned) {
        const closesCycle = stuck.includes(queue[0].asked);
        const batch = closesCycle ? [queue[0]] : this.#nextBatch(queue);
        await this.#attempt(batch, closesCycle).catch((error) => {
          for (const job of batch) job.fail(reasonOf(error), batch.length === 1);
        });
        queue = queue.filter(({ left }) => left);
      }
    }
  }

  async #purge(): Promise<void> {
    const jobs = this.#jobs.filter(({ asked, isStored }) => asked.kind === 'remove' && isStored);
    if (jobs.length === 0) return;
    // A template can only be purged together with its deleted instances.
    // Version 2 purges only as part of its upkeep, and otherwise just says that it has.
    const upkeep = isAtLeast(this.#setup, 3) ? [] : ['rc.gc=on'];
    const args = [...upkeep, 'rc.recurrence.confirmation=yes', ...uuidFilter(jobs.map(({ uuid }) => uuid)), 'purge'];
    await this.#callOrThrow(jobs, args).catch((error) => {
      for (const job of jobs) job.fail(reasonOf(error));
    });
  }

  /** What counts is what reads back. If that fails, `task`'s word is taken for it. */
  async #readBack(): Promise<void> {
    const replica = this.#replica;
    const including = this.#jobs.map(({ uuid }) => uuid);
    const failure = await replica.read({ including }).then(() => undefined, reasonOf);
    const sent = this.#jobs.flatMap((job) => job.assumed() ?? []);
    if (failure) replica.assume(applyChanges(replica.content.tasks, sent));
    const tasks = byUuid(replica.content.tasks);
    for (const job of this.#jobs) job.conclude(tasks.get(job.uuid), failure);
  }

  async run(): Promise<void> {
    this.#check();
    if (!this.#jobs.some(({ left }) => left)) return;
    await this.#storeAll();
    await this.#purge();
    await this.#readBack();
  }
}

/**
 * Stores changes to different tasks, which the replica must have read. With `keepsDates`, as for an undo, new notes,
 * starts and ends keep their dates to the second.
 */
export async function storeChanges(replica: Replica, changes: readonly Change[], keepsDates: boolean): Promise<Job[]> {
  const jobs = changes.map((change) => new Job(change));
  await new Writing(replica, await replica.setup(), jobs, keepsDates).run();
  return jobs;
}
