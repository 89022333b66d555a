import { maximum, sum } from '../../model/collections.ts';
import { isoDay } from '../../model/dates.ts';
import { listingOf } from '../../state/cursor.ts';
import type { State } from '../../state/state.ts';
import type { PrintedColumn } from '../../state/view.ts';
import { overdueMark, stateMark } from '../../text/glyphs.ts';
import { clipped, fitted, gap, headline, joined, type Line, lineWidth, muted, span } from '../../text/lines.ts';
import { sharesOf } from '../../text/sharing.ts';
import { finished, paint, themeOf } from '../../ui/theme.ts';
import { shellId } from './matching.ts';

// A view's listing as lines for a shell: fitted and in colour on a terminal, plain and whole in a pipe.

const GAP = 2;
const LEAST_DESCRIPTION = 30;
/** A cell is wider than this only with room that the description does not need. */
const WIDEST_CELL = 24;
/** In a pipe a longer cell pushes the rest of its own row along, and not of every row. */
const MOST_PADDING = 60;

/** Nothing in a pipe. */
export const terminalWidth = (): number | undefined =>
  process.stdout.isTTY ? process.stdout.columns || 80 : undefined;

export function printLines({ config }: State, lines: readonly Line[]): void {
  const theme = process.stdout.isTTY ? themeOf(config, process.env) : undefined;
  const textOf = (line: Line): string =>
    theme ? finished(paint(line, theme), theme) : line.map(({ text }) => text).join('');
  process.stdout.write(lines.map((line) => `${textOf(line).trimEnd()}\n`).join(''));
}

type Sized = PrintedColumn & { readonly width: number };

const isDescription = ({ worth }: PrintedColumn): boolean => worth === Number.POSITIVE_INFINITY;

function fitting(all: readonly Sized[], width: number): Sized[] {
  let kept = all.map((it) => ({
    ...it,
    whole: it.width,
    width: isDescription(it) ? it.width : Math.min(it.width, it.label === 'UUID' ? 36 : WIDEST_CELL),
  }));
  const spare = (): number => width + GAP - sum(kept.map((it) => (isDescription(it) ? 0 : it.width) + GAP));
  const wanted = Math.min(LEAST_DESCRIPTION, all.find(isDescription)?.width ?? 0);
  while (kept.length > 3 && spare() < wanted) {
    const least = kept.reduce((worst, it) => (it.worth <= worst.worth ? it : worst));
    kept = kept.filter((it) => it !== least);
  }
  const shares = sharesOf(
    spare() - (all.find(isDescription)?.width ?? 0),
    kept.map((it) => it.whole - it.width),
  );
  kept = kept.map((it, index) => ({ ...it, width: it.width + (shares[index] ?? 0) }));
  return kept.map((it) => (isDescription(it) ? { ...it, width: Math.max(1, Math.min(it.width, spare())) } : it));
}

export function listingLines(state: State): Line[] {
  const { tasks, lines } = listingOf(state);
  const width = terminalWidth();
  const own = state.view.printedColumns?.(state) ?? [];
  const hasLabels = own.some(({ label }) => label !== '');
  const all: PrintedColumn[] = [
    { label: hasLabels ? 'ID' : '', worth: Number.MAX_VALUE, cell: (task) => [muted(shellId(task))] },
    { label: '', worth: Number.MAX_VALUE, cell: (task) => [stateMark(task), overdueMark(task, state.now)] },
    ...own,
  ];
  const natural = all.flatMap((column): Sized[] => {
    const cells = tasks.map(column.cell).filter((cell) => cell.some(({ text }) => text.trim() !== ''));
    return cells.length > 0
      ? [{ ...column, width: maximum(cells.map(lineWidth), lineWidth([span(column.label)])) }]
      : [];
  });
  const columns = width ? fitting(natural, width) : natural;
  const placed = (cell: Line, column: Sized): Line =>
    fitted(cell, width ? column.width : Math.max(lineWidth(cell), Math.min(column.width, MOST_PADDING)), column.align);
  const row = (cellOf: (column: Sized) => Line): Line =>
    joined(
      columns.map((it) => placed(cellOf(it), it)),
      gap(GAP),
    );
  const indent = sum(columns.slice(0, Math.max(0, columns.findIndex(isDescription))).map((it) => it.width + GAP));
  const body = lines.map((line): Line => {
    if (line.kind === 'task') return row(({ cell }) => cell(line.task));
    if (line.kind === 'heading') return [headline(line.text), muted(line.detail ? `  ${line.detail}` : '')];
    const { entry, description } = line.note;
    return [gap(indent + GAP), muted(`${entry === undefined ? '' : `${isoDay(entry)} `}${description}`)];
  });
  const header = hasLabels ? [row(({ label }) => [span(label, { bold: true })])] : [];
  return [...header, ...body].map((line) => (width ? clipped(line, width) : line));
}
