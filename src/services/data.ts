import type { Session } from '../environments/tmux.ts';
import type { Change } from '../model/change.ts';
import type { Range } from '../model/dates.ts';
import type { Interval } from '../model/interval.ts';
import { deriverFor } from '../model/memo.ts';
import type { Instant } from '../model/task.ts';
import type { Content, Source } from '../sources/source.ts';
import type { Config } from '../system/config-schema.ts';
import type { Problem } from '../system/errors.ts';
import type { Step, Write } from './step.ts';

export interface SourceState {
  readonly source: Source;
  readonly content: Content;
  /** The content is from an earlier run, or lacks tasks that are still being read. */
  readonly loading: boolean;
  readonly failure?: string;
}

export interface Message {
  readonly text: string;
  /** Which key helps. It is left out where no key can be pressed, as after quitting. */
  readonly advice?: string;
  /** Chatter is only for the log. */
  readonly kind: 'info' | 'error' | 'chatter';
  readonly at: Instant;
}

export interface Messages {
  readonly current?: Message;
  /** Failures of background work that the user may not have seen yet. Later messages do not replace them. */
  readonly alerts: readonly Message[];
  readonly log: readonly Message[];
}

/** A step that is shown as made, and is waiting to be stored. */
export interface Queued {
  readonly step: Step;
  /** Absent for the undo of a step that had not ended yet. */
  readonly writes?: readonly Write[];
  /** What is drawn meanwhile. */
  readonly changes: readonly Change[];
  /** A run that was killed may have stored some of it. */
  readonly isRetry?: boolean;
  /** Asked just before the writes run. It may answer with fewer writes, and the reason for leaving out the rest. */
  readonly revise?: () => Promise<Revision | undefined>;
}

export interface Revision {
  readonly writes: readonly Write[];
  readonly reason: string;
}

/** The whole stage as one action left it, so that dropping a change can be undone like any other. */
export interface StagedStep {
  readonly label: string;
  readonly changes: readonly Change[];
}

export interface Stage {
  readonly on: boolean;
  readonly undoStack: readonly StagedStep[];
  readonly redoStack: readonly StagedStep[];
}

export const EMPTY_STAGE: Stage = { on: false, undoStack: [], redoStack: [] };

/** What has been read from Timewarrior. */
export interface TimeData {
  readonly isUsable: boolean;
  readonly isRead?: boolean;
  readonly failure?: string;
  readonly running?: Interval;
  /** Those of `range`. */
  readonly intervals: readonly Interval[];
  readonly range?: Range;
  /** All intervals, read only while a task's details are open. */
  readonly history?: readonly Interval[];
  readonly extensions: readonly string[];
}

export interface Environments {
  readonly names: readonly string[];
  readonly sessions: readonly Session[];
}

/** All that the services read and write. The app's `State` adds what only a screen needs. */
export interface Data {
  readonly now: Instant;
  readonly config: Config;
  readonly setupProblems: Readonly<Record<string, readonly Problem[]>>;
  readonly sources: readonly SourceState[];
  /** The id of the source that takes a new task if no other will. */
  readonly inbox?: string;
  /** The id of a file that was empty when it was named. It takes new tasks before Taskwarrior does. */
  readonly newFile?: string;
  /** Why Taskwarrior is not among the sources, though it was wanted. */
  readonly whyNoDatabase?: string;
  /** The archived projects that are shown: all, or those whose files were named on the command line. */
  readonly archived: { readonly all: boolean; readonly files: readonly string[] };
  readonly time: TimeData;
  readonly environments: Environments;
  readonly lastStarted?: { readonly uuid: string; readonly at: Instant };
  /** The journal's steps for these sources, from every run, oldest first. Undo and redo derive from it. */
  readonly history: readonly Step[];
  /** False until the journal has been read. */
  readonly hasWholeHistory: boolean;
  readonly queued: readonly Queued[];
  /**
   * A queued step that only takes rows away. The table leaves them out at once. Working out the rest (urgency, counts)
   * takes several frames on a large board, so the board takes the step in after that frame, or at the next key.
   */
  readonly pendingRemoval?: Queued;
  readonly stage: Stage;
  /** Background work other than writes, by name. */
  readonly busy: readonly string[];
  readonly messages: Messages;
}

export function initialData(config: Config): Data {
  return {
    now: Date.now(),
    config,
    setupProblems: {},
    sources: [],
    archived: { all: false, files: [] },
    time: { isUsable: false, intervals: [], extensions: [] },
    environments: { names: [], sessions: [] },
    queued: [],
    history: [],
    hasWholeHistory: false,
    stage: EMPTY_STAGE,
    busy: [],
    messages: { alerts: [], log: [] },
  };
}

export const derive = deriverFor<Data>();
