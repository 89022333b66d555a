import type { Change } from '../model/change.ts';
import type { Interval } from '../model/interval.ts';
import type { Instant, Patch, Task } from '../model/task.ts';
import type { Taskrc } from '../query/settings.ts';
import type { Problem } from '../system/errors.ts';
import { reasonOf } from '../system/errors.ts';
import type { Inputs } from '../system/file-cache.ts';

/** A project that exists apart from its tasks, because a file stands for it. */
export interface Project {
  readonly name: string;
  readonly source: string;
  readonly folder?: string;
  readonly archived?: boolean;
  readonly page?: ProjectPage;
}

export interface ProjectPage {
  readonly file: string;
  readonly header: readonly (readonly [name: string, value: string])[];
  readonly tags: readonly string[];
  readonly editor?: string;
  readonly first?: Instant;
  readonly last?: Instant;
  readonly intervals: readonly Interval[];
  readonly log: readonly string[];
  readonly notes: readonly string[];
}

/** All that a source held when it was last read. */
export interface Content {
  readonly tasks: readonly Task[];
  readonly problems: readonly Problem[];
  /** In a config that other sources may read too. */
  readonly settingProblems?: readonly Problem[];
  readonly project?: Project;
  /** Names of attributes that its tasks have without any declaration. */
  readonly labels?: readonly string[];
  readonly people?: readonly { readonly name: string; readonly email?: string }[];
  readonly taskrc?: Taskrc;
  /** The tasks that were finished before this have not been read. Absent if all have. */
  readonly finishedSince?: Instant;
  /** It is from the last run, and may no longer be true. */
  readonly isCached?: boolean;
}

/** For `wantFinished`. */
export const [ALL_FINISHED, NO_FINISHED] = [0, Number.POSITIVE_INFINITY];

export const lacksFinished = ({ finishedSince = ALL_FINISHED }: Content, since: Instant): boolean =>
  finishedSince > since;

export const NO_CONTENT: Content = { tasks: [], problems: [] };

/** The problems of some sources, with those of a config that they share only once. */
export function problemsIn(sources: readonly { readonly content: Content }[]): Problem[] {
  const shared = sources.flatMap(({ content }) => content.settingProblems ?? []);
  const distinct = new Map(shared.map((problem) => [`${problem.line} ${problem.message}`, problem]));
  return [...distinct.values(), ...sources.flatMap(({ content }) => content.problems)];
}

/** How to take back an edit of a text: only the part that changed, and a few lines around it. */
export interface TextPatch {
  /** Of the whole text after the edit, and before it. */
  readonly digest: string;
  readonly digestBefore: string;
  readonly offset: number;
  readonly line: number;
  readonly before: string;
  readonly after: string;
  /** The lines of `after` stood in the text more than once, so finding them once does not tell where the edit is. */
  readonly isRepeated?: boolean;
  /** The file's encoding before the edit, if the bytes after the edit no longer show it. */
  readonly encoding?: 'utf-16le' | 'utf-16be' | 'windows-1252';
}

/** What tells the task of one change from its twins. All are of the file as the edit left it. */
export interface Bearing {
  readonly line?: number;
  /** How many tasks looked like it, itself included. */
  readonly alike: number;
  /** How many already looked as the undo would make it. */
  readonly restored: number;
}

/** What takes back a write. It is plain data, which the journal keeps, so a later run can use it too. */
export interface Undo {
  readonly changes: readonly Change[];
  /** For a file, the way back to the very bytes. */
  readonly patch?: TextPatch;
  /** For a file, one for each of `changes`. */
  readonly bearings?: readonly Bearing[];
  /** For a database: whether this makes the user's own edit again, and whether sync was set up at the write. */
  readonly isRedo?: boolean;
  readonly hadSync?: boolean;
}

export interface Outcome {
  /** Takes back exactly what was stored. Absent if nothing was. */
  readonly undo?: Undo;
  readonly refused?: readonly { readonly change: Change; readonly reason: string }[];
  /** What hooks said, and side effects that the user should know of. */
  readonly notes?: readonly string[];
  /** What hooks say at every write. It belongs in the log. */
  readonly chatter?: readonly string[];
}

export interface Storable {
  /** The patch in the source's own terms, as it will read back. */
  readonly patch: Patch;
  /** For each field that it cannot hold, the reason. */
  readonly refused: ReadonlyMap<string, string>;
}

/** What a source can hold, and how its tasks are edited. */
export interface Abilities {
  /** The attributes of the edit form, to which the source's own labels or UDAs are added. */
  readonly attributes: readonly string[];
  /** A deleted task stays in it, as opposed to being removed. */
  readonly keepsDeleted?: boolean;
  /** Its tasks can depend on each other, and tasks can be moved into it. */
  readonly holdsLinks?: boolean;
  /** Its tasks follow the rules of a plan: see `Task.isInPlan`. */
  readonly isPlan?: boolean;
}

export interface Source {
  readonly id: string;
  /** Names it among all that any run may open: two Taskwarrior databases have one `id`, and two places. */
  readonly place: string;
  readonly label: string;
  /** Its file, if it is one. */
  readonly path?: string;
  /** A few letters that mark its rows. */
  readonly badge: string;
  readonly abilities: Abilities;
  readonly content: Content;
  /** Brings `content` up to date, or throws and leaves it as it was. */
  load(): Promise<void>;
  /** Calls back when a `load` is due. */
  watch(onChange: () => void): () => void;
  toStorable(task: Task, patch: Patch): Storable;
  /** What it holds of a task that is in none of the fields, and so stays behind when the task moves. */
  beyondFields?(task: Task): string[];
  /** Stores the changes against what the source holds now, refusing any that clash. Updates `content`. */
  write(changes: readonly Change[], isRetry?: boolean): Promise<Outcome>;
  /** With `isRetry`, here and in `write`, a run that was killed may have stored it already. */
  undo(undo: Undo, isRetry?: boolean): Promise<Outcome>;
  /** Shell commands that would store the changes. */
  script(changes: readonly Change[]): string[];
  readonly database?: Database;
  readonly file?: RewrittenFile;
  readonly workLog?: WorkLog;
  /** Swaps a task with its neighbour, where tasks have an order. */
  reorder?(uuid: string, direction: 1 | -1): Promise<Outcome>;
}

/** What only a task database offers. */
export interface Database {
  /** Fills `content` from the last run, to be shown until the first load ends. */
  recall(): Promise<void>;
  /** From now on, reads the settings, and of the tasks only those that it writes. With `false`, all of them again. */
  readOnlyWritten(isLimited: boolean): void;
  /**
   * Fills `content` with the unfinished tasks and leaves no trace: no write, no hook, no new database. Gives what they
   * were read from.
   */
  peek(): Promise<Inputs>;
  /** From now on, the settings may come from an earlier run, as long as they are still true. */
  keepSetup(): void;
  /** Later loads also read the tasks that were finished since then. */
  wantFinished(since: Instant): void;
  /** Lets the next load do the upkeep of a report: renumber, make recurring instances and expire tasks. The first may. */
  allowUpkeep(isAllowed?: boolean): void;
  /** Whether an instance is to be made or a task to expire. */
  isUpkeepDue(now: Instant): boolean;
  /** Like `write` for each list of changes, in fewer calls. No task may be in two lists. */
  writeTogether(lists: readonly (readonly Change[])[]): Promise<Outcome[]>;
  /** Reads the tasks of a project and the given ones, whatever their status, with their current ids. */
  fetch(project: string, uuids: readonly string[]): Promise<Task[]>;
  setContext(name: string | undefined): Promise<void>;
  /** Writes a setting into the taskrc. Neither part may be the user's text, which `task` would interpret. */
  configure(name: string, value: string): Promise<void>;
  whyNoSync(): string | undefined;
  /** Gives what `task sync` said. */
  sync(): Promise<string>;
  runInTerminal(args: readonly string[]): Promise<number>;
}

/** What only a project with a work log offers. */
export interface WorkLog {
  startEntry(at: Instant): Promise<Outcome>;
  stopEntry(at: Instant): Promise<Outcome>;
  addLine(text: string, at: Instant): Promise<Outcome>;
  addCommits(at: Instant): Promise<Outcome>;
  /** Turns an item into a line that stands for a task of the database. */
  link(item: string, task: string): Promise<Outcome>;
  annotate(at: Instant): Promise<Outcome>;
}

/** Reads a source, and gives the reason if that fails. A file names itself in its errors, and a database does not. */
export const tryLoading = (source: Source): Promise<string | undefined> =>
  source.load().then(
    () => undefined,
    (error) => (source.database ? `${source.label}: ${reasonOf(error)}` : reasonOf(error)),
  );

/** An archived project is hidden unless its file is one of those that the user named. */
export const isHidden = ({ project }: Content, namedFiles: readonly string[]): boolean =>
  project?.archived === true && !namedFiles.includes(project.page?.file ?? '');

/** A file has no uuids by which to tell whether a write is in it. These tell it by the text. */
export interface RewrittenFile {
  /** Until the returned function is called, calls back just before the file is replaced, with the way back. */
  beforeRewrite(listener: (undo: Undo) => void): () => void;
  /** The uuid that another run would give this task, if the file stays as it is. */
  lastingUuid(uuid: string): string | undefined;
  /** Whether that replacement happened. Throws if the file has been edited since so that this cannot be told. */
  holds(undo: Undo): Promise<boolean>;
}
