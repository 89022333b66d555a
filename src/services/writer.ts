import { setImmediate } from 'node:timers/promises';
import { type Change, invertAll } from '../model/change.ts';
import { unique } from '../model/collections.ts';
import { isFinished } from '../model/task.ts';
import { count } from '../model/wording.ts';
import { batchesBySource } from '../model/write-order.ts';
import type { Outcome, Write } from '../sources/source.ts';
import { reasonOf } from '../system/errors.ts';
import { serial } from '../system/serial.ts';
import { sourceOf } from './board.ts';
import type { Data, Revision, Stacks, UndoStep } from './data.ts';
import type { SourceLoader } from './source-loader.ts';
import type { DataStore } from './store.ts';

const UNDO_LEVELS = 1000;

export type Stack = keyof Stacks<UndoStep>;

export interface Result {
  /** The changes that were asked for and are not stored. */
  readonly unwritten: readonly Change[];
  readonly failure?: string;
  readonly notes: readonly string[];
}

export function writesFor(state: Data, changes: readonly Change[]): Write[] {
  return batchesBySource(changes).map(([id, own]) => {
    const source = sourceOf(state, id);
    return { changes: own, database: source.database, run: () => source.write(own) };
  });
}

/** A write that changes no task, such as one to a log. */
export const effect = (run: () => Promise<Outcome>): Write => ({ changes: [], run });

/**
 * The write queue, and undo. Steps are drawn at once, and stored in the background one after another. A step's undo
 * comes from what was really stored, so it never takes back more than the user did.
 */
export class Writer {
  readonly #store: DataStore;
  readonly #loader: SourceLoader;
  readonly #queue = serial();
  /** Steps that are being stored by an earlier step's calls. */
  readonly #joined = new WeakSet<UndoStep>();

  readonly #hidesRemovedRows: () => boolean;

  constructor(store: DataStore, loader: SourceLoader, hidesRemovedRows: () => boolean) {
    this.#hidesRemovedRows = hidesRemovedRows;
    this.#store = store;
    this.#loader = loader;
  }

  /** Runs the writes in order and stops at the first that fails, so a later one may rely on an earlier. */
  submit(label: string, writes: readonly Write[], revise?: UndoStep['revise']): Promise<Result> {
    const changes = writes.flatMap((write) => write.changes);
    return this.#perform({ label, writes, changes, revise }, 'undoStack', { redoStack: [] });
  }

  /** Takes back the top step of one stack, which puts its own reversal on the other. */
  reverse(from: Stack): { readonly step: UndoStep; readonly result: Promise<Result> } | undefined {
    const stack = this.#store.state[from];
    const step = stack.at(-1);
    return (
      step && {
        step,
        result: this.#perform(
          step,
          from === 'undoStack' ? 'redoStack' : 'undoStack',
          { [from]: stack.slice(0, -1) },
          from,
        ),
      }
    );
  }

  /** Resolves when every step that has been submitted has ended. */
  idle(): Promise<void> {
    return this.#queue(async () => undefined);
  }

  #perform(step: UndoStep, onto: Stack, patch: Partial<Data>, origin?: Stack): Promise<Result> {
    // The reversal is on its stack from the start, so that undo can follow at once. Its writes come later.
    const reversal: UndoStep = { label: step.label, changes: invertAll(step.changes), writes: [] };
    const { state } = this.#store;
    this.#store.set({
      ...patch,
      queued: [...state.queued, step],
      pendingRemoval: onlyTakesRowsAway(step) && this.#hidesRemovedRows() ? step : undefined,
      [onto]: [...state[onto].slice(1 - UNDO_LEVELS), reversal],
    });
    void setImmediate().then(() => this.#store.finishPendingRemoval());
    return this.#queue(async () => {
      // The frame that shows the step goes out first: starting a program takes longer than drawing does.
      if (!this.#joined.has(step)) await setImmediate();
      this.#joinQueued();
      const { undos, left, ...result } = await runRevised(step);
      reversal.writes = undos;
      reversal.changes = undos.flatMap(({ changes }) => changes);
      const { queued, [onto]: stack } = this.#store.state;
      this.#store.set({
        sources: this.#loader.current(),
        queued: queued.filter((other) => other !== step),
        [onto]: undos.length > 0 ? stack : stack.filter((other) => other !== reversal),
        ...(origin && left.length > 0 ? this.#putBack(step, left, origin) : {}),
      });
      return result;
    });
  }

  /** A call of `task` is slow, so the steps at the head of the queue share theirs. Each keeps its own result and undo. */
  #joinQueued(): void {
    const steps = joinable(this.#store.state.queued);
    const database = steps[0]?.writes[0]?.database;
    if (!database || steps.length < 2) return;
    const outcomes = database.writeTogether(steps.map(({ changes }) => changes));
    for (const [index, step] of steps.entries()) {
      step.writes = [{ changes: step.changes, run: async () => (await outcomes)[index] ?? {} }];
      this.#joined.add(step);
    }
  }

  /** An undo that failed goes back on its stack, to be tried again. After a second failure it is skipped. */
  #putBack(step: UndoStep, left: readonly Write[], origin: Stack): Partial<Data> {
    if (step.hasFailedOnce) return {};
    const rest: UndoStep = {
      label: step.label,
      writes: left,
      changes: left.flatMap(({ changes }) => changes),
      hasFailedOnce: true,
    };
    return { [origin]: [...this.#store.state[origin], rest] };
  }
}

/** The first steps, as far as each only stores changes in the database, to tasks that no earlier one touches. */
function joinable(queued: readonly UndoStep[]): readonly UndoStep[] {
  const touched = new Set<string>();
  const end = queued.findIndex(({ writes, changes, revise }) => {
    const isApart = changes.every(({ task }) => !touched.has(task.uuid));
    for (const { task } of changes) touched.add(task.uuid);
    return !isApart || revise !== undefined || writes.length !== 1 || !writes[0]?.database;
  });
  return end < 0 ? queued : queued.slice(0, end);
}

function onlyTakesRowsAway({ changes }: UndoStep): boolean {
  const ends = (change: Change): boolean =>
    change.kind === 'remove' || (change.kind === 'update' && isFinished(change.after.status ?? ''));
  return changes.length > 0 && changes.every(ends);
}

type Ending = Result & { readonly undos: readonly Write[]; readonly left: readonly Write[] };

async function runRevised({ writes, changes, revise }: UndoStep): Promise<Ending> {
  const revision = await revise?.().catch((error): Revision => ({ writes: [], reason: reasonOf(error) }));
  const ending = await runInOrder(revision?.writes ?? writes);
  if (!revision) return ending;
  const kept = revision.writes.flatMap((write) => write.changes);
  return {
    ...ending,
    unwritten: [...changes.filter((change) => !kept.includes(change)), ...ending.unwritten],
    failure: [revision.reason, ending.failure].filter(Boolean).join(' · '),
  };
}

async function runInOrder(writes: readonly Write[]): Promise<Ending> {
  const undos: Write[] = [];
  const notes: string[] = [];
  /** Gives what was refused, and why, if anything was. */
  const run = async (write: Write): Promise<{ refused: readonly Change[]; reason: string } | undefined> => {
    try {
      const { undo, refused = [], notes: said = [] } = await write.run();
      if (undo) undos.unshift(undo);
      notes.push(...said);
      const reasons = unique(refused.map(({ reason }) => reason)).slice(0, 3);
      return refused.length > 0
        ? { refused: refused.map(({ change }) => change), reason: reasons.join(' · ') }
        : undefined;
    } catch (error) {
      return { refused: write.changes, reason: reasonOf(error) };
    }
  };
  for (const [index, write] of writes.entries()) {
    const undosBefore = undos.length;
    const stop = await run(write);
    if (!stop) continue;
    const left = undos.length > undosBefore ? [] : writes.slice(index);
    const later = writes.slice(index + 1);
    const unwritten = [...stop.refused, ...later.flatMap(({ changes }) => changes)];
    for (const rest of later.flatMap((it) => it.without?.(unwritten) ?? [])) await run(rest);
    // A source may refuse more than was asked of it: taking back a series takes its instances too.
    const asked = writes.flatMap(({ changes }) => changes);
    const written = asked.filter((change) => !unwritten.includes(change)).length;
    const tally = asked.length > 1 ? `Wrote ${written} of ${count(asked.length, 'change')}. ` : '';
    return { undos, notes, left, unwritten, failure: tally + stop.reason };
  }
  return { undos, notes, left: [], unwritten: [] };
}
