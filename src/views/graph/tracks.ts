import { lazy, maximum, sum } from '../../model/collections.ts';
import { components } from '../../model/graph.ts';
import type { Slot } from '../../model/graph-layout.ts';
import type { StagedLink } from './network.ts';

// A track is a column in the gap between two layers. Each vertical line gets one, so that no two lines overlap.

interface End {
  readonly next: Slot<number>;
  readonly staged: StagedLink | undefined;
  row: number;
  /** A row of the box's border, where it could arrive instead. */
  spare?: number;
  /** If it cannot arrive directly, it runs along an unused row, and this second vertical line leads back. */
  detour?: { readonly track: number; readonly row: number };
}

/** All arrows from one slot, which share one vertical line. */
export interface Fan {
  readonly slot: Slot<number>;
  readonly ends: readonly End[];
  track: number;
}

/** The row of a box's border that lies towards a slot. */
export const borderRow = (box: Slot<number>, towards: Slot<number>): number => box.y + (towards.y < box.y ? -1 : 1);

/** The first and last row of a fan's vertical line. */
function spanOf({ slot, ends }: Fan): [low: number, high: number] {
  let [low, high] = [slot.y, slot.y];
  for (const { row, spare = row } of ends) [low, high] = [Math.min(low, row, spare), Math.max(high, row, spare)];
  return [low, high];
}

/**
 * Orders fans from left to right. An arrow that arrives on the row where another fan starts must turn to the right of
 * that fan's line, or the two would look joined. If fans need that of each other, arrows with a spare row use it.
 */
function inOrderOfTracks(turning: readonly Fan[], byRow: ReadonlyMap<number, Fan>): Fan[] {
  const met = (fan: Fan, ends: readonly End[]): Fan[] =>
    ends.flatMap(({ row }) => (row === fan.slot.y ? [] : (byRow.get(row) ?? [])));
  return components(turning, (fan) => met(fan, fan.ends)).flatMap((cycle) => {
    const members = new Set(cycle);
    const firm = (fan: Fan): End[] => fan.ends.filter(({ spare }) => spare === undefined);
    return cycle.length === 1
      ? cycle
      : components(cycle, (fan) => met(fan, firm(fan)).filter((it) => members.has(it))).flat();
  });
}

/**
 * If fans still conflict, an arrow would turn to the left of a fan that starts on its row. It runs along an unused row
 * instead, if need be below the drawing, past all vertical lines. Returns those ends, each with its target row.
 */
function divert(ordered: readonly Fan[], fans: readonly Fan[], height: number): Map<End, number> {
  const diverted = new Map<End, number>();
  const later = new Set(ordered.map(({ slot }) => slot.y));
  let below = height;
  const free = lazy(() => {
    const rows = new Set(Array.from({ length: height }, (_, row) => row));
    for (const { slot, ends } of fans)
      for (const { row, spare = row } of ends) for (const used of [slot.y, row, spare]) rows.delete(used);
    return rows;
  });
  for (const { slot, ends } of ordered) {
    later.delete(slot.y);
    for (const end of ends.filter(({ row, spare }) => spare === undefined && later.has(row))) {
      const length = (row: number): number => Math.abs(row - slot.y) + Math.abs(row - end.row);
      const [row = below++] = [...free()].sort((a, b) => length(a) - length(b));
      free().delete(row);
      diverted.set(end, end.row);
      end.row = row;
    }
  }
  return diverted;
}

/**
 * Gives each vertical line a track that no overlapping one has. Lines that lead down are placed from the bottom, and
 * those that lead up from the top, which avoids crossings. Returns the last track.
 */
export function assignTracks(fans: readonly Fan[], height: number): number {
  const leadsDown = ({ slot, ends }: Fan): boolean => sum(ends.map(({ row }) => row - slot.y)) >= 0;
  const bent = fans.filter(({ slot, ends }) => ends.some(({ row }) => row !== slot.y));
  const turning = [...bent.filter(leadsDown).reverse(), ...bent.filter((fan) => !leadsDown(fan))];
  const byRow = new Map(turning.map((fan) => [fan.slot.y, fan]));
  for (const { slot, ends } of turning) {
    for (const end of ends.filter(({ next, row }) => !next.isLane && row !== slot.y && byRow.has(row))) {
      const near = borderRow(end.next, slot);
      end.spare = [near, 2 * end.next.y - near].find((row) => row === slot.y || !byRow.has(row));
    }
  }
  const taken: { low: number; high: number; track: number }[] = [];
  const ordered = inOrderOfTracks(turning, byRow);
  const diverted = divert(ordered, fans, height);
  for (const fan of ordered) {
    const [low, high] = spanOf(fan);
    for (const other of taken)
      if (other.low <= high && low <= other.high) fan.track = Math.max(fan.track, other.track + 1);
    taken.push({ low, high, track: fan.track });
  }
  for (const { ends, track } of turning)
    for (const end of ends) if ((byRow.get(end.row)?.track ?? 0) > track) end.row = end.spare ?? end.row;
  let last = maximum(fans.map(({ track }) => track));
  for (const [end, row] of diverted) end.detour = { track: ++last, row };
  return last;
}
