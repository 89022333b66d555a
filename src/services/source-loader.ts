import { setTimeout as delay } from 'node:timers/promises';
import type { Instant } from '../model/task.ts';
import { lacksFinished, NO_FINISHED, type Source, tryLoading } from '../sources/source.ts';
import { coalesced } from '../system/serial.ts';
import type { SourceState } from './data.ts';
import type { DataStore } from './store.ts';

const RETRY_DELAYS_MS = [2000, 10_000, 60_000];
/** A file on a slow mount must not hold up the first frame for longer than this. */
const FILE_WAIT_MS = 100;

/** Keeps the store's copy of every source up to date. A source that fails keeps its last content, and is tried again. */
export class SourceLoader {
  readonly #store: DataStore;
  readonly #loaders = new Map<Source, () => Promise<void>>();
  readonly #stops: (() => void)[] = [];
  #finishedSince = NO_FINISHED;
  #hasStarted = false;
  #isKeepingUp = false;

  constructor(store: DataStore, sources: readonly Source[]) {
    this.#store = store;
    store.set({ sources: sources.map((source) => ({ source, content: source.content, loading: true })) });
    for (const source of sources) this.#loaders.set(source, this.#loaderOf(source));
  }

  #loaderOf(source: Source): () => Promise<void> {
    let failures = 0;
    let retry: NodeJS.Timeout | undefined;
    this.#stops.push(() => clearTimeout(retry));
    const load = coalesced(async () => {
      clearTimeout(retry);
      const failure = await tryLoading(source);
      failures = failure ? failures + 1 : 0;
      const wait = RETRY_DELAYS_MS[failures - 1];
      if (wait !== undefined) retry = setTimeout(load, wait).unref();
      this.#publish(source, { failure, loading: !failure && lacksFinished(source.content, this.#finishedSince) });
    });
    return load;
  }

  #publish(source: Source, status: Partial<SourceState>): void {
    const { sources } = this.#store.state;
    const old = sources.find((it) => it.source === source);
    const next = old && { ...old, content: source.content, ...status };
    if (!next || (next.content === old.content && next.failure === old.failure && next.loading === old.loading)) return;
    this.#store.set({ sources: sources.map((it) => (it === old ? next : it)) });
  }

  /** Each source as it is now, for after a write. */
  current(): readonly SourceState[] {
    return this.#store.state.sources.map((it) =>
      it.content === it.source.content ? it : { ...it, content: it.source.content, failure: undefined },
    );
  }

  /** Reads what has changed, and writes nothing. */
  async refresh(): Promise<void> {
    await Promise.all([...this.#loaders.values()].map((load) => load()));
  }

  /** Reads as a report of `task` would, which renumbers the tasks. So it is only for when the user asks. */
  reload(): Promise<void> {
    for (const source of this.#loaders.keys()) source.database?.allowUpkeep();
    return this.refresh();
  }

  /** From now on, neither a read nor a key renumbers the tasks. */
  forgoUpkeep(): void {
    this.#isKeepingUp = true;
    for (const source of this.#loaders.keys()) source.database?.allowUpkeep(false);
  }

  /** To be called at each key: a ptui that was left open overnight then gets the morning's recurring tasks. */
  keepUp(): void {
    for (const [{ database }, load] of this.#loaders) {
      if (this.#isKeepingUp || !database?.isUpkeepDue(Date.now())) continue;
      this.#isKeepingUp = true;
      database.allowUpkeep();
      void load().then(() => {
        this.#isKeepingUp = false;
      });
    }
  }

  /**
   * Reads every source for the first time. A database first shows what it held on the last run, if it can, and then
   * lets that be drawn before it starts any program. `recalled` resolves when there is as much to draw as can be had at once.
   */
  start(firstFrame: Promise<void>): { recalled: Promise<unknown>; loaded: Promise<unknown> } {
    const starts = [...this.#loaders].map(([source, load]) => {
      if (!source.database) {
        const loaded = load();
        return { loaded, recalled: Promise.race([loaded, delay(FILE_WAIT_MS, undefined, { ref: false })]) };
      }
      const first = (): Promise<void> => {
        this.#hasStarted = true;
        return load();
      };
      const recalled = source.database.recall().then(
        () => this.#publish(source, {}),
        () => this.#store.say('The start-up cache was corrupt, and is made anew'),
      );
      return { recalled, loaded: recalled.then(() => (source.content.taskrc ? firstFrame : undefined)).then(first) };
    });
    return {
      recalled: Promise.all(starts.map((it) => it.recalled)),
      loaded: Promise.all(starts.map((it) => it.loaded)),
    };
  }

  /** Follows outside changes. */
  watch(): void {
    for (const [source, load] of this.#loaders) this.#stops.push(source.watch(load));
  }

  /** From now on, also reads the tasks that were finished since then. */
  wantFinished(since: Instant): void {
    if (since === this.#finishedSince) return;
    this.#finishedSince = since;
    for (const [source, load] of this.#loaders) {
      source.database?.wantFinished(since);
      if (!this.#hasStarted || !lacksFinished(source.content, since)) continue;
      this.#publish(source, { loading: true });
      void load();
    }
  }

  stop(): void {
    for (const stop of this.#stops) stop();
  }
}
