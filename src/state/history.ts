import { type Change, outcomeOf } from '../model/change.ts';
import type { Task } from '../model/task.ts';
import { sourceOf } from '../services/board.ts';
import { effectOf, type Step, stacksOf } from '../services/step.ts';
import { derive, type State } from './state.ts';

export const undoStacks = derive((state) => [state.history], stacksOf);

/** One change of one step. A step that changes no task, such as one to a log, has an entry without a change. */
export interface HistoryEntry {
  readonly step: Step;
  readonly change?: Change;
}

/** Newest first. */
export const historyEntries = derive(
  (state) => [state.history],
  (history): HistoryEntry[] =>
    history.toReversed().flatMap((step): HistoryEntry[] => {
      if (!step.ending?.undo.length) return [];
      const changes = effectOf(step);
      return changes.length === 0 ? [{ step }] : changes.map((change) => ({ step, change }));
    }),
);

/** Whether two changes meet in one task. In a file, a task's uuid can differ between runs, so its description decides. */
function isSameTask(state: State, earlier: Task, later: Task): boolean {
  if (earlier.source !== later.source) return false;
  return sourceOf(state, later.source).database
    ? earlier.uuid === later.uuid
    : earlier.fields.description === later.fields.description;
}

/** Newest first, followed back through changes of its description. */
export function historyOfTask(state: State, task: Task): Required<HistoryEntry>[] {
  let wanted = task;
  return historyEntries(state).flatMap(({ step, change }) => {
    if (!change || !isSameTask(state, outcomeOf(change), wanted)) return [];
    wanted = change.task;
    return { step, change };
  });
}

/** The later changes of the task that an entry is about, oldest first. */
function laterEntries(state: State, step: Step, change: Change): Required<HistoryEntry>[] {
  let wanted = outcomeOf(change);
  const later = state.history.slice(state.history.findIndex(({ id }) => id === step.id) + 1);
  return later.flatMap((other) =>
    effectOf(other).flatMap((it) => {
      if (!isSameTask(state, wanted, it.task)) return [];
      wanted = outcomeOf(it);
      return { step: other, change: it };
    }),
  );
}

/** The task of an entry as it is now, if it is among these. */
export function taskOfEntry<T extends Task>(
  state: State,
  { step, change }: HistoryEntry,
  tasks: readonly T[],
): T | undefined {
  const last = change && outcomeOf(laterEntries(state, step, change).at(-1)?.change ?? change);
  const found = last ? tasks.filter((task) => isSameTask(state, last, task)) : [];
  return found.find(({ uuid }) => uuid === last?.uuid) ?? found[0];
}

/** A later step, not undone since, that has touched a field which this one did. */
export function laterStepOn(state: State, step: Step): Step | undefined {
  const inForce = new Set(undoStacks(state).undo.map(({ id }) => id));
  const overlap = (a: Change, b: Change): boolean =>
    a.kind !== 'update' || b.kind !== 'update' || Object.keys(a.after).some((name) => name in b.after);
  return effectOf(step)
    .flatMap((change) =>
      laterEntries(state, step, change).filter((it) => inForce.has(it.step.id) && overlap(change, it.change)),
    )
    .at(-1)?.step;
}
