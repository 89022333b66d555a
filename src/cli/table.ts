import { maximum } from '../model/collections.ts';
import { printable } from '../text/printable.ts';
import { widthOf } from '../text/width.ts';

/** Rows as aligned columns. Those listed in `right` are set to the right. */
export function table(rows: readonly (readonly string[])[], right: readonly number[] = []): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths = (cells[0] ?? []).map((_, column) => maximum(cells.map((row) => widthOf(row[column] ?? ''))));
  const pad = (cell: string, column: number): string => {
    const padding = ' '.repeat((widths[column] ?? 0) - widthOf(cell));
    return right.includes(column) ? padding + cell : cell + padding;
  };
  return cells.map((row) => row.map(pad).join('  ').trimEnd());
}
