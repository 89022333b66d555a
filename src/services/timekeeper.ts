import type { Change } from '../model/change.ts';
import type { Range } from '../model/dates.ts';
import type { Instant } from '../model/task.ts';
import { reasonOf } from '../system/errors.ts';
import { coalesced } from '../system/serial.ts';
import { watchPaths } from '../system/watch.ts';
import { followChanges, followRenaming, renamesActiveTask, startsOrStops } from '../time/following.ts';
import { extensionNames, timewarriorFolders, whyNoTimewarrior } from '../time/installation.ts';
import { type IntervalChange, Timewarrior } from '../time/timewarrior.ts';
import { sourceOf } from './board.ts';
import { projectNames } from './running.ts';
import type { TimeAction, Write } from './step.ts';
import type { DataStore } from './store.ts';
import type { WriteResult } from './writes.ts';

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

  /** Reads all intervals, once. */
  readHistory(): Promise<void> {
    this.#demand = { wantsHistory: true };
    return this.refresh();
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

  async #follow(changes: readonly Change[]): Promise<IntervalChange[]> {
    const { state } = this.#store;
    const logsItself = (id: string): boolean => sourceOf(state, id).workLog !== undefined;
    const [switches, renames] = [changes.filter(startsOrStops), changes.filter(renamesActiveTask)];
    return [
      ...(renames.length > 0 ? await followRenaming(this.timewarrior, renames, projectNames(state)) : []),
      ...(switches.length > 0 ? await followChanges(this.timewarrior, switches, projectNames(state), logsItself) : []),
    ];
  }

  async #act(action: TimeAction, isRetry: boolean): Promise<IntervalChange[]> {
    if (action.name === 'follow') return this.#follow(action.changes);
    if (action.name === 'switchTo') return this.timewarrior.switchTo(() => true, action.tags);
    const done: IntervalChange[] = [];
    for (const change of action.intervals)
      done.push(
        ...(isRetry && (await this.timewarrior.holds(change)) ? [change] : await this.timewarrior.replace(change)),
      );
    return done;
  }

  /**
   * Where time only follows a task, its failure is a note, so that the edit of the task itself goes through. `askedAt`
   * is for an action that a killed run may have made already.
   */
  async perform(action: TimeAction, askedAt?: Instant): Promise<WriteResult> {
    const isLate = askedAt !== undefined && action.name !== 'replace';
    const apology =
      action.name === 'follow' ? 'Time is not tracked' : action.name === 'replace' ? action.apology : undefined;
    try {
      if (isLate && ((await this.timewarrior.running())?.start ?? 0) > askedAt)
        return { notes: ['The running interval began later, and is left as it is'] };
      const intervals = (await this.#act(action, askedAt !== undefined))
        .map(([before, after]): IntervalChange => [after, before])
        .reverse();
      const back = { name: 'replace', intervals, apology: apology && 'Tracked time is left as it is' } as const;
      const notes = isLate ? ['Timewarrior has the change as of now, not as of the kill'] : [];
      return intervals.length > 0 ? { undo: { kind: 'time', action: back }, notes } : {};
    } catch (error) {
      if (!apology) throw error;
      return { notes: [`${apology}: ${reasonOf(error)}`] };
    } finally {
      await this.refresh();
    }
  }

  /** The write that keeps Timewarrior in step with these changes, if any is needed. */
  following(all: readonly Change[]): Write[] {
    const changes = all.filter((change) => startsOrStops(change) || renamesActiveTask(change));
    return this.#store.state.time.isUsable && changes.length > 0
      ? [{ kind: 'time', action: { name: 'follow', changes } }]
      : [];
  }
}
