import { MINUTE, SECOND } from '../model/dates.ts';
import { reasonOf } from '../system/errors.ts';
import { databaseOf } from './board.ts';
import type { SourceLoader } from './source-loader.ts';
import type { DataStore } from './store.ts';

const RETRY_DELAYS = [3 * SECOND, 15 * SECOND, MINUTE, 5 * MINUTE];

/** Runs `task sync` in the background, by request or on a timer, and tries again after a failure. */
export class Syncer {
  readonly #store: DataStore;
  readonly #loader: SourceLoader;
  #timer: NodeJS.Timeout | undefined;
  #failures = 0;

  constructor(store: DataStore, loader: SourceLoader) {
    this.#store = store;
    this.#loader = loader;
  }

  /** Plans the next run: soon after a failure, else by the configured interval, if there is one. */
  schedule(): number | undefined {
    this.stop();
    const delay = RETRY_DELAYS[this.#failures - 1] ?? (this.#store.state.config.syncMinutes * MINUTE || undefined);
    const canSync = (): boolean => databaseOf(this.#store.state)?.source.database?.whyNoSync() === undefined;
    if (delay) this.#timer = setTimeout(() => (canSync() ? this.sync(false) : this.schedule()), delay).unref();
    return delay;
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  async sync(isAskedFor = true): Promise<void> {
    const store = this.#store;
    const database = databaseOf(store.state)?.source.database;
    if (!database || store.state.busy.includes('syncing')) return;
    if (isAskedFor) this.#failures = 0;
    try {
      const said = await store.whileBusy('syncing', async () => {
        const result = await database.sync();
        await (isAskedFor ? this.#loader.reload() : this.#loader.refresh());
        return result;
      });
      if (isAskedFor || this.#failures > 0) store.say(`task sync: ${said || 'ended without a word'}`);
      this.#failures = 0;
      this.schedule();
    } catch (error) {
      this.#failures++;
      const delay = this.schedule();
      store.complain(`Sync failed: ${reasonOf(error)}${delay ? ` · trying again in ${delay / SECOND} s` : ''}`);
    }
  }
}
