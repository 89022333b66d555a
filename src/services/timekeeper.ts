import type { Change } from '../model/change.ts';
import type { Range } from '../model/dates.ts';
import type { Outcome, Write } from '../sources/source.ts';
import { reasonOf } from '../system/errors.ts';
import { coalesced } from '../system/serial.ts';
import { watchPaths } from '../system/watch.ts';
import { followChanges, followRenaming, renamesActiveTask, startsOrStops } from '../time/following.ts';
import { extensionNames, timewarriorFolders, whyNoTimewarrior } from '../time/installation.ts';
import { type IntervalChange, Timewarrior } from '../time/timewarrior.ts';
import { projectNames } from './running.ts';
import type { DataStore } from './store.ts';
import { effect } from './writer.ts';

/** What is wanted of Timewarrior besides the running interval: the intervals of a range, or all of them. */
export interface TimeDemand {
  readonly range?: Range;
  readonly wantsHistory?: boolean;
}

/** Keeps the store's picture of Timewarrior up to date, reading no more of it than is on screen. */
export class Timekeeper {
  readonly timewarrior = new Timewarrior();
  readonly #store: DataStore;
  #demand: TimeDemand | undefined;
  readonly refresh = coalesced(() => this.#read());

  constructor(store: DataStore) {
    this.#store = store;
    store.set({ time: { ...store.state.time, isUsable: !whyNoTimewarrior(), extensions: extensionNames() } });
  }

  async #read(): Promise<void> {
    const { timewarrior } = this;
    const { range, wantsHistory } = this.#demand ?? {};
    const time = { intervals: [], extensions: extensionNames(), isUsable: false };
    if (whyNoTimewarrior()) return;
    try {
      const intervals = range ? await timewarrior.intervals(range) : [];
      if (range) this.#store.set({ time: { ...this.#store.state.time, intervals, range } });
      const running = await timewarrior.running();
      const history = wantsHistory ? await timewarrior.intervals() : undefined;
      this.#store.set({ time: { ...time, isUsable: true, isRead: true, intervals, range, running, history } });
    } catch (error) {
      this.#store.set({ time: { ...time, failure: reasonOf(error) } });
    }
  }

  /** `demandOf` must give the same object for the same demand. Returns a function that stops the watching. */
  watch(demandOf: () => TimeDemand | undefined): () => void {
    const folders = whyNoTimewarrior() ? undefined : timewarriorFolders();
    if (!folders) return () => undefined;
    this.#demand = demandOf();
    const followDemand = (): void => {
      const before = this.#demand;
      this.#demand = demandOf();
      if (this.#demand && this.#demand !== before) void this.refresh();
    };
    void this.refresh();
    const stops = [
      this.#store.subscribe(followDemand),
      watchPaths(() => [folders.data, folders.extensions], this.refresh),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }

  #outcomeOf(done: readonly IntervalChange[]): Outcome {
    return done.length === 0
      ? {}
      : { undo: this.write(done.map(([before, after]): IntervalChange => [after, before]).reverse()) };
  }

  async #perform(work: () => Promise<readonly IntervalChange[]>): Promise<Outcome> {
    try {
      return this.#outcomeOf(await work());
    } finally {
      await this.refresh();
    }
  }

  write(changes: readonly IntervalChange[]): Write {
    return effect(() =>
      this.#perform(async () => {
        const done: IntervalChange[] = [];
        for (const change of changes) done.push(...(await this.timewarrior.replace(change)));
        return done;
      }),
    );
  }

  /** Stops whatever is running, and with tags starts anew. */
  switchTo(tags?: readonly string[]): Write {
    return effect(() => this.#perform(() => this.timewarrior.switchTo(() => true, tags)));
  }

  /** The writes that keep Timewarrior in step with these changes. */
  following(all: readonly Change[]): Write[] {
    const { state } = this.#store;
    if (!state.time.isUsable) return [];
    const logsItself = (id: string): boolean => state.sources.some(({ source }) => source.id === id && source.workLog);
    const [switches, renames] = [all.filter(startsOrStops), all.filter(renamesActiveTask)];
    const follow = async (): Promise<IntervalChange[]> => [
      ...(renames.length > 0 ? await followRenaming(this.timewarrior, renames, projectNames(state)) : []),
      ...(switches.length > 0 ? await followChanges(this.timewarrior, switches, projectNames(state), logsItself) : []),
    ];
    const write = lenient(
      effect(() => this.#perform(follow)),
      'Time is not tracked',
    );
    const without = (unwritten: readonly Change[]): Write[] =>
      this.following(all.filter((it) => !unwritten.includes(it)));
    return switches.length + renames.length > 0 ? [{ ...write, without }] : [];
  }
}

/** A write whose failure, or that of its undo, is only a note, so that the edit of the task itself goes through. */
function lenient(write: Write, apology: string): Write {
  return effect(() =>
    write.run().then(
      ({ undo }) => ({ undo: undo && lenient(undo, 'Tracked time is left as it is') }),
      (error) => ({ notes: [`${apology}: ${reasonOf(error)}`] }),
    ),
  );
}
