import { clamp, unique } from '../model/collections.ts';
import type { LiveTask } from '../model/live-task.ts';
import { agendaOf, calendarHeights } from './calendar.ts';
import { derive } from './derive.ts';
import { drawingOf, type Spot } from './graph/drawing.ts';
import { showsBoxes, showsTree, treeOf } from './graph/tree.ts';
import { mainSize } from './layout.ts';
import { type Listing, listingFrom, tableListing } from './listing.ts';
import { planListing } from './plan.ts';
import { scrolledTo } from './position.ts';
import type { Cursor, Narrowing, State } from './state.ts';
import { scopeOf } from './tasks.ts';

const NO_TASKS = listingFrom([]);
const GRAPH_MARGIN = 8;

/** The tasks of the current view. */
export function listingOf(state: State): Listing {
  if (state.view === 'time' || state.view === 'charts') return NO_TASKS;
  if (state.view === 'calendar') return agendaOf(state);
  if (state.view === 'graph') return (showsTree(state) ? treeOf(state) : drawingOf(state)).listing;
  return state.view === 'plan' ? planListing(state) : tableListing(state);
}

/** How many lines of the listing fit, and how many lines of the pane lie above them. */
export function listWindow(state: State): { height: number; offset: number } {
  const offset =
    state.view === 'calendar'
      ? calendarHeights(state).agendaOffset
      : state.view === 'plan'
        ? 2
        : state.view === 'graph'
          ? 0
          : 1;
  return { height: Math.max(1, mainSize(state).height - offset), offset };
}

function listScroll(state: State, index: number): Pick<Cursor, 'top' | 'left'> {
  const { lines, lineOfTask } = listingOf(state);
  const { height } = listWindow(state);
  // Its notes and, at the very top, its heading come into view with it.
  const withNotes = scrolledTo(
    index === 0 ? 0 : state.cursor.top,
    (lineOfTask[index + 1] ?? lines.length) - 1,
    lines.length,
    height,
  );
  return { top: scrolledTo(withNotes, lineOfTask[index] ?? 0, lines.length, height) };
}

/**
 * The selected box in view, with a margin in which its arrows and its heading show. Sideways the view jumps to put it
 * in the middle, so that the next layer shows too and the next move need not pan.
 */
function graphScroll(state: State, index: number): Pick<Cursor, 'top' | 'left' | 'heldFor'> {
  const drawing = drawingOf(state);
  const { width, height } = mainSize(state);
  const { x = 0, y = 0, task } = drawing.spots[index] ?? {};
  const { top, left = 0, heldFor } = state.cursor;
  const across = (column: number): number => clamp(column, 0, Math.max(0, drawing.width - width));
  if (heldFor !== undefined && heldFor === task?.uuid)
    return { top: clamp(top, 0, Math.max(0, drawing.height - height)), left: across(left), heldFor };
  const spare = Math.max(0, (width - drawing.boxWidth) >> 1);
  const isInView = Math.abs(x - spare - left) <= Math.max(0, spare - GRAPH_MARGIN);
  return {
    top: scrolledTo(scrolledTo(top, y + 2, drawing.height, height), y - 2, drawing.height, height),
    left: across(isInView ? left : x - spare),
  };
}

/** The cursor on its task, wherever that now is. If the task has left, on the one that took its row. */
export function settledCursor(state: State): Cursor {
  const { tasks } = listingOf(state);
  if (tasks === NO_TASKS.tasks) return state.cursor;
  const { uuid, index: last } = state.cursor;
  const found =
    tasks[last]?.uuid === uuid ? last : uuid === undefined ? -1 : tasks.findIndex((task) => task.uuid === uuid);
  const index = clamp(found < 0 ? last : found, 0, tasks.length - 1);
  const scroll = showsBoxes(state) ? graphScroll(state, index) : listScroll(state, index);
  const isArriving = uuid === undefined && state.sources.some(({ loading }) => loading);
  const followed = isArriving ? undefined : (tasks[index]?.uuid ?? uuid);
  return { uuid: followed, index, ...scroll };
}

/** Narrows the rows. The cursor stays on its task if that is still there, else goes to the top. A range ends. */
export function narrowed(state: State, patch: Partial<Narrowing>): Partial<State> {
  const ended = state.anchor === undefined ? {} : { marks: [...markedUuids(state)], anchor: undefined };
  return { narrowing: { ...state.narrowing, ...patch }, cursor: { ...state.cursor, index: 0 }, ...ended };
}

export function selectedTask(state: State): LiveTask | undefined {
  return listingOf(state).tasks[state.cursor.index];
}

/** From the anchor to the cursor: the rows of a list, or the boxes of the rectangle that the two span. */
function rangeOf(state: State): readonly LiveTask[] {
  const { tasks } = listingOf(state);
  const [from, to] = [tasks.findIndex(({ uuid }) => uuid === state.anchor), state.cursor.index];
  if (from < 0) return [];
  if (!showsBoxes(state)) return tasks.slice(Math.min(from, to), Math.max(from, to) + 1);
  const { spots } = drawingOf(state);
  const isBetween = (spot: Spot, axis: 'column' | 'y'): boolean =>
    (spot[axis] - (spots[from]?.[axis] ?? 0)) * (spot[axis] - (spots[to]?.[axis] ?? 0)) <= 0;
  return spots.flatMap((spot) => (isBetween(spot, 'column') && isBetween(spot, 'y') ? spot.task : []));
}

const NO_RANGE: readonly LiveTask[] = [];

/** The marks, with the range that is being made. */
export const markedUuids = derive(
  (state) => [state.marks, state.anchor === undefined ? NO_RANGE : rangeOf(state)],
  (marks, range): ReadonlySet<string> => new Set([...marks, ...range.map(({ uuid }) => uuid)]),
);

/** Marks outlast a filter, so that tasks can be gathered by several searches. A view without tasks has none. */
export const markedTasks = derive(
  (state) => [listingOf(state), markedUuids(state), scopeOf(state).board],
  (listing, marked, board): { readonly all: readonly LiveTask[]; readonly unlisted: number } => {
    if (marked.size === 0 || listing === NO_TASKS) return { all: [], unlisted: 0 };
    const listed = unique(listing.tasks.filter(({ uuid }) => marked.has(uuid)));
    const seen = new Set(listed.map(({ uuid }) => uuid));
    const others = [...marked].flatMap((uuid) => (seen.has(uuid) ? [] : (board.find(uuid) ?? [])));
    return { all: [...listed, ...others], unlisted: others.length };
  },
);

/** What an edit applies to: the marked tasks, else the one under the cursor. */
export function targetsOf(state: State): readonly LiveTask[] {
  // Marks on tasks that have gone must not hand an edit on to the cursor.
  if (state.marks.length > 0 || state.anchor !== undefined) return markedTasks(state).all;
  const selected = selectedTask(state);
  return selected ? [selected] : [];
}

/** The same tasks as they are now. Throws if one has gone, so that an edit never lands on fewer than were meant. */
export function refreshed(state: State, tasks: readonly LiveTask[]): LiveTask[] {
  return tasks.map(({ uuid }) => {
    const task = scopeOf(state).board.find(uuid);
    if (!task) throw new Error('The task was finished or removed elsewhere');
    return task;
  });
}
