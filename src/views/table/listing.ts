import { compare, groupBy } from '../../model/collections.ts';
import type { LiveTask } from '../../model/live-task.ts';
import { treeOf } from '../../model/subtasks.ts';
import { textOf } from '../../model/task.ts';
import { NO_PROJECT } from '../../model/wording.ts';
import { readerOf } from '../../query/attributes.ts';
import type { SortKey } from '../../query/sort.ts';
import { scopeOf, subtasksIn } from '../../services/board.ts';
import { listingFrom } from '../../state/listing.ts';
import { reportOf, rowsOf, sortOf } from '../../state/rows.ts';
import { derive, type State } from '../../state/state.ts';
import { viewState } from '../../state/view.ts';

export interface TableState {
  /** The column that has the focus while the headers do. */
  readonly header: number;
  readonly isGrouped: boolean;
  readonly showsNotes: boolean;
  readonly isTree: boolean;
  /** The uuids of the tasks whose subtasks the tree hides. */
  readonly folded: readonly string[];
}

export const tableState = viewState('tasks', {
  header: 0,
  isGrouped: false,
  showsNotes: false,
  isTree: false,
  folded: [],
});

/** A report whose description has no style lists annotations, as in `task`; the toggle inverts that default. */
function showsNotes(state: State): boolean {
  const isCombined = reportOf(state).columns?.some(
    ({ attribute, style }) => attribute === 'description' && /^(combined)?$/.test(style),
  );
  return tableState.of(state).showsNotes !== (isCombined === true);
}

const tableRows = derive(
  (state) => [rowsOf(state), state.pendingRemoval],
  (rows, pendingRemoval) => {
    const leaving = new Set(pendingRemoval?.changes.map(({ task }) => task.uuid));
    return pendingRemoval ? rows.filter(({ uuid }) => !leaving.has(uuid)) : rows;
  },
);

/** By uuid, in the order of the tree. Nothing while the table is flat. */
export const branchesOf = derive(
  (state) => [tableRows(state), tableState.of(state).isTree ? subtasksIn(state) : undefined],
  (rows, subtasks) => subtasks && new Map(treeOf(rows, subtasks).map((branch) => [branch.task.uuid, branch])),
);

const unfoldedRows = derive(
  (state) => [tableRows(state), branchesOf(state), tableState.of(state).folded],
  (rows, branches, folded) => {
    if (!branches) return rows;
    const closed = new Set(folded);
    return [...branches.values()].flatMap(({ task, parent = '' }) => {
      if (!closed.has(parent)) return task;
      closed.add(task.uuid);
      return [];
    });
  },
);

const NO_KEYS: readonly SortKey[] = [];

/** A tree has no groups or breaks, which would part subtasks from their tasks. */
export const tableListing = derive(
  (state) => [
    unfoldedRows(state),
    branchesOf(state) ? NO_KEYS : sortOf(state),
    scopeOf(state),
    tableState.of(state).isGrouped,
    showsNotes(state),
  ],
  (rows, keys, scope, isGrouped, withNotes) => {
    const notesOf = withNotes ? ({ fields }: LiveTask) => fields.annotations : undefined;
    if (isGrouped) {
      const groups = [...groupBy(rows, ({ fields }) => fields.project ?? '')].sort(([a], [b]) => compare(a, b));
      const sections = groups.map(([name, tasks]) => ({
        heading: name || NO_PROJECT,
        detail: `${tasks.length}`,
        tasks,
      }));
      return listingFrom(sections, notesOf);
    }
    const readers = keys.filter(({ breaks }) => breaks).map(({ attribute }) => readerOf(attribute, scope));
    if (readers.length === 0) return listingFrom([{ tasks: rows }], notesOf);
    const runs: { value: string; tasks: LiveTask[] }[] = [];
    for (const task of rows) {
      const value = readers.map((read) => textOf(read(task))).join('\n');
      if (runs.at(-1)?.value === value) runs.at(-1)?.tasks.push(task);
      else runs.push({ value, tasks: [task] });
    }
    const sections = runs.map(({ tasks }, index) => ({ heading: index > 0 ? '' : undefined, tasks }));
    return listingFrom(sections, notesOf);
  },
);
