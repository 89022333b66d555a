import { setImmediate } from 'node:timers/promises';
import { errorCode, reasonOf } from '../../system/errors.ts';
import { shortPath, statePath } from '../../system/paths.ts';
import { beginRun, endRun } from '../../system/runs.ts';
import { serial } from '../../system/serial.ts';
import { SharedLog } from '../../system/shared-log.ts';
import { lock } from '../../system/write-file.ts';
import { databaseOf } from '../board.ts';
import { changesOf, ownerOf, type Step } from '../step.ts';
import type { DataStore } from '../store.ts';
import { Contents } from './contents.ts';
import { HEADER, type JournalRecord, parseLine, printRecord, startOfStage, startOfStep, VERSION } from './records.ts';
import { keptSteps, MAX_JOURNAL_BYTES, trimmed } from './trimming.ts';

/** So much is read between two chances for a key. */
const CHUNK_BYTES = 64 * 1024;
/** Enough for the header, which gives the format. */
const HEADER_BYTES = 64;
const MOST_STEPS_IN_MEMORY = 10_000;

/**
 * The record of every step, stage and draft, which all runs of ptui share. It keeps the store's `history` up to date.
 * If its file cannot be used, it says so once and goes on in memory.
 */
export class Journal {
  readonly run = beginRun();
  readonly contents = new Contents();
  readonly #store: DataStore;
  readonly #rewrites = serial();
  #log: SharedLog | undefined;
  #linesRead = 0;
  #isDamaged = false;
  #hasFailed = false;
  #isTrimming = false;
  /** A long file is read a little at a time. Until that is done, only this run's steps are known. */
  #isReading = false;
  #onlyAppends = false;
  /** After a trimming, what could not be left out. Trimming again before the file has grown would be in vain. */
  #sizeAfterTrimming = 0;

  constructor(store: DataStore) {
    this.#store = store;
    if (store.state.config.journal) this.#log = new SharedLog(statePath('ptui', 'journal.jsonl'), HEADER);
  }

  /** Whether what is added now will outlive this run. */
  get isKept(): boolean {
    return this.#log !== undefined && !this.#hasFailed;
  }

  #warn(problem: string): void {
    if (!this.#hasFailed)
      this.#store.alert(`${problem}. Edits are still stored, but undo and drafts will end with this run`);
    this.#hasFailed = true;
  }

  /** Gives whether there was anything to read. */
  #readOn(most?: number): boolean {
    const log = this.#log;
    try {
      const lines = log?.readOn(most) ?? [];
      this.#linesRead += lines.length;
      for (const record of lines.map(parseLine)) {
        if (typeof record === 'number' && record > VERSION)
          throw new Error(`it has format ${record}, from a later ptui`);
        // This run's own records were added when they were written. Who wins a claim, only the file can tell.
        if (typeof record === 'object' && (record.run !== this.run || record.type === 'claim'))
          this.contents.add(record);
        this.#isDamaged ||= record === undefined;
      }
      return lines.length > 0;
    } catch (error) {
      this.#log = undefined;
      this.#warn(`The journal ${shortPath(log?.path ?? '')} is left alone: ${reasonOf(error)}`);
      return false;
    }
  }

  /** The steps that concern the sources which are open here, oldest first. */
  history(): Step[] {
    const { steps } = this.contents;
    for (const [id, { ending }] of steps) {
      if (steps.size <= MOST_STEPS_IN_MEMORY) break;
      if (ending) steps.delete(id);
    }
    const isKnown = (step: Step): boolean =>
      (step.ending !== undefined && !this.#isReading) || ownerOf(step) === this.run;
    const places = new Set(this.#store.state.sources.map(({ source }) => source.place));
    return [...steps.values()].filter((step) => isKnown(step) && step.places.every((place) => places.has(place)));
  }

  /** Takes in what other runs have added. It is cheap enough to call at every key. */
  catchUp(): void {
    if (this.#isReading || this.#isTrimming || !this.#readOn()) return;
    const [history, known] = [this.history(), this.#store.state.history];
    if (history.length !== known.length || history.some((step, index) => step !== known[index]))
      this.#store.set({ history });
  }

  async #readInChunks(): Promise<void> {
    while (this.#readOn(CHUNK_BYTES)) await setImmediate();
  }

  /** For a short run that needs no earlier step: until `load`, adding a record does not read the others. */
  skipEarlier(): void {
    this.#onlyAppends = true;
  }

  /** Reads the file without holding up keys, and trims it if much of it is of no more use. */
  async load(): Promise<void> {
    [this.#isReading, this.#onlyAppends] = [true, false];
    await this.#readInChunks();
    this.#isReading = false;
    const { steps, drafts } = this.contents;
    // Those that were made meanwhile are the newest.
    for (const own of [...steps.values()].filter(({ run }) => run === this.run)) {
      steps.delete(own.id);
      steps.set(own.id, own);
    }
    this.#store.set({ history: this.history(), hasWholeHistory: true });
    const isDamaged = this.#isDamaged || this.#log?.isTorn() === true;
    if (isDamaged) this.#store.alert('A record in the journal was cut short or damaged, and is left out');
    const needed = 2 * keptSteps([...steps.values()], Date.now()).length + drafts.size;
    // A run that was killed just after a purge had no time to remove the text.
    const purged = [...steps.values()].flatMap((step) => this.#purgedBy(step));
    if (isDamaged || purged.length > 0 || this.#linesRead > 1.5 * needed + 500 || this.#isOverCap())
      void this.#trim(purged);
  }

  /** Undoing an add purges too, but must leave what a redo needs. */
  #purgedBy({ reverses, ending }: Step): string[] {
    const database = databaseOf(this.#store.state)?.source.id;
    const undo = reverses?.as === 'undo' ? [] : changesOf(ending?.undo ?? []);
    return undo.flatMap(({ kind, task }) => (kind === 'create' && task.source === database ? task.uuid : []));
  }

  #isOverCap(): boolean {
    const size = this.#onlyAppends ? this.#log?.wholeSize : this.#log?.size;
    return (size ?? 0) > Math.max(MAX_JOURNAL_BYTES, 1.25 * this.#sizeAfterTrimming);
  }

  /** The caller puts the new `history()` in the store. */
  add(record: JournalRecord): void {
    if (this.#onlyAppends && this.#linesRead === 0) this.#readOn(HEADER_BYTES);
    else if (!this.#onlyAppends && !this.#isReading && !this.#isTrimming) this.#readOn();
    if (record.type !== 'claim') this.contents.add(record);
    const log = this.#log;
    if (!log) return;
    try {
      log.append(printRecord(record));
    } catch (error) {
      this.#warn(`Cannot write the journal ${shortPath(log.path)}: ${reasonOf(error)}`);
      // A step that seems not to have ended would be made again by the next run.
      if (record.type === 'end') this.#quietly(() => log.blankOut(startOfStep(record.id)));
      // And a stage that has been applied would come back.
      if (record.type === 'stage') this.#quietly(() => log.blankOut(startOfStage(record.owner)));
      return;
    }
    this.#hasFailed = false;
    const step = record.type === 'end' ? this.contents.steps.get(record.id) : undefined;
    const purged = step ? this.#purgedBy(step) : [];
    if (purged.length > 0 || (this.#isOverCap() && !this.#isTrimming)) void this.#trim(purged);
  }

  #quietly(work: () => void): void {
    try {
      work();
    } catch {
      // `add` has told the user, or will.
    }
  }

  flush(): void {
    this.#quietly(() => this.#log?.flush());
  }

  /** Takes over the step of a run that has ended. Gives whether this run has it now, and not another that was quicker. */
  claim(left: Step): boolean {
    this.add({ type: 'claim', id: left.id, run: this.run, from: ownerOf(left) });
    this.#readOn();
    const step = this.contents.steps.get(left.id);
    return step?.owner === this.run && !step.ending;
  }

  /** Rewrites the file without what is too old, and without these tasks. What this run knows stays until it ends. */
  #trim(purged: readonly string[]): Promise<void> {
    this.#isTrimming = true;
    return this.#rewrites(async () => {
      try {
        await this.#log?.rewrite((lines) => trimmed(lines, new Set(purged), Date.now()));
        await this.#readInChunks();
        this.#store.set({ history: this.history() });
      } catch (error) {
        const what = purged.length > 0 ? 'The journal still holds the purged text' : 'The journal could not be trimmed';
        if (errorCode(error) !== 'ENOENT') this.#store.alert(`${what}: ${reasonOf(error)}`);
      }
      [this.#sizeAfterTrimming, this.#isTrimming] = [this.#log?.size ?? 0, false];
    });
  }

  /** Does the work on all that is in the file, while no other run does the same. */
  inTurn<T>(work: () => T): Promise<T> {
    return this.#rewrites(async () => {
      const unlock = this.#log && (await lock(this.#log.path).catch(() => undefined));
      try {
        this.#readOn();
        return work();
      } finally {
        await unlock?.().catch(() => undefined);
      }
    });
  }

  idle(): Promise<void> {
    return this.#rewrites(async () => undefined);
  }

  /** From now on, other runs may take over what this one has left. */
  close(): void {
    this.#log = undefined;
    endRun(this.run);
  }
}
