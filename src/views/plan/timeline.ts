import { addTo, compare, compareNames, maximum, sum } from '../../model/collections.ts';
import { dayAfter, daysBetween } from '../../model/dates.ts';
import { effortOf, formatEffort } from '../../model/effort.ts';
import { isOpen, type LiveTask } from '../../model/live-task.ts';
import type { Annotation } from '../../model/task.ts';
import { count, dayAndMonth, NO_PROJECT, quoted } from '../../model/wording.ts';
import type { Scope } from '../../query/attributes.ts';
import { scopeOf } from '../../services/board.ts';
import { mainSize } from '../../state/layout.ts';
import { listingFrom } from '../../state/listing.ts';
import { rowsOf } from '../../state/rows.ts';
import { derive, type State } from '../../state/state.ts';
import { viewState } from '../../state/view.ts';

export interface PlanState {
  /** The first day in view, in days from today. */
  readonly offset: number;
  /** Without it, the timeline fits the plan. */
  readonly zoom?: number;
  readonly byPerson: boolean;
}

export const planState = viewState('plan', { offset: 0, byPerson: false });

/** Columns for one day at each zoom level, the closest first. */
export const ZOOMS = [6, 3, 2, 1, 1 / 2, 1 / 4, 1 / 7, 1 / 15, 1 / 30];

/** A task from outside a project.txt is shown only if it has a dependency, a date or an estimate. */
function isPlannable(task: LiveTask, { settings }: Scope): boolean {
  const { isInPlan, fields, blocked, blocking } = task;
  return (
    isInPlan ||
    blocked ||
    blocking ||
    (fields.due ?? fields.scheduled ?? effortOf(task, settings.workWeek)) !== undefined
  );
}

function loadOf(tasks: readonly LiveTask[], { board, settings }: Scope): string {
  const forecasts = tasks.filter(isOpen).map((task) => board.planned(task));
  const minutes = sum(forecasts.map((it) => it.minutes ?? 0));
  const unknown = forecasts.filter((it) => it.minutes === undefined).length;
  const late = forecasts.filter((it) => it.late).length;
  const parts = [
    count(tasks.length, 'task'),
    minutes > 0 && `${formatEffort(minutes, settings.workWeek.hoursPerDay)} of work`,
    minutes > 0 && `ends ${dayAndMonth(maximum(forecasts.map(({ finish }) => finish)))}`,
    late > 0 && `${late} late`,
    unknown > 0 && `${unknown} not estimated`,
  ];
  return parts.filter(Boolean).join(' · ');
}

/** Under a task that will be late: by how much, and what holds it up. */
function lateness(task: LiveTask, { board }: Scope): Annotation[] {
  const { late, finish, behind } = board.planned(task);
  if (!late) return [];
  const isNeeded = behind && board.dependencies.prerequisites(task).includes(behind);
  const person = isNeeded ? undefined : behind?.fields.assignees?.find((it) => task.fields.assignees?.includes(it));
  const why = isNeeded ? ', which it waits for' : person ? `, which ${person} does first` : '';
  const cause = behind ? `, behind ${quoted(behind.fields.description)}${why}` : '';
  return [{ description: `${count(daysBetween(task.fields.due ?? finish, finish), 'day')} late${cause}` }];
}

/** The tasks of a project.txt keep the file's order, so that moving one up or down is visible. */
export const planListing = derive(
  (state) => [rowsOf(state), scopeOf(state), planState.of(state).byPerson],
  (rows, scope, byPerson) => {
    const place = (task: LiveTask): number =>
      task.isInPlan ? (task.location?.line ?? Number.MAX_SAFE_INTEGER) : (task.fields.due ?? Number.MAX_SAFE_INTEGER);
    const ordered = rows
      .filter((task) => isPlannable(task, scope))
      .sort((a, b) => compare(a.source, b.source) || place(a) - place(b));
    const groups = new Map<string, LiveTask[]>();
    const namesOf = ({ fields }: LiveTask) => (byPerson ? (fields.assignees ?? ['']) : [fields.project ?? '']);
    for (const task of ordered) for (const name of namesOf(task)) addTo(groups, name, task);
    const isPlan = (tasks: readonly LiveTask[]): number => Number(tasks.some((task) => task.isInPlan));
    const sorted = [...groups].sort(([a, own], [b, other]) => isPlan(other) - isPlan(own) || compareNames(a, b));
    const unnamed = byPerson ? '(unassigned)' : NO_PROJECT;
    return listingFrom(
      sorted.map(([name, tasks]) => ({ heading: name || unnamed, detail: loadOf(tasks, scope), tasks })),
      (task) => lateness(task, scope),
    );
  },
);

export interface Timeline {
  readonly labelWidth: number;
  readonly width: number;
  readonly zoom: number;
  readonly scale: number;
  /** The first day in view, counted from today. */
  readonly firstDay: number;
}

export const NOTE_WIDTH = 9;

/** The days to show: to the end of the work, and on to any due date that is not so far as to make it look tiny. */
const daysAhead = derive(
  (state) => [planListing(state), scopeOf(state).board],
  ({ tasks }, board) => {
    const daysTo = (instants: readonly number[]): number => daysBetween(board.now, maximum(instants, board.now));
    const work = daysTo(tasks.map((task) => board.planned(task).finish));
    const horizon = dayAfter(board.now, Math.max(45, 2 * work));
    const dues = tasks.flatMap(({ isInPlan, fields: { due } }) => (isInPlan && due && due <= horizon ? due : []));
    return Math.max(work, daysTo(dues));
  },
);

/** Until the user zooms, the closest view that holds the whole plan. */
export function timelineOf(state: State): Timeline {
  const total = mainSize(state).width;
  const labelWidth = Math.min(40, Math.round(total * 0.36));
  const width = Math.max(1, total - labelWidth - NOTE_WIDTH);
  const fitting = ZOOMS.findIndex((scale) => (Math.max(14, daysAhead(state)) + 3) * scale <= width);
  const zoom = planState.of(state).zoom ?? (fitting < 0 ? ZOOMS.length - 1 : fitting);
  const scale = ZOOMS[zoom] ?? 1;
  return { labelWidth, width, zoom, scale, firstDay: planState.of(state).offset - Math.ceil(1 / scale) };
}
