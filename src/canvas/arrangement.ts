import type { Board } from '../model/board.ts';
import { groupBy, maximum } from '../model/collections.ts';
import { layered } from '../model/layers.ts';
import type { LiveTask } from '../model/live-task.ts';

// Where cards lie, and how an arrow gets past those in its way.

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The middle of each card, by uuid. */
export type Positions = ReadonlyMap<string, Point>;

export const CARD = { width: 190, height: 76 };
const [COLUMN, ROW] = [250, 32];

/** Chains in layers, one below the other, and then the unlinked tasks in rows by project: all below what is there. */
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

const CLEARANCE = 6;
const BENDS = [0, ...[40, 70, 100, 130, 170, 220, 280].flatMap((bend) => [-bend, bend])];
const STEP = 15;

/** Points along a quadratic curve, whose control point lies `bend` to the right of the middle of the straight way. */
function curve(from: Point, to: Point, bend: number): Point[] {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(dx, dy) || 1;
  const steps = Math.ceil(length / STEP);
  return Array.from({ length: steps + 1 }, (_, step) => {
    const along = step / steps;
    const aside = (2 * bend * along * (1 - along)) / length;
    return { x: from.x + dx * along - dy * aside, y: from.y + dy * along + dx * aside };
  });
}

/**
 * How far the control point of an arrow must lie to the right of the straight way, for it to pass the fewest other
 * cards. One that runs behind a card would seem to end there and start again.
 */
export function bendFor(from: Point, to: Point, cards: readonly Point[]): number {
  const reach = (BENDS.at(-1) ?? 0) / 2;
  const isNear = (axis: 'x' | 'y', card: Point, margin: number): boolean =>
    card[axis] > Math.min(from[axis], to[axis]) - margin && card[axis] < Math.max(from[axis], to[axis]) + margin;
  const near = cards.filter(
    (card) =>
      card !== from && card !== to && isNear('x', card, reach + CARD.width) && isNear('y', card, reach + CARD.height),
  );
  let best = { bend: 0, hits: Number.POSITIVE_INFINITY };
  for (const bend of BENDS) {
    const points = curve(from, to, bend);
    const hits = near.filter((card) =>
      points.some(
        ({ x, y }) =>
          Math.abs(x - card.x) < CARD.width / 2 + CLEARANCE && Math.abs(y - card.y) < CARD.height / 2 + CLEARANCE,
      ),
    ).length;
    if (hits < best.hits) best = { bend, hits };
    if (hits === 0) break;
  }
  return best.bend;
}
