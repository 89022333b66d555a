import type { Board } from '../../model/board.ts';
import { NO_PROJECT } from '../../model/wording.ts';
import { markedUuids } from '../cursor.ts';
import { derive } from '../derive.ts';
import { BOX_HEIGHT } from '../graph/arrangement.ts';
import { type Drawing, drawingOf, type Spot } from '../graph/drawing.ts';
import { type GraphNode, type Network, networkOf } from '../graph/network.ts';
import { mainSize } from '../layout.ts';
import type { State } from '../state.ts';
import { scopeOf } from '../tasks.ts';
import type { Line } from '../text.ts';
import { box } from './graph-box.ts';
import { Strip } from './strip.ts';
import { headingLine } from './table.ts';
import { lightUp, type Viewport, Wires } from './wires.ts';

// The graph is drawn as if nothing were selected, and kept. A frame draws the selection on copies of the rows it touches.

const MOST_BOXES_KEPT = 2000;
const MOST_ROWS_KEPT = 500;

/** Draws a part of the graph with nothing selected or marked. Only the blocks and columns in that part are touched. */
function painterFor({ blocks, boxWidth }: Drawing, network: Network, board: Board): (view: Viewport) => Strip[] {
  const drawn = new Map<GraphNode, Line[]>();
  return (view) => {
    const strips = Array.from({ length: view.height }, () => new Strip(view.width));
    const wires = new Wires(view);
    if (drawn.size > MOST_BOXES_KEPT) drawn.clear();
    for (const block of blocks) {
      const { project } = block;
      const top = block.top - view.top;
      if (top + block.height <= 0 || top > view.height) continue;
      if (block.opensProject) strips[top - 1]?.write(0, headingLine({ kind: 'heading', text: project || NO_PROJECT }));
      for (const { x, end, boxes, arrows } of block.columns) {
        if (end <= view.left || x >= view.left + view.width) continue;
        for (const arrow of arrows) wires.connect(arrow);
        for (const { node, y } of boxes) {
          const first = y - 1 - view.top;
          if (first + BOX_HEIGHT <= 0 || first >= view.height) continue;
          const lines = drawn.get(node) ?? box(node, boxWidth, board, network, { project });
          drawn.set(node, lines);
          for (let row = 0; row < BOX_HEIGHT; row++) strips[first + row]?.write(x - view.left, lines[row] ?? []);
        }
      }
    }
    wires.drawOn(strips);
    return strips;
  };
}

const painterOf = derive((state) => [drawingOf(state), networkOf(state), scopeOf(state).board], painterFor);

/** The rows drawn so far, by their place in the drawing. They last until the view moves sideways. */
const keptRows = derive(
  (state) => [painterOf(state), state.cursor.left, mainSize(state).width],
  (_painter, _left, _width) => new Map<number, Strip>(),
);

function plainRows(state: State, view: Viewport): Strip[] {
  const kept = keptRows(state);
  if (kept.size > MOST_ROWS_KEPT) kept.clear();
  const rows = Array.from({ length: view.height }, (_, row) => view.top + row);
  const top = rows.find((y) => !kept.has(y));
  if (top !== undefined) {
    const height = (rows.findLast((y) => !kept.has(y)) ?? top) - top + 1;
    for (const [row, strip] of painterOf(state)({ ...view, top, height }).entries()) kept.set(top + row, strip);
  }
  return rows.map((y) => kept.get(y) ?? new Strip(view.width));
}

export function graphLines(state: State): Line[] {
  const { spots, spotOf, arrowsOf, boxWidth } = drawingOf(state);
  const view = { left: state.cursor.left ?? 0, top: state.cursor.top, ...mainSize(state) };
  const plain = plainRows(state, view);
  const strips = [...plain];
  const stripAt = (y: number): Strip | undefined => {
    const row = y - view.top;
    const original = plain[row];
    if (original && strips[row] === original) strips[row] = original.copy();
    return strips[row];
  };
  const selected = spots[state.cursor.index];
  const marked = new Set(markedUuids(state)).add(state.linkFrom ?? '');
  const isInView = ({ x, y }: Spot): boolean =>
    x + boxWidth > view.left && x < view.left + view.width && y >= view.top - 1 && y <= view.top + view.height;
  for (const spot of new Set([selected, ...[...marked].map((uuid) => spotOf.get(uuid))])) {
    if (!spot || !isInView(spot)) continue;
    const lines = box(spot.task, boxWidth, scopeOf(state).board, networkOf(state), {
      cursor: spot !== selected ? undefined : state.focus === 'main' ? 'focused' : 'blurred',
      isMarked: marked.has(spot.task.uuid),
      project: spot.block.project,
    });
    for (let row = 0; row < BOX_HEIGHT; row++) stripAt(spot.y - 1 + row)?.write(spot.x - view.left, lines[row] ?? []);
  }
  const lit = new Set(selected && arrowsOf.get(selected.task));
  for (const arrow of lit) {
    lightUp(arrow, view, stripAt);
    if (arrow.before) lit.add(arrow.before);
  }
  return strips.map((strip) => strip.line());
}
