import { type Change, invertAll, update } from '../../model/change.ts';
import { unique } from '../../model/collections.ts';
import type { Instant, Patch, Task } from '../../model/task.ts';
import { quoted } from '../../model/wording.ts';
import { settingsOf } from '../../query/settings.ts';
import { taskCommands } from '../../query/task-commands.ts';
import { dateFieldsOf } from '../../query/task-json.ts';
import { isSafeText } from '../../query/task-verbs.ts';
import type { Inputs } from '../../system/file-cache.ts';
import { expandPath } from '../../system/paths.ts';
import { runInTerminal } from '../../system/process.ts';
import { serial } from '../../system/serial.ts';
import { watchPaths } from '../../system/watch.ts';
import {
  type Content,
  type Database,
  lacksFinished,
  type Outcome,
  type Source,
  type Storable,
  type Undo,
} from '../source.ts';
import { findTaskrc, TaskClient } from './client.ts';
import { parseExport, SOURCE_ID } from './export.ts';
import { HookTalk } from './hook-talk.ts';
import type { Job } from './job.ts';
import { Replica } from './replica.ts';
import { failureOf, messageLines } from './reply.ts';
import { asRetry, inverseOfRetry } from './retrying.ts';
import { isAtLeast, whyNoSync } from './setup.ts';
import { toStorableInTaskwarrior } from './storable.ts';
import { deletionPatch, takingBack } from './taking-back.ts';
import { storeChanges } from './writing.ts';

const ATTRIBUTES = 'description project tags priority due scheduled wait until recur depends'.split(' ');

/** A new task that was not read back may hold anything by now, so its undo only deletes it. */
function inverseOf({ effect, isConfirmed }: Job): Change[] {
  if (effect?.kind !== 'create' || isConfirmed) return invertAll(effect ? [effect] : []);
  return [update(effect.task, deletionPatch(effect.task)) ?? []].flat();
}

function refusalsOf(jobs: readonly Job[]): Outcome['refused'] {
  return jobs.flatMap(({ asked, failure, hasFailedAlone }) => {
    const name = hasFailedAlone && jobs.length > 1 ? `${quoted(asked.task.fields.description)}: ` : '';
    return failure ? { change: asked, reason: name + failure } : [];
  });
}

export class TaskwarriorSource implements Source, Database {
  readonly id = SOURCE_ID;
  readonly place = `${SOURCE_ID}:${findTaskrc()}:${process.env.TASKDATA ? expandPath(process.env.TASKDATA) : ''}`;
  readonly label = 'Taskwarrior';
  readonly badge = '';
  readonly abilities = { attributes: ATTRIBUTES, keepsDeleted: true, holdsLinks: true };
  readonly database: Database = this;
  readonly #replica: Replica;
  /** Parallel calls fail on some versions, and can overwrite each other. */
  readonly #serial = serial();
  readonly #hookTalk = new HookTalk();
  #allowsUpkeep = true;
  #afterCalls: (() => void) | undefined;

  constructor(timeoutMs: number) {
    this.#replica = new Replica(new TaskClient(timeoutMs));
  }

  get content(): Content {
    return this.#replica.content;
  }

  #queue<T>(job: () => Promise<T>): Promise<T> {
    return this.#serial(async () => {
      const result = await job();
      this.#afterCalls?.();
      return result;
    });
  }

  recall(): Promise<void> {
    return this.#serial(() => this.#replica.recall());
  }

  readOnlyWritten(isLimited: boolean): void {
    this.#replica.isLimited = isLimited;
  }

  peek(): Promise<Inputs> {
    return this.#serial(() => this.#replica.peek());
  }

  keepSetup(): void {
    this.#replica.keepsSetup = true;
  }

  wantFinished(since: Instant): void {
    this.#replica.wantsFinishedSince = since;
  }

  allowUpkeep(isAllowed = true): void {
    this.#allowsUpkeep = isAllowed;
  }

  isUpkeepDue(now: Instant): boolean {
    return this.#replica.isUpkeepDue(now);
  }

  /** A change made in a shell must not renumber the tasks: the next `task 2 done` there would hit another. */
  load(): Promise<void> {
    return this.#queue(async () => {
      const replica = this.#replica;
      const withUpkeep = this.#allowsUpkeep;
      this.#allowsUpkeep = false;
      if (withUpkeep && replica.knownSetup) await replica.setup({ afresh: true });
      const isShort = lacksFinished(replica.content, replica.wantsFinishedSince);
      if (withUpkeep || isShort || !replica.isCurrent()) await replica.read({ withUpkeep });
    });
  }

  watch(onChange: () => void): () => void {
    const files = (): string[] => unique([findTaskrc() ?? [], this.#replica.files()].flat());
    // Queued, so that events caused by a call of our own are judged once it has ended.
    const check = async (): Promise<void> => {
      if (!(await this.#serial(async () => this.#replica.isCurrent()))) onChange();
    };
    let stopWatching = watchPaths(files, check);
    // The taskrc may name other files now, and someone may have written during the last read.
    this.#afterCalls = () => {
      stopWatching();
      stopWatching = watchPaths(files, check);
      void check();
    };
    return () => {
      this.#afterCalls = undefined;
      stopWatching();
    };
  }

  toStorable(task: Task, patch: Patch): Storable {
    const setup = this.#replica.knownSetup;
    const isVersion2 = setup !== undefined && !isAtLeast(setup, 3);
    return toStorableInTaskwarrior(task, patch, settingsOf(this.content.taskrc).taskrc, isVersion2);
  }

  /** Reads the tasks of these changes, unless they are known and nothing has been written since. */
  async #catchUp(changes: readonly Change[], mayExist: boolean): Promise<void> {
    const known = new Set(this.content.tasks.map(({ uuid }) => uuid));
    const isKnown = ({ kind, task }: Change): boolean => known.has(task.uuid) || (kind === 'create' && !mayExist);
    const needsNoTask = this.#replica.isLimited && !mayExist && changes.every(({ kind }) => kind === 'create');
    if (needsNoTask || (this.#replica.isCurrent() && changes.every(isKnown))) return;
    await this.#replica.read({ including: changes.map(({ task }) => task.uuid) });
  }

  async #store(changes: readonly Change[], isUndo: boolean): Promise<Job[]> {
    const replica = this.#replica;
    const jobs = await storeChanges(replica, changes, isUndo);
    const including = jobs.flatMap(({ uuid, effect }) => (effect ? uuid : []));
    // A new series gets its first instance at once. If this read fails, the next key tries again.
    if (replica.needUpkeep(including)) await replica.read({ including, withUpkeep: true }).catch(() => undefined);
    return jobs;
  }

  /** `isUndone` is whether the user's own edit is now taken back, so that the reversal of these jobs is a redo. */
  #outcomeOf(jobs: readonly Job[], isUndone: boolean, isRetry = false): Outcome {
    // What a killed run stored is found done, and can be undone all the same.
    const inverseOfJob = (job: Job): Change[] =>
      isRetry && !job.failure && (!job.effect || job.asked.kind === 'update')
        ? inverseOfRetry(job.asked)
        : inverseOf(job);
    const { news, chatter } = this.#hookTalk.sorted(unique(jobs.flatMap(({ said }) => said)));
    const changes = jobs.toReversed().flatMap(inverseOfJob);
    return {
      undo: changes.length > 0 ? { changes, isRedo: isUndone, hadSync: this.whyNoSync() === undefined } : undefined,
      refused: refusalsOf(jobs),
      notes: unique([...news, ...jobs.flatMap((job) => job.notes)]),
      chatter,
    };
  }

  undo({ changes, isRedo = false, hadSync }: Undo, isRetry = false): Promise<Outcome> {
    return this.#queue(async () => {
      await this.#catchUp(changes, true);
      const { tasks } = this.content;
      const mayPurge = isRedo || (!hadSync && this.whyNoSync() !== undefined);
      const reversal = takingBack(isRetry ? asRetry(changes, tasks) : changes, tasks, mayPurge);
      const outcome = this.#outcomeOf(await this.#store(reversal.changes, true), !isRedo, isRetry);
      return { ...outcome, notes: [...reversal.notes, ...(outcome.notes ?? [])] };
    });
  }

  writeTogether(lists: readonly (readonly Change[])[]): Promise<Outcome[]> {
    return this.#queue(async () => {
      await this.#catchUp(lists.flat(), false);
      const jobs = await this.#store(lists.flat(), false);
      return lists.map(({ length }) => this.#outcomeOf(jobs.splice(0, length), false));
    });
  }

  write(changes: readonly Change[], isRetry = false): Promise<Outcome> {
    return this.#queue(async () => {
      await this.#catchUp(changes, isRetry);
      const jobs = await this.#store(isRetry ? asRetry(changes, this.content.tasks) : changes, false);
      const outcome = this.#outcomeOf(jobs, false, isRetry);
      const asAsked = ({ task }: Change): Change[] => changes.filter((it) => it.task.uuid === task.uuid);
      return {
        ...outcome,
        refused: outcome.refused?.flatMap(({ change, reason }) =>
          asAsked(change).map((it) => ({ change: it, reason })),
        ),
      };
    });
  }

  script(changes: readonly Change[]): string[] {
    return taskCommands(changes, settingsOf(this.content.taskrc));
  }

  fetch(project: string, uuids: readonly string[]): Promise<Task[]> {
    return this.#queue(async () => {
      const { taskrc } = await this.#replica.setup();
      const tasks: Task[] = [];
      // The name is the user's text, which must not reach a filter, so the choice is made here.
      await parseExport(
        await this.#replica.client.export([], { withUpkeep: true }),
        dateFieldsOf(taskrc),
        ({ task }) => {
          if (task.fields.project === project || uuids.includes(task.uuid)) tasks.push(task);
        },
      );
      this.#replica.content = { ...this.content, taskrc };
      return tasks;
    });
  }

  #command(args: readonly string[]): Promise<string> {
    return this.#queue(async () => {
      const ran = await this.#replica.client.write(args);
      if (ran.exitCode !== 0) throw new Error(failureOf(ran));
      return messageLines(`${ran.stdout}\n${ran.stderr}`).join(' · ');
    });
  }

  async setContext(name: string | undefined): Promise<void> {
    if (name !== undefined && !isSafeText(name)) throw new Error(`task cannot be told the name “${name}” safely`);
    await this.#command(['config', 'context', ...(name === undefined ? [''] : ['--', name])]);
  }

  async configure(name: string, value: string): Promise<void> {
    await this.#command(['config', name, value]);
  }

  whyNoSync(): string | undefined {
    const setup = this.#replica.knownSetup;
    return setup ? whyNoSync(setup) : 'The taskrc has not been read yet';
  }

  sync(): Promise<string> {
    return this.#command(['sync']);
  }

  runInTerminal(args: readonly string[]): Promise<number> {
    return this.#queue(() => runInTerminal('task', args));
  }
}
