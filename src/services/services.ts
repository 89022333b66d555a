import type { Source } from '../sources/source.ts';
import { Journal } from './journal/journal.ts';
import { PersistedState } from './persisted-state.ts';
import { SourceLoader } from './source-loader.ts';
import type { DataStore } from './store.ts';
import { Syncer } from './sync.ts';
import { Timekeeper } from './timekeeper.ts';
import { Writer } from './writer.ts';

export interface Services {
  readonly loader: SourceLoader;
  readonly journal: Journal;
  readonly writer: Writer;
  readonly syncer: Syncer;
  readonly timekeeper: Timekeeper;
  readonly persisted: PersistedState;
}

/** Nothing is read or watched until a service is told to. None of them needs a screen. */
export function servicesOn(store: DataStore, sources: readonly Source[], hidesRemovedRows = () => false): Services {
  const loader = new SourceLoader(store, sources);
  const [timekeeper, journal] = [new Timekeeper(store), new Journal(store)];
  const persisted = new PersistedState((problem) => store.complain(problem));
  return {
    loader,
    timekeeper,
    journal,
    writer: new Writer(store, { loader, timekeeper, journal, persisted, hidesRemovedRows }),
    syncer: new Syncer(store, loader),
    persisted,
  };
}
