import type { Change } from '../model/change.ts';
import { withoutChange } from '../model/merge.ts';
import type { Task } from '../model/task.ts';
import { count, quoted } from '../model/wording.ts';
import { databaseOf } from '../services/board.ts';
import type { SourceState } from '../services/data.ts';
import type { SourceLoader } from '../services/source-loader.ts';
import { listingOf, markedUuids, withMarks } from './cursor.ts';
import type { State } from './state.ts';
import type { Store } from './store.ts';

const isCached = (state: State): boolean => databaseOf(state)?.content.isCached === true;

/** The Taskwarrior tasks that `shown` lists, but would not list with these fresh sources. */
function departedTasks(shown: State, sources: readonly SourceState[]): Task[] {
  const listed = listingOf(shown).tasks;
  const fresh = new Set(listingOf({ ...shown, sources }).tasks.map(({ uuid }) => uuid));
  return listed.filter(({ uuid, source }) => source === databaseOf(shown)?.source.id && !fresh.has(uuid));
}

function leftThisList(tasks: readonly Task[]): string {
  const [only] = tasks;
  const name = only && tasks.length === 1 ? quoted(only.fields.description) : count(tasks.length, 'task');
  return `${name} no longer belonged to this list`;
}

export interface Spared {
  readonly kept: readonly Change[];
  readonly reason: string;
}

/** Takes out the changes to tasks that should not have been listed. Gives nothing if there are none. */
export type Recheck = (changes: readonly Change[]) => Promise<Spared | undefined>;

/**
 * The first rows come from the last run's cache, and keys work on them at once. This keeps those keys from reaching a
 * task that the fresh rows do not hold: `ptui +trash`, then `V x`, must not delete a task that has lost that tag.
 */
export class CachedRows {
  readonly #store: Store;
  readonly #loader: SourceLoader;
  /** The sources as first read in this run. */
  #fresh: readonly SourceState[] | undefined;
  /** Tasks that left the list while a prompt or question was open, which may still be about to edit them. */
  #departed: readonly Task[] = [];

  constructor(store: Store, loader: SourceLoader) {
    this.#store = store;
    this.#loader = loader;
    let previous = store.state;
    const stop = store.subscribe(() => {
      const shown = previous;
      previous = store.state;
      if (this.#fresh === undefined && isCached(shown) && !isCached(store.state)) this.#replace(shown);
      if (this.#fresh === undefined || store.state.overlays.length > 0) return;
      stop();
      // A dialog closes just before it makes its edit, so the list is kept until the next turn.
      setImmediate(() => {
        this.#departed = [];
      });
    });
  }

  #replace(shown: State): void {
    const store = this.#store;
    this.#fresh = store.state.sources;
    const marked = markedUuids(shown);
    if (marked.size === 0 && shown.overlays.length === 0) return;
    this.#departed = departedTasks(shown, this.#fresh);
    const unmarked = this.#departed.filter(({ uuid }) => marked.has(uuid));
    if (unmarked.length === 0) return;
    const marks = [...marked].filter((it) => !unmarked.some(({ uuid }) => uuid === it));
    store.set(withMarks(store.state, marks));
    store.alert(`${leftThisList(unmarked)}, and lost the mark`);
  }

  async #departedFrom(shown: State): Promise<readonly Task[]> {
    if (!this.#fresh) await this.#loader.refresh();
    if (!this.#fresh) throw new Error('Taskwarrior cannot be read, so an edit of the cached rows cannot be checked');
    return departedTasks(shown, this.#fresh);
  }

  /** The check for an edit that is made now, if it needs one. */
  recheck(): Recheck | undefined {
    const [shown, known] = [this.#store.state, this.#departed];
    if (!isCached(shown) && known.length === 0) return undefined;
    return async (changes) => {
      const departed = new Set((isCached(shown) ? await this.#departedFrom(shown) : known).map(({ uuid }) => uuid));
      const spared = changes.filter(({ task }) => departed.has(task.uuid));
      if (spared.length === 0) return undefined;
      const reason = `${leftThisList(spared.map(({ task }) => task))}, and ${spared.length > 1 ? 'were' : 'was'} left alone`;
      return { kept: spared.reduce(withoutChange, changes), reason };
    };
  }
}
