import { wholeSeconds } from '../model/dates.ts';
import { isOpen, type LiveTask } from '../model/live-task.ts';
import { field, type Instant, type Task } from '../model/task.ts';
import { compileFilter } from '../query/filter.ts';
import { parseTaskrcFilter } from '../query/filter-parser.ts';
import { orProblem, SyntaxProblem } from '../query/problem.ts';
import type { Taskrc } from '../query/settings.ts';
import { parseSort, sortTasks } from '../query/sort.ts';
import { scopeNow, scopeOf, settingsIn, sourceOf } from '../services/board.ts';
import { type Reviews, reviewKey } from '../services/reviews.ts';
import type { Review, ReviewOutcome } from './overlay.ts';
import { narrowingOf } from './rows.ts';
import type { State } from './state.ts';

// The settings are the ones that tasksh defines, so that the two programs share their reviews.

const FILTER = '( reviewed.none: or reviewed.before:now-6days ) and ( +PENDING or +WAITING )';
const SORT = 'reviewed+,modified+';

type Setting = readonly [name: string, value: string];

/** The last of each is the one that makes it exist, so a definition that fails half-way is offered again. */
const DEFINITIONS: readonly { readonly name: string; readonly settings: readonly Setting[] }[] = [
  {
    name: 'the “reviewed” UDA',
    settings: [
      ['uda.reviewed.label', 'Reviewed'],
      ['uda.reviewed.type', 'date'],
    ],
  },
  {
    name: 'the “_reviewed” report',
    settings: [
      ['report._reviewed.description', 'Tasks that are due for review'],
      ['report._reviewed.sort', SORT],
      ['report._reviewed.filter', FILTER],
      ['report._reviewed.columns', 'uuid'],
    ],
  },
];

/** What the taskrc lacks. A setting that the user has made is never among it. */
export function missingDefinitions(taskrc: Taskrc): typeof DEFINITIONS {
  return DEFINITIONS.filter(({ settings }) => !taskrc.get(settings.at(-1)?.[0] ?? '')).map(({ name, settings }) => ({
    name,
    settings: settings.filter(([key]) => !taskrc.get(key)),
  }));
}

/** Whether the task's own source stores when it was reviewed. */
export const storesReview = (state: State, { source }: Task): boolean =>
  sourceOf(state, source).database !== undefined && settingsIn(state).taskrc.get('uda.reviewed.type') === 'date';

function reviewedAt(state: State, reviews: Reviews, task: Task): Instant | undefined {
  const stored = field(task.fields, 'reviewed');
  return (
    Math.max(
      typeof stored === 'number' && storesReview(state, task) ? stored : 0,
      reviews[reviewKey(state, task)] ?? 0,
    ) || undefined
  );
}

/** The open tasks that are due for a review, in order. The report's filter and order apply to files too. */
export function dueForReview(state: State, reviews: Reviews): LiveTask[] {
  const { board, settings: own } = scopeNow(state);
  const attributes = new Map(own.attributes).set('reviewed', { name: 'reviewed', type: 'date' });
  const scope = { board, settings: { ...own, attributes } };
  const [filter = FILTER, sort = SORT] = ['filter', 'sort'].map((key) => own.taskrc.get(`report._reviewed.${key}`));
  const test = orProblem(() => compileFilter(parseTaskrcFilter(filter, scope.settings), scope));
  if (test instanceof SyntaxProblem) throw new Error(`report._reviewed.filter in the taskrc: ${test.message}`);
  const tasks = board.tasks
    .filter((task) => isOpen(task) && task.status !== 'recurring')
    .filter(narrowingOf(state))
    .map((task) => ({ ...task, fields: { ...task.fields, reviewed: reviewedAt(state, reviews, task) } }));
  return sortTasks(tasks.filter(test.matches), parseSort(sort), scope);
}

/** What has become of a task since the review began, if anything. */
export function outcomeIn(state: State, reviews: Reviews, { began }: Review, uuid: string): ReviewOutcome | undefined {
  const task = scopeOf(state).board.find(uuid);
  if (!task) return 'gone';
  if (task.status === 'completed' || task.status === 'deleted') return task.status;
  return (reviewedAt(state, reviews, task) ?? 0) >= wholeSeconds(began) ? 'reviewed' : undefined;
}

/** `3 reviewed, 1 completed, 2 skipped`, of the first `seen` tasks and any other that was dealt with. */
export function summaryOf({ uuids, outcomes }: Review, seen: number): string {
  const all = uuids.map((uuid, index) => outcomes[uuid] ?? (index < seen ? 'skipped' : undefined));
  const words = {
    reviewed: 'reviewed',
    completed: 'completed',
    deleted: 'deleted',
    gone: 'removed',
    skipped: 'skipped',
  };
  return Object.entries(words)
    .flatMap(([outcome, word]) => {
      const { length } = all.filter((it) => it === outcome);
      return length > 0 || outcome === 'reviewed' ? `${length} ${word}` : [];
    })
    .join(', ');
}
