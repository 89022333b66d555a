import type { Change } from '../model/change.ts';
import { outcomeOf } from '../model/change.ts';
import type { Interval } from '../model/interval.ts';
import type { Outcome, Write } from '../sources/source.ts';
import { reasonOf } from '../system/errors.ts';
import { coalesced } from '../system/serial.ts';
import { watchPaths } from '../system/watch.ts';
import { extensionNames, timewarriorFolders, whyNoTimewarrior } from '../time/installation.ts';
import { isIntervalOf, tagsOfTask } from '../time/tags.ts';
import { type IntervalChange, Timewarrior } from '../time/timewarrior.ts';
import { openOverlay, type State } from './state.ts';
import type { Store } from './store.ts';
import { projectNames, timeRange } from './time.ts';
import { effect } from './writer.ts';

const wantsHistory = (state: State): boolean => openOverlay(state, 'page')?.subject.of === 'task';

/**
 * Keeps Timewarrior in step with the starts and stops among some changes, once they are written. It looks at what is
 * running rather than assuming, so where Taskwarrior's hook has already done the work it does nothing.
 */
export function followChanges(
  timewarrior: Timewarrior,
  changes: readonly Change[],
  projects: ReadonlySet<string>,
  logsItself: (source: string) => boolean,
): Promise<IntervalChange[]> {
  const started = changes
    .map(outcomeOf)
    .findLast((task, index) => changes[index]?.kind === 'update' && task.fields.start !== undefined);
  const shouldStop = (running: Interval): boolean => {
    if (started) return logsItself(started.source) || !isIntervalOf(running, started.fields, projects);
    return changes.some(({ task }) => isIntervalOf(running, task.fields, projects));
  };
  return timewarrior.switchTo(
    shouldStop,
    started && !logsItself(started.source) ? tagsOfTask(started.fields) : undefined,
  );
}

/** Keeps the store's picture of Timewarrior up to date, reading no more of it than is on screen. */
export class Timekeeper {
  readonly timewarrior = new Timewarrior();
  readonly #store: Store;
  readonly refresh = coalesced(() => this.#read());

  constructor(store: Store) {
    this.#store = store;
    store.set({ time: { ...store.state.time, isUsable: !whyNoTimewarrior(), extensions: extensionNames() } });
  }

  async #read(): Promise<void> {
    const { timewarrior } = this;
    const { state } = this.#store;
    const time = { intervals: [], extensions: extensionNames(), isUsable: false };
    if (whyNoTimewarrior()) return;
    try {
      const range = state.view === 'time' ? timeRange(state) : undefined;
      const intervals = range ? await timewarrior.intervals(range) : [];
      if (range) this.#store.set({ time: { ...this.#store.state.time, intervals, range } });
      const running = await timewarrior.running();
      const history = wantsHistory(state) ? await timewarrior.intervals() : undefined;
      this.#store.set({ time: { ...time, isUsable: true, isRead: true, intervals, range, running, history } });
    } catch (error) {
      this.#store.set({ time: { ...time, failure: reasonOf(error) } });
    }
  }

  /** Returns a function that stops it. */
  watch(): () => void {
    const folders = whyNoTimewarrior() ? undefined : timewarriorFolders();
    if (!folders) return () => undefined;
    let demand = '';
    const followDemand = (): void => {
      const { state } = this.#store;
      const next = `${state.view === 'time' && Object.values(timeRange(state))} ${wantsHistory(state)}`;
      if (next !== demand && (demand === '' || next !== 'false false')) void this.refresh();
      demand = next;
    };
    followDemand();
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
        for (const change of changes) done.push(await this.timewarrior.replace(change));
        return done;
      }),
    );
  }

  /** Stops whatever is running, and with tags starts anew. */
  switchTo(tags?: readonly string[]): Write {
    return effect(() => this.#perform(() => this.timewarrior.switchTo(() => true, tags)));
  }

  /** The write that follows these changes, if they start or stop anything. A failure here leaves the edit itself standing. */
  following(all: readonly Change[]): Write[] {
    const { state } = this.#store;
    const changes = all.filter((change) =>
      change.kind === 'update'
        ? 'start' in change.after
        : change.kind === 'remove' && change.task.fields.start !== undefined,
    );
    if (changes.length === 0 || !state.time.isUsable) return [];
    const logsItself = (id: string): boolean => state.sources.some(({ source }) => source.id === id && source.journal);
    const follow = (): Promise<Outcome> =>
      this.#perform(() => followChanges(this.timewarrior, changes, projectNames(state), logsItself));
    return [effect(() => follow().catch((error) => ({ notes: [`Time is not tracked: ${reasonOf(error)}`] })))];
  }
}
