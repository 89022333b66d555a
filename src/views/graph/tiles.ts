import { memoised, remembering } from '../../model/memo.ts';
import { NO_PROJECT } from '../../model/wording.ts';
import { scopeOf } from '../../services/board.ts';
import { mainSize } from '../../state/layout.ts';
import { derive } from '../../state/state.ts';
import { gap, type Line, type Span, sliceLine } from '../../text/lines.ts';
import { headingLine } from '../task-list.ts';
import { BOX_HEIGHT } from './arrangement.ts';
import { box, type Face, faceOf } from './box.ts';
import { type Block, type Drawing, drawingOf } from './drawing.ts';
import { type GraphNode, networkOf } from './network.ts';
import type { Column } from './routing.ts';
import { Wires } from './wires.ts';

// The graph with nothing selected or marked. It is drawn in tiles, each a few rows of one layer and the gap after it,
// so that a pan draws only what comes into view.

const TILE_HEIGHT = 16;
const MOST_FACES_KEPT = 2000;
const MOST_LAYERS_KEPT = 100;
const MOST_ROWS_KEPT = 500;

const isBackground = ({ text, tone }: Span): boolean => (tone ? tone === 'muted' : text.trim() === '');

/** Appends pieces, merging wires, borders and blanks into one span: the fewer spans, the faster a row is drawn. */
function addJoining(line: Span[], pieces: Line): void {
  for (const piece of pieces) {
    const last = line.at(-1);
    if (last?.tone === 'muted' && isBackground(piece))
      line[line.length - 1] = { text: last.text + piece.text, tone: 'muted' };
    else line.push(piece);
  }
}

/** The face of each box while it is not marked. */
export const plainFaces = derive(
  (state) => [drawingOf(state), networkOf(state), scopeOf(state).board],
  (drawing, network, board) => remembering((node: GraphNode) => faceOf(node, drawing, board, network), MOST_FACES_KEPT),
);

type Tiles = (block: Block, column: Column, y: number) => Line;

function tilesFor({ boxWidth }: Drawing, faceAt: (node: GraphNode) => Face): Tiles {
  const drawTile = ({ x, end, boxes, arrows }: Column, top: number): Line[] => {
    const wires = new Wires({ left: x, top, width: end - x, height: TILE_HEIGHT });
    for (const arrow of arrows) wires.connect(arrow);
    const boxRows = new Map<number, Line>();
    for (const { node, y } of boxes) {
      if (y - 1 + BOX_HEIGHT <= top || y - 1 >= top + TILE_HEIGHT) continue;
      for (const [row, line] of box(faceAt(node)).entries()) boxRows.set(y - 1 + row, line);
    }
    return Array.from({ length: TILE_HEIGHT }, (_, row) => {
      const line: Span[] = [];
      addJoining(line, boxRows.get(top + row) ?? []);
      addJoining(line, wires.line(top + row, line.length > 0 ? x + boxWidth : x));
      return line;
    });
  };
  const tilesIn = remembering((_column: Column): Line[][] => [], MOST_LAYERS_KEPT);
  return (block, column, y) => {
    const tiles = tilesIn(column);
    const row = (y - block.top) % TILE_HEIGHT;
    const index = (y - block.top - row) / TILE_HEIGHT;
    tiles[index] ??= drawTile(column, y - row);
    return tiles[index][row] ?? [];
  };
}

const tilesOf = derive((state) => [drawingOf(state), plainFaces(state)], tilesFor);

/** Gives a row of the drawing, cut to the view. It is the same line each time, until the view moves sideways. */
const rowDrawer = derive(
  (state) => [drawingOf(state), tilesOf(state), state.cursor.left ?? 0, mainSize(state).width],
  ({ blocks }, tileAt, left, width) => {
    const right = left + width;
    const columnsInView = memoised(({ columns }: Block) => columns.filter(({ x, end }) => end > left && x < right));
    const draw = (y: number): Line => {
      const block = blocks.find(({ top, height }) => y < top + height);
      if (!block) return [];
      if (y < block.top) return headingLine({ kind: 'heading', text: block.project || NO_PROJECT });
      const line = left === 0 ? [gap(1)] : [];
      for (const column of columnsInView(block)) {
        const { x, end } = column;
        const tile = tileAt(block, column, y);
        addJoining(line, x >= left && end <= right ? tile : sliceLine(tile, left - x, right - x));
      }
      return line;
    };
    return remembering(draw, MOST_ROWS_KEPT);
  },
);

export const plainRows = derive(
  (state) => [rowDrawer(state), state.cursor.top, mainSize(state).height],
  (rowAt, top, height): readonly Line[] => Array.from({ length: height }, (_, row) => rowAt(top + row)),
);
