import type { PersistedState } from '../services/persisted-state.ts';
import { derive, type State, withPanes } from './state.ts';
import type { Store } from './store.ts';
import { homeView, type View } from './view.ts';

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

/** A report that is named on the command line must be seen, unless a view is named there too. */
function firstView(state: State, asked: string | undefined, last: string | undefined): View {
  const view = state.views.find(({ name }) => name === (asked ?? last)) ?? state.view;
  const wantsReport = state.report !== state.config.report && asked === state.config.view;
  return wantsReport && view.ignoresReport ? homeView(state) : view;
}

/** Restores the last run's view, report, sort, columns and folds, and saves them as they change. What is asked for wins. */
export function rememberDisplay(store: Store, persisted: PersistedState, askedView?: string): () => void {
  const { report, sort, columns, folded, showsSidebars } = persisted.value;
  const isAsked = store.state.report !== undefined && store.state.report !== report;
  const view = firstView(store.state, askedView, persisted.value.view);
  if (askedView && askedView !== store.state.config.view && askedView !== persisted.value.view)
    persisted.update(() => ({ view: askedView }));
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
