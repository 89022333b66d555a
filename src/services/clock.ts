import { MINUTE } from '../model/dates.ts';
import { scopeOf } from './board.ts';
import { derive } from './data.ts';
import type { DataStore } from './store.ts';

/** On the minute, or sooner if a task stops waiting: that changes no file, so nothing else would show it. */
const nextTick = derive(
  (state) => [scopeOf(state).board],
  ({ tasks, now }) => {
    let next = (Math.floor(now / MINUTE) + 1) * MINUTE;
    for (const { status, fields } of tasks) if (status === 'waiting') next = Math.min(next, fields.wait ?? next);
    return next;
  },
);

/** Moves the state's clock. Returns a function that stops it. */
export function runClock(store: DataStore): () => void {
  let timer: NodeJS.Timeout | undefined;
  let due: number | undefined;
  const plan = (): void => {
    const next = nextTick(store.state);
    if (next === due) return;
    due = next;
    clearTimeout(timer);
    timer = setTimeout(() => store.set({ now: Math.max(next, Date.now()) }), next - Date.now()).unref();
  };
  plan();
  const unsubscribe = store.subscribe(plan);
  return () => {
    unsubscribe();
    clearTimeout(timer);
  };
}
