import type { PersistedState } from '../services/persisted-state.ts';
import { derive, withPanes } from './state.ts';
import type { Store } from './store.ts';

const keptOf = derive(
  (state) => [state.view.name, state.report, state.sort, state.columns, state.panes.folded, state.panes.showsSidebars],
  (view, report, sort, columns, folded, showsSidebars) => ({
    view,
    report,
    sort: sort && [...sort],
    columns: columns && [...columns],
    folded: [...folded],
    showsSidebars,
  }),
);

/** Restores the last run's view, report, sort, columns and folds, and saves them as they change. What is asked for wins. */
export function rememberDisplay(store: Store, persisted: PersistedState, askedView?: string): () => void {
  const { report, sort, columns, folded, showsSidebars } = persisted.value;
  const isAsked = store.state.report !== undefined && store.state.report !== report;
  const view = store.state.views.find(({ name }) => name === (askedView ?? persisted.value.view)) ?? store.state.view;
  store.set({
    view,
    columns,
    ...withPanes(store.state, { folded, showsSidebars }),
    ...(isAsked ? {} : { report, sort }),
  });
  let last = keptOf(store.state);
  return store.subscribe(() => {
    const kept = keptOf(store.state);
    if (kept !== last) persisted.update(() => kept);
    last = kept;
  });
}
