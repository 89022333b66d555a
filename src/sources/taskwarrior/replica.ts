import { compactUtc, SECOND } from '../../model/dates.ts';
import type { Instant, Task } from '../../model/task.ts';
import type { Taskrc } from '../../query/settings.ts';
import { dateFieldsOf } from '../../query/task-json.ts';
import type { Problem } from '../../system/errors.ts';
import type { Inputs } from '../../system/file-cache.ts';
import type { RunResult } from '../../system/process.ts';
import { ALL_FINISHED, type Content, NO_CONTENT, NO_FINISHED } from '../source.ts';
import { type TaskClient, uuidFilter } from './client.ts';
import { type Exported, ExportMemo, parseExport } from './export.ts';
import { peekAt } from './peeking.ts';
import {
  databaseFiles,
  databaseStamp,
  isOutdated,
  readSetup,
  readsTouchDatabase,
  type Setup,
  seemsToHaveDatabase,
  stampIfQuietSince,
  version2Uuids,
} from './setup.ts';
import { keptSetup } from './setup-cache.ts';
import { readSnapshot, writeSnapshot } from './snapshot.ts';
import { type Occasion, occasionsFor } from './upkeep.ts';

// The last term is always true. Its word "pending" makes `task` skip the finished tasks, which an `or` of the three
// open statuses would not.
const UNFINISHED = ['status.not:completed', 'status.not:deleted', 'uuid.not:pending'];

/** A filter of many uuids is slow to evaluate, so past this many it is quicker to read everything. */
const MAX_UUIDS_IN_FILTER = 40;

const NOT_IMPORTED: Problem = {
  message:
    'Taskwarrior 3 does not read the tasks in the *.data files of version 2. Run task import-v2 to bring them over',
};

function filterFor(uuids: readonly string[], finishedSince: Instant): readonly string[] {
  if (finishedSince === ALL_FINISHED || uuids.length > MAX_UUIDS_IN_FILTER) return [];
  const others = [
    ...(uuids.length > 0 ? ['or', '(', ...uuidFilter(uuids), ')'] : []),
    ...(finishedSince === NO_FINISHED ? [] : ['or', `end.after:${compactUtc(finishedSince - SECOND)}`]),
  ];
  return others.length === 0 ? UNFINISHED : ['(', ...UNFINISHED, ')', ...others];
}

interface Reading {
  readonly setup: Setup;
  readonly exported: RunResult;
  /** Of the database before the export, if that is known. */
  readonly stamp?: string;
}

/** What ptui knows of the Taskwarrior database on this machine, and whether that is still true. */
export class Replica {
  readonly client: TaskClient;
  content: Content = { ...NO_CONTENT, finishedSince: NO_FINISHED };
  /** For each task that could not be read whole, the reason. */
  flaws: ReadonlyMap<string, string> = new Map();
  wantsFinishedSince = NO_FINISHED;
  /** Whether a read leaves out the tasks that it is not asked for. */
  isLimited = false;
  keepsSetup = false;
  #setup: Setup | undefined;
  /** The stamp of the database from before the last export, so that a write during it counts as unread. */
  #stamp: string | undefined;
  readonly #memo = new ExportMemo();
  #keepsSnapshot = false;
  #snapshotTaskrc: Taskrc | undefined;
  #isImported = false;
  /** Occasions that upkeep has left as they were, as it does when the taskrc turns it off. */
  #passedOver = new Set<string>();
  #nextUpkeep: { readonly tasks: readonly Task[]; readonly at: Instant } | undefined;

  constructor(client: TaskClient) {
    this.client = client;
  }

  /** As it was last read, if it has been. */
  get knownSetup(): Setup | undefined {
    return this.#setup;
  }

  async setup({ afresh = false } = {}): Promise<Setup> {
    if (afresh || !this.#setup || isOutdated(this.#setup)) {
      this.#stamp = undefined;
      const isFirst = this.keepsSetup && !this.#setup;
      this.#setup = await (isFirst ? keptSetup(this.client) : readSetup(this.client, this.#setup));
    }
    return this.#setup;
  }

  files(): string[] {
    return this.#setup ? [...this.#setup.files, ...databaseFiles(this.#setup)] : [];
  }

  /** Whether nothing has been written, to the database or the taskrc, since the last read began. */
  isCurrent(): boolean {
    return this.#setup !== undefined && !isOutdated(this.#setup) && databaseStamp(this.#setup) === this.#stamp;
  }

  /** A list that has not changed comes back as the very same list, so that nothing is derived from it again. */
  async #parse(exported: { stdout: string; intact: boolean }, taskrc: Taskrc): Promise<Content> {
    const tasks: Task[] = [];
    const flaws = new Map<string, string>();
    const take = ({ task, flaw }: Exported): void => {
      tasks.push(task);
      if (flaw) flaws.set(task.uuid, flaw);
    };
    await parseExport(exported, dateFieldsOf(taskrc), take, this.#memo);
    this.flaws = flaws;
    const known = this.content.tasks;
    const isSame = tasks.length === known.length && tasks.every((task, index) => task === known[index]);
    return { tasks: isSame ? known : tasks, problems: [...flaws.values()].map((message) => ({ message })), taskrc };
  }

  /** Fills `content` from the last run, and from now on keeps each export for the next. */
  async recall(): Promise<void> {
    this.#keepsSnapshot = true;
    const snapshot = await readSnapshot();
    if (!snapshot) return;
    const content = await this.#parse({ ...snapshot, intact: true }, snapshot.taskrc);
    this.content = { ...content, finishedSince: NO_FINISHED, isCached: true };
    this.#memo.finish();
  }

  async #migrationProblems(setup: Setup): Promise<Problem[]> {
    const uuids = this.#isImported ? [] : version2Uuids(setup);
    this.#isImported = uuids.length === 0 || (await this.client.export(uuidFilter(uuids))).stdout.includes('"uuid"');
    return this.#isImported ? [] : [NOT_IMPORTED];
  }

  async #export(filter: readonly string[], withUpkeep: boolean): Promise<RunResult> {
    const ran = await this.client.export(filter, { withUpkeep });
    // A task that has just been reopened gets its id only in the second export.
    const lacksId = withUpkeep && /^\{"id":0,.*"status":"pending"/m.test(ran.stdout);
    return lacksId ? this.client.export(filter, { withUpkeep }) : ran;
  }

  async #exportInTurn(filter: readonly string[], withUpkeep: boolean): Promise<Reading> {
    const setup = await this.setup();
    const stamp = databaseStamp(setup);
    this.#stamp = undefined;
    return { setup, stamp, exported: await this.#export(filter, withUpkeep) };
  }

  /** With nothing on screen yet, the export does not wait for the set-up. */
  async #exportAtOnce(filter: readonly string[], withUpkeep: boolean): Promise<Reading> {
    const startedAt = Date.now();
    const [exported, setup] = await Promise.allSettled([this.#export(filter, withUpkeep), this.setup()]);
    if (setup.status === 'rejected') throw setup.reason;
    if (exported.status === 'rejected') throw exported.reason;
    return { setup: setup.value, exported: exported.value, stamp: stampIfQuietSince(setup.value, startedAt) };
  }

  /** Gives whether these tasks will do. They will not if one is missing, or depends on another. */
  async #readOnly(uuids: readonly string[]): Promise<boolean> {
    if (uuids.length > MAX_UUIDS_IN_FILTER) return false;
    const { taskrc } = await this.setup();
    const exported = uuids.length > 0 ? await this.client.export(uuidFilter(uuids)) : { stdout: '[]', intact: true };
    const content = await this.#parse(exported, taskrc);
    if (content.tasks.length < uuids.length || content.tasks.some(({ fields }) => fields.depends)) return false;
    [this.content, this.#stamp] = [{ ...content, finishedSince: NO_FINISHED }, undefined];
    return true;
  }

  /** Reads the unfinished tasks as the next report would find them, and writes nothing. */
  async peek(): Promise<Inputs> {
    const { exported, taskrc, inputs } = await peekAt(this.client, UNFINISHED);
    const content = await this.#parse(exported, taskrc);
    const now = Date.now();
    const tasks = content.tasks.filter(({ fields }) => fields.status !== 'pending' || (fields.until ?? now) >= now);
    this.content = { ...content, tasks, finishedSince: NO_FINISHED };
    return inputs;
  }

  /** Reads the unfinished tasks, and the ones `including` names whatever their status. */
  async read({ including = [] as readonly string[], withUpkeep = false } = {}): Promise<void> {
    if (this.isLimited && !withUpkeep && (await this.#readOnly(including))) return;
    const startedAt = Date.now();
    const since = this.wantsFinishedSince;
    const filter = filterFor(including, since);
    const { setup, exported, stamp } = await (this.#setup ||
    this.keepsSetup ||
    this.content.isCached ||
    !seemsToHaveDatabase()
      ? this.#exportInTurn(filter, withUpkeep)
      : this.#exportAtOnce(filter, withUpkeep));
    const { taskrc } = setup;
    const stampAfter = databaseStamp(setup);
    const migrationProblems = await this.#migrationProblems(setup);
    const { tasks, problems } = await this.#parse(exported, taskrc);
    const finishedSince = filter.length > 0 ? since : undefined;
    this.content = { tasks, taskrc, problems: [...migrationProblems, ...problems], finishedSince };
    const hasNews = this.#memo.finish();
    // Where every read changes the stamp, one without news must end the reading.
    this.#stamp = readsTouchDatabase(setup) && !hasNews ? stampAfter : stamp;
    if (withUpkeep) this.#passOver(startedAt);
    if (this.#keepsSnapshot && filter.length > 0 && (hasNews || taskrc !== this.#snapshotTaskrc)) {
      this.#snapshotTaskrc = taskrc;
      await writeSnapshot({ taskrc, stdout: exported.stdout });
    }
  }

  /** For when a write cannot be read back: takes these tasks as stored until the next read. */
  assume(tasks: readonly Task[]): void {
    this.content = { ...this.content, tasks };
    this.#stamp = undefined;
  }

  #occasions(tasks = this.content.tasks): Occasion[] {
    const { taskrc, isCached } = this.content;
    return taskrc && !isCached ? occasionsFor(tasks, taskrc) : [];
  }

  /** Whether upkeep would do something to one of these tasks now. */
  needUpkeep(uuids: readonly string[]): boolean {
    const wanted = new Set(uuids);
    return this.#occasions(this.content.tasks.filter(({ uuid }) => wanted.has(uuid))).some(({ at }) => at < Date.now());
  }

  #passOver(now: Instant): void {
    this.#passedOver = new Set(this.#occasions().flatMap(({ key, at }) => (at + SECOND <= now ? key : [])));
    this.#nextUpkeep = undefined;
  }

  /** It is asked at every key, so it is worked out once for each list of tasks. */
  isUpkeepDue(now: Instant): boolean {
    const { tasks } = this.content;
    if (this.#nextUpkeep?.tasks !== tasks) {
      const times = this.#occasions().flatMap(({ key, at }) => (this.#passedOver.has(key) ? [] : at));
      this.#nextUpkeep = { tasks, at: times.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY) };
    }
    // `task` counts in seconds, and acts only once the moment lies behind.
    return this.#nextUpkeep.at + SECOND <= now;
  }
}
