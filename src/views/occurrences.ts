import { addTo } from '../model/collections.ts';
import { startOfDay } from '../model/dates.ts';
import type { LiveTask } from '../model/live-task.ts';
import { memoised } from '../model/memo.ts';
import { type Instant, textOf } from '../model/task.ts';
import { nextOccurrence } from '../query/recurrence.ts';
import { scopeOf } from '../services/board.ts';
import { rowTest } from '../state/rows.ts';
import { derive } from '../state/state.ts';

/** An instance that `task` has yet to make. It is not a task, so no list holds it and no edit can reach it. */
export interface Occurrence {
  readonly description: string;
  readonly project?: string;
  readonly due: Instant;
}

/** Keeps a task that recurs every minute, or a month centuries away, from holding up a key. */
const MOST_STEPS = 20_000;

/** The template's mask has one letter for each instance that has been made. */
function comingDates({ fields }: LiveTask, from: Instant, to: Instant): Instant[] {
  const made = textOf(fields.mask).length;
  const last = Math.min(to - 1, fields.until ?? to);
  const dates: Instant[] = [];
  let { due } = fields;
  for (let index = 0; due !== undefined && due <= last && index < made + MOST_STEPS; index++) {
    if (index >= made && due >= from) dates.push(due);
    due = nextOccurrence(due, fields.recur ?? '');
  }
  return dates;
}

const templatesOf = derive(
  (state) => [scopeOf(state).board],
  ({ tasks }) => tasks.filter(({ status }) => status === 'recurring'),
);

/** For a range of days: by day, the first occurrence of each series that the filters would let through. */
export const occurrencesIn = derive(
  (state) => [templatesOf(state), rowTest(state), startOfDay(state.now)],
  (templates, isListed, today) =>
    memoised((from: Instant, to: Instant): ReadonlyMap<Instant, readonly Occurrence[]> => {
      const days = new Map<Instant, Occurrence[]>();
      for (const template of templates) {
        const { description, project } = template.fields;
        const dates = comingDates(template, Math.max(from, today), to);
        for (const [day, due] of new Map(dates.reverse().map((date) => [startOfDay(date), date]))) {
          const fields = {
            ...template.fields,
            status: 'pending' as const,
            parent: template.uuid,
            due,
            wait: undefined,
          };
          if (isListed({ ...template, status: 'pending', fields })) addTo(days, day, { description, project, due });
        }
      }
      return days;
    }),
);
