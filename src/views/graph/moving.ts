import { clamp } from '../../model/collections.ts';
import { mainSize } from '../../state/layout.ts';
import { type List, plainList } from '../../state/list.ts';
import { scrolledTo } from '../../state/position.ts';
import type { Cursor, State } from '../../state/state.ts';
import type { FreeLayout } from '../../state/view.ts';
import { BOX_HEIGHT } from './arrangement.ts';
import { drawingOf, type Spot } from './drawing.ts';

// How the cursor, a range and a click work among boxes.

const GRAPH_MARGIN = 8;

/**
 * Scrolls the selected box into view, with a margin for its arrows and its heading. A sideways scroll centres the box,
 * so that the next layer shows too and the next move need not scroll.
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

/** Up and down stay within a layer. */
export function layerList(state: State): List {
  const { spots, byColumn } = drawingOf(state);
  const here = spots[state.cursor.index];
  const layer = byColumn.get(here?.column ?? 0) ?? [];
  const { top } = state.cursor;
  const height = Math.max(1, Math.floor(mainSize(state).height / BOX_HEIGHT));
  const position = { index: here ? layer.indexOf(here) : 0, top: layer.findIndex(({ y }) => y > top) };
  return plainList(position, layer.length, height, ({ index }) => ({
    cursor: { ...state.cursor, uuid: layer[index]?.task.uuid, index: layer[index]?.index ?? state.cursor.index },
  }));
}

export const BOX_LAYOUT: FreeLayout = {
  scrollTo: graphScroll,
  /** The boxes in the rectangle that has these two at its corners. */
  between(state, from, to) {
    const { spots } = drawingOf(state);
    const isBetween = (spot: Spot, axis: 'column' | 'y'): boolean =>
      (spot[axis] - (spots[from]?.[axis] ?? 0)) * (spot[axis] - (spots[to]?.[axis] ?? 0)) <= 0;
    return spots.flatMap((spot) => (isBetween(spot, 'column') && isBetween(spot, 'y') ? spot.task : []));
  },
  indexAt(state, point) {
    const { spots, boxWidth } = drawingOf(state);
    const [x, y] = [point.x + (state.cursor.left ?? 0), point.y + state.cursor.top];
    return spots.findIndex((spot) => x >= spot.x && x < spot.x + boxWidth && Math.abs(y - spot.y) <= 1);
  },
};
