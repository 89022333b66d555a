import type { Board } from '../model/board.ts';
import { groupBy, maximum } from '../model/collections.ts';
import { layered } from '../model/graph-layout.ts';
import type { LiveTask } from '../model/live-task.ts';

// Where cards lie, and how an arrow gets past those in its way.

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The middle of each card by its uuid, or of each bubble by its id. */
export type Positions = ReadonlyMap<string, Point>;

export const CARD = { width: 190, height: 76 };
const [COLUMN, ROW] = [250, 32];

/** Places tasks below the existing cards: each chain in layers, then the unlinked tasks in rows by project. */
export function arranged(tasks: readonly LiveTask[], { dependencies }: Board, there: Positions): Positions {
  const shown = new Set(tasks);
  const parts = layered(tasks, (task) => dependencies.prerequisites(task).filter((other) => shown.has(other)), 1);
  const positions = new Map(there);
  let y = there.size === 0 ? 0 : maximum([...there.values()].map((point) => point.y)) + CARD.height;
  for (const { layers, height } of parts.filter((part) => part.layers.length > 1)) {
    for (const [column, layer] of layers.entries()) {
      for (const slot of layer)
        if (!slot.isLane) positions.set(slot.node.uuid, { x: column * COLUMN, y: y + slot.y * ROW });
    }
    y += (height + 1) * ROW;
  }
  const unlinked = tasks.filter(({ uuid }) => !positions.has(uuid));
  const loose = [...groupBy(unlinked, ({ fields }) => fields.project).values()].flat();
  const across = Math.max(4, Math.round(Math.sqrt(loose.length / 2)));
  for (const [index, { uuid }] of loose.entries())
    positions.set(uuid, { x: (index % across) * COLUMN, y: y + (1 + 3 * Math.floor(index / across)) * ROW });
  return positions;
}

/** The distance from a card's centre to its edge, plus a margin. */
const REACH = { x: CARD.width / 2 + 6, y: CARD.height / 2 + 6 };
const RADIUS = Math.hypot(REACH.x, REACH.y);
const WIDEST_BEND = 280;
const BENDS = [0, ...[40, 70, 100, 130, 170, 220, WIDEST_BEND].flatMap((bend) => [-bend, bend])];
const STEP = 15;

/**
 * How far right of the straight line an arrow's control point must be for the curve to cross the fewest cards.
 * An arrow that runs behind a card would seem to end there and start again.
 */
export function bendFor(from: Point, to: Point, cards: readonly Point[]): number {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  const along = ({ x, y }: Point): number => (x - from.x) * dx + (y - from.y) * dy;
  const aside = ({ x, y }: Point): number => (y - from.y) * dx - (x - from.x) * dy;
  const near = cards.filter(
    (card) =>
      Math.abs(aside(card)) < WIDEST_BEND / 2 + RADIUS &&
      Math.abs(along(card) - length / 2) < length / 2 + RADIUS &&
      card !== from &&
      card !== to,
  );
  const hits = (bend: number, card: Point): boolean => {
    for (let way = Math.max(0, along(card) - RADIUS); way < Math.min(length, along(card) + RADIUS); way += STEP) {
      const off = 2 * bend * (way / length) * (1 - way / length);
      const [x, y] = [from.x + dx * way - dy * off, from.y + dy * way + dx * off];
      if (Math.abs(x - card.x) < REACH.x && Math.abs(y - card.y) < REACH.y) return true;
    }
    return false;
  };
  let best = { bend: 0, cards: Number.POSITIVE_INFINITY };
  for (const bend of BENDS) {
    const { length: met } = near.filter((card) => hits(bend, card));
    if (met < best.cards) best = { bend, cards: met };
    if (met === 0) break;
  }
  return best.bend;
}
