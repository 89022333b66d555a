import { clamp, unique } from '../model/collections.ts';
import { isOpen, type LiveTask } from '../model/live-task.ts';
import { scopeOf } from '../services/board.ts';
import { detailsOf } from './details.ts';
import { mainSize } from './layout.ts';
import { type Listing, listingFrom } from './listing.ts';
import { scrolledTo } from './position.ts';
import { type Cursor, derive, type Filters, type State } from './state.ts';

const NO_TASKS = listingFrom([]);

/** The tasks of the open view. */
export const listingOf = (state: State): Listing => state.view.tasks?.listing(state) ?? NO_TASKS;

/** How many lines of the listing fit, and how many lines of the pane lie above them. */
export function listWindow(state: State): { height: number; offset: number } {
  const offset = state.view.tasks?.offset(state) ?? 0;
  return { height: Math.max(1, mainSize(state).height - offset), offset };
}

function listScroll(state: State, index: number): Pick<Cursor, 'top' | 'left'> {
  const { lines, lineOfTask } = listingOf(state);
  const { height } = listWindow(state);
  // The task's annotations scroll into view with it, and so does the heading above the first task.
  const lastLine = (lineOfTask[index + 1] ?? lines.length) - 1;
  const withNotes = scrolledTo(index === 0 ? 0 : state.cursor.top, lastLine, lines.length, height);
  return { top: scrolledTo(withNotes, lineOfTask[index] ?? 0, lines.length, height) };
}

export const isSetAside = ({ view }: State, task: LiveTask | undefined): boolean =>
  view.tasks?.setsFinishedAside === true && task !== undefined && !isOpen(task) && !task.staged;

/** The cursor on its task, wherever that now is. If the task has left, on the one that took its row. */
export function settledCursor(state: State): Cursor {
  const { tasks } = listingOf(state);
  if (tasks === NO_TASKS.tasks) return state.cursor;
  const { uuid, index: last } = state.cursor;
  const found =
    tasks[last]?.uuid === uuid ? last : uuid === undefined ? -1 : tasks.findIndex((task) => task.uuid === uuid);
  const hasLeft = found < 0 || (state.cursor.wasOpen === uuid && isSetAside(state, tasks[found]));
  const index = clamp(hasLeft ? last : found, 0, tasks.length - 1);
  const scroll = (state.view.tasks?.layout?.(state)?.scrollTo ?? listScroll)(state, index);
  const isFirstLoad = uuid === undefined && state.sources.some(({ loading }) => loading);
  const followed = isFirstLoad ? undefined : (tasks[index]?.uuid ?? uuid);
  const task = tasks[index];
  return { uuid: followed, wasOpen: task && isOpen(task) ? followed : undefined, index, ...scroll };
}

/** Marks these tasks and no others, which ends a range. */
export const withMarks = ({ selection }: State, marks: readonly string[]): Partial<State> => ({
  selection: { ...selection, marks, anchor: undefined },
});

/** Turns an open range into marks. It goes with whatever re-arranges the rows, or the range would cover other tasks. */
export const endingRange = (state: State): Partial<State> =>
  state.selection.anchor === undefined ? {} : withMarks(state, [...markedUuids(state)]);

/** Moves the cursor to a task, and in a view such as a calendar also to where that task is listed. */
export const withCursorOn = (state: State, uuid: string | undefined): Partial<State> => ({
  cursor: { ...state.cursor, uuid },
  ...(uuid === undefined ? {} : state.view.reveal?.(state, uuid)),
});

/** Narrows the rows. The cursor stays on its task if that is still there, else goes to the top. A range ends. */
export function withFilters(state: State, patch: Partial<Filters>): Partial<State> {
  return { filters: { ...state.filters, ...patch }, cursor: { ...state.cursor, index: 0 }, ...endingRange(state) };
}

/** The task whose details are open, wherever the cursor has gone since. Else the one under the cursor. */
export function selectedTask(state: State): LiveTask | undefined {
  const uuid = state.selection.kept?.selected ?? detailsOf(state)?.uuid;
  return uuid ? scopeOf(state).board.find(uuid) : listingOf(state).tasks[state.cursor.index];
}

/** The tasks from the anchor to the cursor. */
function rangeOf(state: State): readonly LiveTask[] {
  const { tasks } = listingOf(state);
  const [from, to] = [tasks.findIndex(({ uuid }) => uuid === state.selection.anchor), state.cursor.index];
  if (from < 0) return [];
  const layout = state.view.tasks?.layout?.(state);
  return layout ? layout.between(state, from, to) : tasks.slice(Math.min(from, to), Math.max(from, to) + 1);
}

const NO_RANGE: readonly LiveTask[] = [];

/** The marked tasks, including those in a range that is still being selected. */
export const markedUuids = derive(
  (state) => [state.selection.marks, state.selection.anchor === undefined ? NO_RANGE : rangeOf(state)],
  (marks, range): ReadonlySet<string> => new Set([...marks, ...range.map(({ uuid }) => uuid)]),
);

/** Whether a task is drawn with a mark, as the first end of a link is too. */
export const showsMark = (state: State, { uuid }: LiveTask): boolean =>
  markedUuids(state).has(uuid) || uuid === state.selection.linkFrom;

/** Marks survive a change of filter, so several searches can add to them. A view that lists no tasks has none. */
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

/** What an edit applies to: the task whose details are open, else the marked tasks, else the one under the cursor. */
export function targetsOf(state: State): readonly LiveTask[] {
  const { kept } = state.selection;
  if (kept) return kept.targets.flatMap((uuid) => scopeOf(state).board.find(uuid) ?? []);
  const hasMarks = state.selection.marks.length > 0 || state.selection.anchor !== undefined;
  // Even if all marked tasks have gone, the edit must not fall back to the task under the cursor.
  if (hasMarks && !detailsOf(state)) return markedTasks(state).all;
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
