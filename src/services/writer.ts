import { randomUUID } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { applyChanges, type Change, invertAll } from '../model/change.ts';
import { isFinished, type Task } from '../model/task.ts';
import type { Outcome, Source } from '../sources/source.ts';
import { reasonOf } from '../system/errors.ts';
import { serial } from '../system/serial.ts';
import { databaseOf, sourceOf, storedTasks } from './board.ts';
import type { Queued, Revision } from './data.ts';
import type { Journal } from './journal/journal.ts';
import type { PersistedState } from './persisted-state.ts';
import { inThisRun, placesOf, referencesFor } from './referring.ts';
import { storeReview } from './reviews.ts';
import type { SourceLoader } from './source-loader.ts';
import { changesOf, type Direction, ownerOf, type Step, type Write } from './step.ts';
import type { DataStore } from './store.ts';
import type { Timekeeper } from './timekeeper.ts';
import { type Result, runInOrder, type StepResult, type WriteResult, writeTo } from './writes.ts';

interface Helpers {
  readonly loader: SourceLoader;
  readonly timekeeper: Timekeeper;
  readonly journal: Journal;
  readonly persisted: PersistedState;
  /** Whether the screen can leave out the rows of a `pendingRemoval` by itself. */
  hidesRemovedRows(): boolean;
}

/**
 * The write queue. A step goes into the journal, is drawn at once, and is stored in the background after those before
 * it. Its undo comes from what was really stored, so it never takes back more than the user did.
 */
export class Writer {
  readonly #store: DataStore;
  readonly #helpers: Helpers;
  readonly #queue = serial();
  /** The outcomes of steps that an earlier step's calls are storing. */
  readonly #joined = new WeakMap<Queued, Promise<Outcome>>();
  #batch: string | undefined;

  constructor(store: DataStore, helpers: Helpers) {
    this.#store = store;
    this.#helpers = helpers;
  }

  /** The writes run in order and stop at the first that fails, so a later one may rely on an earlier. */
  submit(label: string, writes: readonly Write[], revise?: Queued['revise']): Promise<Result> {
    const step = this.#begin({
      label,
      writes,
      places: placesOf(this.#store.state, writes),
      batch: this.#batch,
      isFromCache: revise && true,
    });
    return this.#enqueue({ step, writes, changes: changesOf(writes), revise });
  }

  /** The steps that `work` submits belong to this batch. */
  inBatch<T>(batch: string | undefined, work: () => T): T {
    const outer = this.#batch;
    this.#batch = batch ?? outer;
    try {
      return work();
    } finally {
      this.#batch = outer;
    }
  }

  /** Takes back a step, which may be from another run, or still in the queue. */
  reverse(target: Step, as: Direction): Promise<Result> {
    const { state } = this.#store;
    const { id, label, places, batch, ending, hasFailedOnce } = target;
    const isOwn = ownerOf(target) === this.#helpers.journal.run;
    const writes = ending && (isOwn ? ending.undo : inThisRun(state, ending.undo, ending.references));
    const step = this.#begin({ label, writes, places, batch, reverses: { id, as, isLastTry: hasFailedOnce } });
    return this.resume(step, writes, false);
  }

  /** Queues a step that is in the journal already. Without `writes`, it takes back a step before it in the queue. */
  resume(step: Step, writes: readonly Write[] | undefined, isRetry = true): Promise<Result> {
    const target = this.#store.state.queued.find((it) => it.step.id === step.reverses?.id);
    const changes = writes ? changesOf(writes) : invertAll(target?.changes ?? []);
    return this.#enqueue({ step, writes, changes, isRetry });
  }

  /** Resolves when every step that has been submitted has ended. */
  idle(): Promise<void> {
    return this.#queue(async () => undefined);
  }

  #begin(given: Omit<Step, 'id' | 'at' | 'run' | 'references'>): Step {
    const { state } = this.#store;
    const { journal } = this.#helpers;
    // Not from the board, which would then be built once more for nothing.
    const tasks = (): readonly Task[] =>
      applyChanges(
        storedTasks(state),
        state.queued.flatMap(({ changes }) => changes),
      );
    const references = referencesFor(state, given.writes ?? [], tasks);
    const step = { id: randomUUID(), at: Date.now(), run: journal.run, ...given, references };
    journal.add({ type: 'step', ...step });
    return step;
  }

  #enqueue(queued: Queued): Promise<Result> {
    const store = this.#store;
    const { journal, hidesRemovedRows } = this.#helpers;
    store.set({
      history: journal.history(),
      queued: [...store.state.queued, queued],
      pendingRemoval: onlyTakesRowsAway(queued.changes) && hidesRemovedRows() ? queued : undefined,
    });
    void setImmediate().then(() => store.finishPendingRemoval());
    return this.#queue(async () => {
      if (!this.#joined.has(queued)) {
        // The frame that shows the step goes out first: starting a program takes longer than drawing does.
        await setImmediate();
        journal.flush();
        this.#joinQueued();
      }
      const result = await this.#run(queued);
      this.#end(queued, result);
      return result;
    });
  }

  /** A call of `task` is slow, so the steps at the head of the queue share theirs. Each keeps its own result and undo. */
  #joinQueued(): void {
    const { state } = this.#store;
    const source = databaseOf(state)?.source;
    const steps = source ? joinable(state.queued, source) : [];
    if (!source?.database || steps.length < 2) return;
    const outcomes = source.database.writeTogether(steps.map(({ changes }) => changes));
    for (const [index, step] of steps.entries()) {
      const outcome = outcomes.then((all) => all[index] ?? {});
      // A failure is met when the step's turn comes.
      outcome.catch(() => undefined);
      this.#joined.set(step, outcome);
    }
  }

  async #run(queued: Queued): Promise<StepResult> {
    const revision = await queued.revise?.().catch((error): Revision => ({ writes: [], reason: reasonOf(error) }));
    const writes = revision?.writes ?? queued.writes ?? this.#undoOf(queued.step.reverses?.id);
    const result = await runInOrder(writes, (write, index) => this.#perform(queued, write, index));
    if (!revision) return result;
    const kept = changesOf(revision.writes);
    return {
      ...result,
      unwritten: [...queued.changes.filter((change) => !kept.includes(change)), ...result.unwritten],
      failure: [revision.reason, result.failure].filter(Boolean).join(' · '),
    };
  }

  /** What takes back a step that had not ended when its undo was queued. */
  #undoOf(id = ''): readonly Write[] {
    const { journal } = this.#helpers;
    const step = journal.contents.steps.get(id);
    if (!step?.ending) return [];
    const { ending } = step;
    return ownerOf(step) === journal.run
      ? ending.undo
      : inThisRun({ ...this.#store.state, queued: [] }, ending.undo, ending.references);
  }

  async #perform(queued: Queued, write: Write, index: number): Promise<WriteResult> {
    const { step, isRetry = false } = queued;
    const { journal, timekeeper } = this.#helpers;
    if (write.kind === 'time') return timekeeper.perform(write.action, isRetry ? step.at : undefined);
    if (write.kind === 'review') return storeReview(this.#helpers.persisted, write);
    const source = sourceOf(this.#store.state, write.source);
    const rewrite = step.rewrites?.[index];
    const stop = source.file?.beforeRewrite((undo) =>
      journal.add({ type: 'rewrite', id: step.id, run: journal.run, index, undo }),
    );
    try {
      const outcome: Outcome =
        rewrite && (await source.file?.holds(rewrite))
          ? { undo: { ...rewrite, changes: invertAll(changesOf([write])) } }
          : await (this.#joined.get(queued) ?? writeTo(source, write, isRetry));
      if (outcome.chatter?.length) this.#store.log(outcome.chatter.join(' · '));
      return { ...outcome, undo: outcome.undo && { kind: 'undo', source: source.id, undo: outcome.undo } };
    } finally {
      stop?.();
    }
  }

  #end(queued: Queued, result: StepResult): void {
    const store = this.#store;
    const { journal, loader } = this.#helpers;
    const { id, reverses } = queued.step;
    const [undo, left] = [result.undo, reverses ? result.left : []];
    const sources = loader.current();
    const references = referencesFor(store.state, [...undo, ...left], () =>
      sources.flatMap(({ content }) => content.tasks),
    );
    journal.add({ type: 'end', id, run: journal.run, undo, left, references });
    store.set({ sources, history: journal.history(), queued: store.state.queued.filter((other) => other !== queued) });
  }
}

/** The first steps, as far as each only stores changes in the database, to tasks that no earlier one touches. */
function joinable(queue: readonly Queued[], { id }: Source): readonly Queued[] {
  const touched = new Set<string>();
  const end = queue.findIndex(({ writes: [write, ...others] = [], changes, revise, isRetry }) => {
    const isApart = changes.every(({ task }) => !touched.has(task.uuid));
    for (const { task } of changes) touched.add(task.uuid);
    return !isApart || revise || isRetry || others.length > 0 || write?.kind !== 'changes' || write.source !== id;
  });
  return end < 0 ? queue : queue.slice(0, end);
}

function onlyTakesRowsAway(changes: readonly Change[]): boolean {
  const ends = (change: Change): boolean =>
    change.kind === 'remove' || (change.kind === 'update' && isFinished(change.after.status ?? ''));
  return changes.length > 0 && changes.every(ends);
}
