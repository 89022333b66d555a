import { DAY } from '../model/dates.ts';
import type { Instant, Task } from '../model/task.ts';
import { scopeOf, sourceOf } from './board.ts';
import { type Data, derive } from './data.ts';
import type { PersistedState } from './persisted-state.ts';
import { effectOf, type ReviewWrite } from './step.ts';
import type { WriteResult } from './writes.ts';

// When tasks were last reviewed, for those whose source has no place for it. The times are kept in the state file.

export type Reviews = Readonly<Record<string, Instant | undefined>>;

/** Far longer than a week, since the user's report may ask for a review only once a month or quarter. */
const KEPT_FOR = 100 * DAY;

/** A task in a file has no stored uuid, so it goes by its description, and by which of its namesakes it is. */
const nameOf = (state: Data, { source }: Task, description = ''): string =>
  `${sourceOf(state, source).place}\n${description}`;

const nthOf = derive(
  (state) => [scopeOf(state).board.tasks],
  (tasks) => {
    const seen = new Map<string, number>();
    return new Map(
      tasks.map(({ uuid, source, fields }) => {
        const name = `${source}\n${fields.description}`;
        const nth = seen.get(name) ?? 0;
        seen.set(name, nth + 1);
        return [uuid, nth];
      }),
    );
  },
);

export function reviewKey(state: Data, task: Task): string {
  if (sourceOf(state, task.source).database) return task.uuid;
  return `${nameOf(state, task, task.fields.description)}\n${nthOf(state).get(task.uuid) ?? 0}`;
}

/** The reviews as they will be once the queue has run. A task that ptui has reworded since keeps its review. */
export function reviewsIn(state: Data, persisted: PersistedState): Reviews {
  const reviews: Record<string, Instant | undefined> = { ...persisted.value.reviews };
  for (const write of state.queued.flatMap(({ writes = [] }) => writes))
    if (write.kind === 'review') reviews[write.key] = write.at;
  for (const { at, from, to } of rewordings(state)) {
    const reviewed = reviews[from];
    if (reviewed !== undefined && reviewed <= at) reviews[to] = Math.max(reviewed, reviews[to] ?? 0);
  }
  return reviews;
}

function rewordings(state: Data): { at: Instant; from: string; to: string }[] {
  return state.history.flatMap((step) =>
    effectOf(step).flatMap((change) => {
      if (change.kind !== 'update' || change.after.description === undefined) return [];
      const keyOf = (description?: string): string => `${nameOf(state, change.task, description)}\n0`;
      return { at: step.at, from: keyOf(change.before.description), to: keyOf(change.after.description) };
    }),
  );
}

export function storeReview(persisted: PersistedState, write: ReviewWrite): WriteResult {
  const { key, at, before } = write;
  persisted.update(({ reviews = {} }) => {
    const others = Object.entries(reviews).filter(([other, time]) => other !== key && time > Date.now() - KEPT_FOR);
    return { reviews: Object.fromEntries(at === undefined ? others : [...others, [key, at]]) };
  });
  return { undo: { ...write, at: before, before: at } };
}
