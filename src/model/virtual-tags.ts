import { DAY, dayAfter, isWithin, type Period, periodOf, startOfDay } from './dates.ts';
import { isOpen, type LiveTask } from './live-task.ts';
import { fieldNames, type Instant, isExtraField } from './task.ts';
import { nameOfField } from './uda-fields.ts';

export interface TagContext {
  readonly now: Instant;
  /** How many days ahead a task counts as due; 0 is no bound. */
  readonly dueDays: number;
  readonly udas: ReadonlySet<string>;
  readonly latestId: number;
}

export type TaskTest = (task: LiveTask) => boolean;
type Rule = (context: TagContext) => TaskTest;

const has =
  (...names: string[]): Rule =>
  () =>
  (task) =>
    names.some((name) => task.fields[name] !== undefined);

const hasStatus =
  (status: LiveTask['status']): Rule =>
  () =>
  (task) =>
    task.status === status;

const dueIn =
  (period: Period, offset = 0): Rule =>
  ({ now }) => {
    const range = periodOf(period, now, offset);
    return (task) => isOpen(task) && isWithin(task.fields.due, range);
  };

const hasExtra =
  (declared: boolean): Rule =>
  ({ udas }) =>
  (task) =>
    fieldNames(task.fields).some((name) => isExtraField(name) && udas.has(nameOfField(name)) === declared);

export function isReady(task: LiveTask, now: Instant): boolean {
  return task.status === 'pending' && !task.blocked && !task.fields.hold && (task.fields.scheduled ?? 0) < now;
}

export type DueState = 'overdue' | 'today' | 'soon' | 'later';

/** For badges and colours. Unlike with the OVERDUE tag, a task is not overdue on the day that it is due. */
export function dueState(task: LiveTask, now: Instant, dueDays: number): DueState | undefined {
  const { due } = task.fields;
  if (due === undefined) return undefined;
  if (!isOpen(task) || task.status === 'recurring') return 'later';
  if (due < startOfDay(now)) return 'overdue';
  if (due < dayAfter(now)) return 'today';
  return dueDays === 0 || due < dayAfter(now, dueDays) ? 'soon' : 'later';
}

const RULES = new Map<string, Rule>(
  Object.entries({
    ACTIVE: has('start'),
    ANNOTATED: has('annotations'),
    BLOCKED: () => (task) => task.blocked,
    BLOCKING: () => (task) => task.blocking,
    CHILD: has('parent', 'template'),
    COMPLETED: hasStatus('completed'),
    DELETED: hasStatus('deleted'),
    DUE: ({ now, dueDays }) => {
      const start = startOfDay(now);
      const range = { start, end: dueDays === 0 ? Number.POSITIVE_INFINITY : start + dueDays * DAY };
      return (task) => isOpen(task) && isWithin(task.fields.due, range);
    },
    DUETODAY: dueIn('day'),
    INSTANCE: has('parent', 'template'),
    LATEST:
      ({ latestId }) =>
      (task) =>
        task.id === latestId,
    MONTH: dueIn('month'),
    ORPHAN: hasExtra(false),
    OVERDUE:
      ({ now }) =>
      (task) =>
        isOpen(task) && task.status !== 'recurring' && (task.fields.due ?? now) < now,
    PARENT: has('mask', 'last'),
    PENDING: hasStatus('pending'),
    PRIORITY: has('priority'),
    PROJECT: has('project'),
    QUARTER: dueIn('quarter'),
    READY:
      ({ now }) =>
      (task) =>
        isReady(task, now),
    SCHEDULED: has('scheduled'),
    TAGGED: has('tags'),
    TEMPLATE: has('mask', 'last'),
    TODAY: dueIn('day'),
    TOMORROW: dueIn('day', 1),
    UDA: hasExtra(true),
    UNBLOCKED: () => (task) => !task.blocked,
    UNTIL: has('until'),
    WAITING: hasStatus('waiting'),
    WEEK: dueIn('week'),
    YEAR: dueIn('year'),
    YESTERDAY: dueIn('day', -1),
  } satisfies Record<string, Rule>),
);

export const VIRTUAL_TAGS: readonly string[] = [...RULES.keys()];

/** The test for a tag, real or virtual. */
export function hasTag(tag: string, context: TagContext): TaskTest {
  return (
    RULES.get(tag)?.(context) ??
    ((task) => task.fields.tags?.includes(tag) === true || task.personTags?.includes(tag) === true)
  );
}
