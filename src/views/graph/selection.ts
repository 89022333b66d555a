import { scopeOf } from '../../services/board.ts';
import { markedUuids, showsMark } from '../../state/cursor.ts';
import { mainSize } from '../../state/layout.ts';
import type { State } from '../../state/state.ts';
import { divided, type Line, type Span, sliceLine } from '../../text/lines.ts';
import { box, faceOf } from './box.ts';
import { drawingOf, type Spot } from './drawing.ts';
import { networkOf } from './network.ts';
import type { Arrow } from './routing.ts';
import { plainFaces, plainRows } from './tiles.ts';
import type { Viewport } from './wires.ts';

// The selection and the marks, laid over the rows that they touch.

/** Highlights a piece of an arrow. A staged arrow keeps its own colour. */
const lit = (piece: Span): Span => (piece.tone === 'muted' ? { text: piece.text, tone: 'accent' } : piece);

function lightUp(lines: Line[], view: Viewport, { from, fromRow, track, to, toRow }: Arrow): void {
  const last = Math.min(Math.max(fromRow, toRow), view.top + view.height - 1);
  for (let y = Math.max(Math.min(fromRow, toRow), view.top); y <= last; y++) {
    const start = (y === fromRow ? from : track) - view.left;
    const end = (y === toRow ? to : track) - view.left + 1;
    if (end <= 0 || start >= view.width) continue;
    const { left, middle, right } = divided(lines[y - view.top] ?? [], start, end);
    lines[y - view.top] = left.concat(middle.map(lit), right);
  }
}

export function graphLines(state: State): Line[] {
  const drawing = drawingOf(state);
  const { spots, spotOf, arrowsOf, boxWidth } = drawing;
  const view = { left: state.cursor.left ?? 0, top: state.cursor.top, ...mainSize(state) };
  const lines = plainRows(state).slice();
  const selected = spots[state.cursor.index];
  const drawBox = (spot: Spot | undefined): void => {
    if (!spot) return;
    const [x, top] = [spot.x - view.left, spot.y - 1 - view.top];
    if (x + boxWidth <= 0 || x >= view.width || top < -2 || top >= view.height) return;
    const { task } = spot;
    const face = showsMark(state, task)
      ? faceOf(task, drawing, scopeOf(state).board, networkOf(state), true)
      : plainFaces(state)(task);
    const rows = box(face, spot !== selected ? undefined : state.focus === 'main' ? 'focused' : 'blurred');
    const isWhole = x >= 0 && x + boxWidth <= view.width;
    rows.forEach((row, index) => {
      const line = lines[top + index];
      if (!line) return;
      const { left, right } = divided(line, x, x + boxWidth);
      lines[top + index] = left.concat(isWhole ? row : sliceLine(row, -x, view.width - x), right);
    });
  };
  for (const uuid of markedUuids(state)) drawBox(spotOf.get(uuid));
  drawBox(spotOf.get(state.selection.linkFrom ?? ''));
  drawBox(selected);
  const arrows = new Set(selected && arrowsOf.get(selected.task));
  for (const arrow of arrows) {
    lightUp(lines, view, arrow);
    if (arrow.before) arrows.add(arrow.before);
  }
  return lines;
}
