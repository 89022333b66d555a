import type { PersistedState } from '../services/persisted-state.ts';
import { derive, withPanes } from './state.ts';
import type { Store } from './store.ts';

const keptOf = derive(
  (state) => [state.report, state.sort, state.columns, state.panes.folded],
  (report, sort, columns, folded) => ({
    report,
    sort: sort && [...sort],
    columns: columns && [...columns],
    folded: [...folded],
  }),
);

/** Brings back the last run's report, sort, columns and folds, and keeps them from now on. A report that was asked for wins. */
export function rememberDisplay(store: Store, persisted: PersistedState): () => void {
  const { report, sort, columns, folded } = persisted.value;
  const isAsked = store.state.report !== undefined && store.state.report !== report;
  store.set({ columns, ...withPanes(store.state, { folded }), ...(isAsked ? {} : { report, sort }) });
  let last = keptOf(store.state);
  return store.subscribe(() => {
    const kept = keptOf(store.state);
    if (kept !== last) persisted.update(() => kept);
    last = kept;
  });
}
