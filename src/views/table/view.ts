import type { ViewWithCommands } from '../../commands/command.ts';
import { clamp } from '../../model/collections.ts';
import { count } from '../../model/wording.ts';
import { layoutOf } from '../../state/layout.ts';
import { muted } from '../../text/lines.ts';
import { taskPane } from '../task-list.ts';
import { columnAt, droppedColumns, fittedColumns } from './columns.ts';
import { TABLE_COMMANDS } from './commands.ts';
import { type TableState, tableListing, tableState } from './listing.ts';
import { printedColumns } from './printing.ts';
import { tableLines } from './rows.ts';
import { TREE_COMMANDS, unfoldingTo } from './tree.ts';

declare module '../../state/view.ts' {
  interface Views {
    // biome-ignore format: a name on each line would be long
    tasks: { state: TableState; context: 'Table'; command:
      | 'ShowTasks' | 'ToggleNotes' | 'ToggleGrouping' | 'PickColumns' | 'CycleSort'
      | 'ToggleSubtasks' | 'FoldTask' | 'UnfoldTask' };
  }
}

export const TABLE: ViewWithCommands = {
  name: 'tasks',
  context: 'Table',
  opener: { name: 'ShowTasks', description: 'Show the table of tasks' },
  commands: [...TABLE_COMMANDS, ...TREE_COMMANDS],
  tasks: { listing: tableListing, offset: () => 1 },
  printedColumns,
  reveal: unfoldingTo,
  isHome: true,
  hidesRemovedRows: true,
  // While the sidebars are hidden, nothing else tells that there are any.
  hints: { FocusNextPane: (state) => (layoutOf(state).projects ? undefined : 'projects') },
  render(state) {
    const dropped = droppedColumns(state);
    return taskPane(state, tableLines, dropped > 0 ? [muted(`no room for ${count(dropped, 'column')} · `)] : []);
  },
  click(state, { x, y }) {
    const column = y === 0 ? columnAt(state, x) : undefined;
    return column && { command: 'CycleSort', argument: column.attribute };
  },
  stepHeader: (state, step) =>
    tableState.with(state, { header: clamp(tableState.of(state).header + step, 0, fittedColumns(state).length - 1) }),
};
