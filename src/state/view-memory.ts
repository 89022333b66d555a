import type { Memory, Remembered } from './memory.ts';
import type { State } from './state.ts';
import type { Store } from './store.ts';

const KEPT = ['report', 'sort', 'columns', 'folded'] as const;

/** Brings back the last run's report, sort, columns and folds, and keeps them from now on. A report that was asked for wins. */
export function rememberView(store: Store, memory: Memory): () => void {
  const { report, sort, columns, folded } = memory.value;
  const isAsked = store.state.report !== undefined && store.state.report !== report;
  store.set({ columns, folded, ...(isAsked ? {} : { report, sort }) });
  let last: State = store.state;
  return store.subscribe(() => {
    const { state } = store;
    const changed = KEPT.filter((name) => state[name] !== last[name]);
    last = state;
    const view = (): Partial<Remembered> => ({
      report: state.report,
      sort: state.sort && [...state.sort],
      columns: state.columns && [...state.columns],
      folded: [...state.folded],
    });
    if (changed.length > 0) memory.update(view);
  });
}
