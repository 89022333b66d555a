import { scopeOf } from '../../services/board.ts';
import { sortOf } from '../../state/rows.ts';
import type { State } from '../../state/state.ts';
import type { PrintedColumn } from '../../state/view.ts';
import { span } from '../../text/lines.ts';
import { naturalColumns, worthUnder } from './columns.ts';
import { cellStyle } from './rows.ts';

export function printedColumns(state: State): PrintedColumn[] {
  const { board } = scopeOf(state);
  const worthOf = worthUnder(sortOf(state));
  return naturalColumns(state)
    .filter(({ attribute }) => attribute !== 'id')
    .map((column) => ({
      label: column.label,
      align: column.align,
      worth: column.attribute === 'description' ? Number.POSITIVE_INFINITY : worthOf(column),
      cell: (task) => [span(column.text(task), cellStyle(task, column, board))],
    }));
}
