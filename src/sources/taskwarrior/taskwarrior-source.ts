import type { Change } from '../../model/change.ts';
import { DAY, SECOND } from '../../model/dates.ts';
import { isFinished, type Patch, type Task } from '../../model/task.ts';
import { settingsOf, type Taskrc } from '../../query/settings.ts';
import { taskCommands } from '../../query/task-commands.ts';
import { dateFieldsOf } from '../../query/task-json.ts';
import type { Problem } from '../../system/errors.ts';
import { stampOf } from '../../system/paths.ts';
import { complaintOf, type Ran, runInTerminal } from '../../system/process.ts';
import { serial } from '../../system/serial.ts';
import { watchPaths } from '../../system/watch.ts';
import { type Content, type Database, type Expressed, NO_CONTENT, type Outcome, type Source } from '../source.ts';
import { findTaskrc, parseShow, TaskClient } from './client.ts';
import { type Exported, ExportMemo, parseExport, SOURCE_ID } from './export.ts';
import { expressForTaskwarrior } from './express.ts';
import { databaseFiles, writeHooks } from './folders.ts';
import { hookMessages, importChanges } from './importer.ts';
import { readSnapshot, writeSnapshot } from './snapshot.ts';
import { checkUnneeded, withInstances } from './taking-back.ts';

// The last term is always true. Its word "pending" makes `task` skip the file of finished tasks, which an `or` of the
// three open statuses would not.
const UNFINISHED = ['status.not:completed', 'status.not:deleted', 'uuid.not:pending'];

const taskrcStamp = (): string => stampOf([findTaskrc() ?? '']);

export class TaskwarriorSource implements Source, Database {
  readonly id = SOURCE_ID;
  readonly label = 'Taskwarrior';
  readonly badge = '';
  readonly keepsDeleted = true;
  readonly database: Database = this;
  content: Content = { ...NO_CONTENT, partial: true };
  readonly #client: TaskClient;
  /** Parallel calls fail on some versions, and can overwrite each other. */
  readonly #queue = serial();
  #major: number | undefined;
  #configuration = '';
  #taskrc: Taskrc = new Map();
  #wantsFinished = false;
  #mayRenumber = true;
  #keepsSnapshot = false;
  #snapshotTaskrc: Taskrc | undefined;
  #stamp = '';
  readonly #memo = new ExportMemo();
  #afterLoad: ((isUnsettled: boolean) => void) | undefined;

  constructor(timeoutMs: number) {
    this.#client = new TaskClient(timeoutMs);
  }

  #files(): string[] {
    return [findTaskrc() ?? [], this.#major === undefined ? [] : databaseFiles(this.#taskrc, this.#major)].flat();
  }

  async #configure(): Promise<void> {
    this.#major ??= Number.parseInt(await this.#client.version(), 10);
    const shown = await this.#client.show();
    const taskrc = new Map(parseShow(shown)).set('hooks', 'on');
    const hooks = writeHooks(taskrc);
    const configuration = [shown, taskrcStamp(), ...hooks].join('\n');
    if (configuration === this.#configuration) return;
    if (hooks.length > 0) taskrc.set('hooks', await this.#client.hooksSetting());
    this.#taskrc = taskrc;
    this.#configuration = configuration;
  }

  /** With a memo, a list that has not changed comes back as the very same list, so nothing is derived again. */
  async #contentOf(ran: { stdout: string; intact: boolean }, taskrc: Taskrc, memo?: ExportMemo): Promise<Content> {
    const tasks: Task[] = [];
    const problems: Problem[] = [];
    const take = ({ task, flaw }: Exported): void => {
      tasks.push(task);
      if (flaw) problems.push({ message: flaw });
    };
    await parseExport(ran, dateFieldsOf(taskrc), take, memo);
    const known = this.content.tasks;
    const isSame = tasks.length === known.length && tasks.every((task, index) => task === known[index]);
    return { tasks: isSame ? known : tasks, problems, taskrc };
  }

  recall(): Promise<void> {
    this.#keepsSnapshot = true;
    return this.#queue(async () => {
      const snapshot = await readSnapshot();
      if (!snapshot) return;
      const content = await this.#contentOf({ ...snapshot, intact: true }, snapshot.taskrc, this.#memo);
      this.content = { ...content, partial: true };
      this.#memo.finish();
    });
  }

  wantFinished(wanted: boolean): void {
    this.#wantsFinished = wanted;
  }

  renumber(): void {
    this.#mayRenumber = true;
  }

  /** A change made in a shell must not renumber the tasks: the next `task 2 done` there would hit another. */
  async #export(filter: readonly string[]): Promise<Ran> {
    if (!this.#mayRenumber) {
      const ran = await this.#client.export(filter, 'instances');
      // From version 3.4 on, only a run that may renumber gives a new recurring task its first instance.
      if (this.#major === 2 || !/^(?!.*"mask":).*"status":"recurring"/m.test(ran.stdout)) return ran;
    }
    const ran = await this.#client.export(filter, 'all');
    this.#mayRenumber = false;
    // A task that has just been reopened gets its number only in the second export.
    return /^\{"id":0,.*"status":"pending"/m.test(ran.stdout) ? this.#client.export(filter, 'all') : ran;
  }

  load(): Promise<void> {
    return this.#queue(async () => {
      const taskrcBefore = taskrcStamp();
      await this.#configure();
      const before = stampOf(this.#files());
      const partial = !this.#wantsFinished;
      const ran = await this.#export(partial ? UNFINISHED : []);
      this.#stamp = stampOf(this.#files());
      this.content = { ...(await this.#contentOf(ran, this.#taskrc, this.#memo)), partial };
      const isNews = this.#memo.finish();
      if (this.#keepsSnapshot && partial && (isNews || this.#taskrc !== this.#snapshotTaskrc)) {
        this.#snapshotTaskrc = this.#taskrc;
        await writeSnapshot({ taskrc: this.#taskrc, stdout: ran.stdout });
      }
      // A change during the export is either its own doing or someone's that it missed. Reading again tells which.
      // Version 3 touches its files on every read, so there only an export that brought news is read again.
      const hasMoved = before !== this.#stamp && (isNews || this.#major === 2);
      this.#afterLoad?.(hasMoved || taskrcBefore !== taskrcStamp());
    });
  }

  /** When `task` will next expire a task or make an instance. Neither changes a file until `task` is run. */
  #nextEvent(): number {
    const now = Date.now();
    let next = Number.POSITIVE_INFINITY;
    for (const { fields } of this.content.tasks) {
      const times = isFinished(fields.status) ? [] : [fields.until, fields.recur && fields.due];
      for (const time of times) if (time && time > now) next = Math.min(next, time);
    }
    return next - now;
  }

  watch(onChange: () => void): () => void {
    // Queued, so that events caused by a call of our own are judged once it has ended.
    const check = async (): Promise<void> => {
      if (await this.#queue(async () => stampOf(this.#files()) !== this.#stamp)) onChange();
    };
    let stopWatching = watchPaths(() => this.#files(), check);
    let timer: NodeJS.Timeout | undefined;
    const onEvent = (): void => {
      if (this.#major !== 2) this.renumber();
      onChange();
    };
    this.#afterLoad = (isUnsettled) => {
      stopWatching();
      stopWatching = watchPaths(() => this.#files(), check);
      clearTimeout(timer);
      timer = isUnsettled ? setTimeout(onChange) : setTimeout(onEvent, Math.min(this.#nextEvent() + SECOND, DAY));
      timer.unref();
      void check();
    };
    return () => {
      this.#afterLoad = undefined;
      clearTimeout(timer);
      stopWatching();
    };
  }

  express(task: Task, patch: Patch): Expressed {
    return expressForTaskwarrior(task, patch, settingsOf(this.content.taskrc).taskrc);
  }

  write(changes: readonly Change[]): Promise<Outcome> {
    return this.#queue(async () => {
      if (this.#configuration === '') await this.#configure();
      const { stored, inverse, refused, notes } = await importChanges(
        this.#client,
        this.#taskrc,
        changes,
        this.content.tasks,
      );
      const known = new Set(this.content.tasks.map(({ uuid }) => uuid));
      const kept = this.content.tasks.flatMap((task) => (stored.has(task.uuid) ? (stored.get(task.uuid) ?? []) : task));
      const added = [...stored.values()].flatMap((task) => (task && !known.has(task.uuid) ? task : []));
      this.content = { ...this.content, tasks: [...kept, ...added] };
      this.renumber();
      const run = async (): Promise<Outcome> => {
        const reversal = withInstances(inverse, this.content.tasks);
        checkUnneeded(reversal, this.content.tasks);
        return this.write(reversal);
      };
      return { undo: inverse.length > 0 ? { changes: inverse, run } : undefined, refused, notes };
    });
  }

  script(changes: readonly Change[]): string[] {
    return taskCommands(changes, settingsOf(this.content.taskrc));
  }

  fetch(project: string, uuids: readonly string[]): Promise<Task[]> {
    return this.#queue(async () => {
      await this.#configure();
      // The name is the user's text, which must not reach argv, so the choice is made here.
      const content = await this.#contentOf(await this.#client.export([], 'all'), this.#taskrc);
      this.content = { ...this.content, taskrc: this.#taskrc };
      return content.tasks.filter(({ uuid, fields }) => fields.project === project || uuids.includes(uuid));
    });
  }

  #command(args: readonly string[]): Promise<string> {
    return this.#queue(async () => {
      const ran = await this.#client.write(args);
      const said = hookMessages(ran).join(' ');
      if (ran.exitCode !== 0) throw new Error(said || complaintOf(ran));
      return said;
    });
  }

  async setContext(name: string | undefined): Promise<void> {
    if (name !== undefined && !/^[\p{L}_][\p{L}\p{N}_-]*$/u.test(name))
      throw new Error(`task cannot be told the name “${name}” safely`);
    await this.#command(['config', 'context', name ?? '']);
  }

  sync(): Promise<string> {
    return this.#command(['sync']);
  }

  runInTerminal(args: readonly string[]): Promise<number> {
    return this.#queue(() => runInTerminal('task', args));
  }
}
