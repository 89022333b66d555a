import { type Change, invertAll } from '../model/change.ts';
import type { References } from '../model/references.ts';
import type { Instant } from '../model/task.ts';
import type { Undo } from '../sources/source.ts';
import type { IntervalChange } from '../time/timewarrior.ts';

// A step is one user action. It is plain data, so that the journal can keep it and another run can finish or undo it.

/** What a file source can do besides storing changes. `at` is when the user asked for it. */
export type FileAction =
  | { readonly name: 'reorder'; readonly uuid: string; readonly direction: 1 | -1 }
  | { readonly name: 'link'; readonly uuid: string; readonly task: string }
  | { readonly name: 'addLine'; readonly text: string; readonly at: Instant }
  | { readonly name: 'startEntry' | 'stopEntry' | 'addCommits' | 'annotate'; readonly at: Instant };

export type TimeAction =
  /** With `apology`, a failure is only a note that begins so. */
  | { readonly name: 'replace'; readonly intervals: readonly IntervalChange[]; readonly apology?: string }
  | { readonly name: 'switchTo'; readonly tags?: readonly string[] }
  /** Keeps Timewarrior in step with these changes, which the step's earlier writes store. */
  | { readonly name: 'follow'; readonly changes: readonly Change[] };

/** When a task was reviewed, where its source cannot hold that. Without `at`, the review is forgotten. */
export interface ReviewWrite {
  readonly kind: 'review';
  readonly source: string;
  readonly key: string;
  readonly at?: Instant;
  readonly before?: Instant;
}

/** One thing to store. */
export type Write =
  | ReviewWrite
  | { readonly kind: 'changes'; readonly source: string; readonly changes: readonly Change[] }
  | { readonly kind: 'undo'; readonly source: string; readonly undo: Undo }
  /** `changes` are only drawn. */
  | {
      readonly kind: 'file';
      readonly source: string;
      readonly action: FileAction;
      readonly changes?: readonly Change[];
    }
  | { readonly kind: 'time'; readonly action: TimeAction };

export interface Ending {
  /** What takes the step back. Empty if it stored nothing. */
  readonly undo: readonly Write[];
  /** Of an undo or redo that failed, the writes that can be tried again. */
  readonly left: readonly Write[];
  readonly references: References;
}

export type Direction = 'undo' | 'redo';

export interface Step {
  readonly id: string;
  readonly at: Instant;
  /** The run in which the user made it. */
  readonly run: string;
  readonly label: string;
  /** The `place` of each source that it writes to. */
  readonly places: readonly string[];
  /** Absent for the undo of a step that had not ended yet. */
  readonly writes?: readonly Write[];
  readonly references: References;
  /** The step that it takes back. `isLastTry` is set if that has failed before. */
  readonly reverses?: { readonly id: string; readonly as: Direction; readonly isLastTry?: boolean };
  /** Steps that one key made share this, and are taken back together. */
  readonly batch?: string;
  /** It was made on rows from the cache, which may have been out of date. */
  readonly isFromCache?: boolean;
  /** The run that has taken it over, after its own was killed. */
  readonly owner?: string;
  /** By the write's index, the undo of a file that was about to be replaced. It tells later whether that happened. */
  readonly rewrites?: Readonly<Record<number, Undo>>;
  readonly ending?: Ending;
  /** It stands for what is left of an undo or redo that failed. */
  readonly hasFailedOnce?: boolean;
}

/** The run that is to store it. */
export const ownerOf = ({ owner, run }: Step): string => owner ?? run;

export function changesOf(writes: readonly Write[]): Change[] {
  return writes.flatMap((write) =>
    write.kind === 'undo' ? write.undo.changes : 'changes' in write ? (write.changes ?? []) : [],
  );
}

/** What the step did to tasks: what it really stored, once that is known. */
export const effectOf = ({ ending, writes = [] }: Step): Change[] =>
  ending ? invertAll(changesOf(ending.undo)) : changesOf(writes);

/** The steps that undo and redo would take back, the next one last. */
export function stacksOf(history: readonly Step[]): Readonly<Record<Direction, readonly Step[]>> {
  const stacks: Record<Direction, Step[]> = { undo: [], redo: [] };
  for (const step of history) {
    const { reverses, ending } = step;
    if (!reverses) stacks.redo.length = 0;
    else {
      const from = stacks[reverses.as];
      const index = from.findLastIndex(({ id }) => id === reverses.id);
      const rest =
        ending && ending.left.length > 0 && !reverses.isLastTry
          ? [{ ...step, id: `${step.id}+`, hasFailedOnce: true, ending: { ...ending, undo: ending.left } }]
          : [];
      from.splice(index < 0 ? from.length : index, index < 0 ? 0 : 1, ...rest);
    }
    if (!ending || ending.undo.length > 0) stacks[reverses?.as === 'undo' ? 'redo' : 'undo'].push(step);
  }
  return stacks;
}

/** What one undo or redo takes back, in the order in which it does so. */
export function nextToReverse(stack: readonly Step[]): Step[] {
  const last = stack.at(-1);
  const start = last?.batch ? stack.findLastIndex(({ batch }) => batch !== last.batch) + 1 : -1;
  return stack.slice(start).reverse();
}

/** The label of steps as `nextToReverse` gives them. */
export function labelOfSteps(steps: readonly Step[], direction: Direction): string {
  return (direction === 'undo' ? steps.toReversed() : steps).map(({ label }) => label).join(', ');
}
