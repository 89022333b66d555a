import { lazy, maximum, sum } from '../../model/collections.ts';
import { components } from '../../model/graph.ts';
import type { Layered, Slot } from '../../model/layers.ts';
import type { GraphNode, Network, StagedLink } from './network.ts';

// The way of each arrow through the gap between two layers.

/** From one layer to the next: right, then up or down along its track, and right again. */
export interface Arrow {
  readonly source: GraphNode;
  /** Missing where another arrow carries it on. */
  readonly target: GraphNode | undefined;
  /** The arrow that it carries on. */
  readonly before: Arrow | undefined;
  readonly staged: StagedLink | undefined;
  /** Other arrows branch off its upright. */
  readonly isBranch: boolean;
  readonly from: number;
  readonly fromRow: number;
  readonly track: number;
  readonly to: number;
  readonly toRow: number;
}

export interface Column {
  readonly x: number;
  /** Where the next column begins. */
  readonly end: number;
  /** Each with the row of its middle. */
  readonly boxes: readonly { readonly node: GraphNode; readonly y: number }[];
  /** Those that leave it. */
  readonly arrows: readonly Arrow[];
}

interface End {
  readonly next: Slot<number>;
  readonly staged: StagedLink | undefined;
  row: number;
  /** A row of the box's border, where it could arrive instead. */
  spare?: number;
  /** Where it cannot arrive directly: its row is a free one, which it leaves by this second upright. */
  detour?: { readonly track: number; readonly row: number };
}

/** All arrows from one slot, which share an upright. */
interface Fan {
  readonly slot: Slot<number>;
  readonly ends: readonly End[];
  track: number;
}

/** The row of a box's border that lies towards a slot. */
const borderRow = (box: Slot<number>, towards: Slot<number>): number => box.y + (towards.y < box.y ? -1 : 1);

/** From the last layer back, because a lane is staged only if all that it carries is. */
function fansOf({ layers }: Layered<number>, { nodes, stagedLink }: Network): Fan[][] {
  const stagedLanes = new Map<Slot<number>, StagedLink>();
  const fanOf = (slot: Slot<number>): Fan => {
    const ends = slot.to.map((next) => {
      const [source, target] = [nodes[slot.node], nodes[next.node]];
      const staged = next.isLane ? stagedLanes.get(next) : source && target && stagedLink(source, target);
      // A staged arrow has a head of its own.
      return { next, staged, row: staged && next.from.length > 1 ? borderRow(next, slot) : next.y };
    });
    const shared = ends[0]?.staged;
    if (shared && ends.every(({ staged }) => staged === shared)) stagedLanes.set(slot, shared);
    return { slot, ends, track: 0 };
  };
  return layers
    .toReversed()
    .map((slots) => slots.map(fanOf))
    .reverse();
}

/** The first and last row of an upright. */
function spanOf({ slot, ends }: Fan): [low: number, high: number] {
  let [low, high] = [slot.y, slot.y];
  for (const { row, spare = row } of ends) [low, high] = [Math.min(low, row, spare), Math.max(high, row, spare)];
  return [low, high];
}

/**
 * From left to right. An arrow that arrives on the row where another fan sets out must do so right of that fan's
 * upright, or it would seem to feed it. Where fans ask that of each other, the arrows with a spare row give way.
 */
function inOrderOfTracks(turning: readonly Fan[], byRow: ReadonlyMap<number, Fan>): Fan[] {
  const met = (fan: Fan, ends: readonly End[]): Fan[] =>
    ends.flatMap(({ row }) => (row === fan.slot.y ? [] : (byRow.get(row) ?? [])));
  return components(turning, (fan) => met(fan, fan.ends)).flatMap((knot) => {
    const members = new Set(knot);
    const firm = (fan: Fan): End[] => fan.ends.filter(({ spare }) => spare === undefined);
    return knot.length === 1
      ? knot
      : components(knot, (fan) => met(fan, firm(fan)).filter((it) => members.has(it))).flat();
  });
}

/**
 * Where a knot remains, an arrow would still arrive left of an upright that sets out on its row. It runs along a free
 * row instead, if need be below the drawing, past all uprights. Gives those ends, each with the row that it is bound for.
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
 * Gives each upright a track that no overlapping one has. Those that lead down are taken from the bottom, and those
 * that lead up from the top, which spares crossings. Gives the last track.
 */
function assignTracks(fans: readonly Fan[], height: number): number {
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

/** Rows count from the top of the drawing, of which this part takes those from `top` on. */
export function columnsOf(part: Layered<number>, network: Network, top: number, boxWidth: number): Column[] {
  const { nodes } = network;
  const intoLanes = new Map<Slot<number>, Arrow>();
  let end = 1;
  return fansOf(part, network).map((fans) => {
    const tracks = assignTracks(fans, part.height);
    const spacing = tracks > 4 ? 1 : 2;
    const x = end;
    end += boxWidth + 4 + spacing * tracks;
    const placeOf = (track: number): number => x + boxWidth + 1 + spacing * track;
    const boxes: Column['boxes'][number][] = [];
    const arrows: Arrow[] = [];
    for (const { slot, ends, track } of fans) {
      const source = nodes[slot.node];
      if (!source) continue;
      if (!slot.isLane) boxes.push({ node: source, y: top + slot.y });
      for (const { next, staged, row, detour } of ends) {
        let arrow: Arrow = {
          source,
          target: next.isLane ? undefined : nodes[next.node],
          before: intoLanes.get(slot),
          staged,
          isBranch: ends.length > 1,
          from: slot.isLane ? x : x + boxWidth,
          fromRow: top + slot.y,
          track: placeOf(track),
          to: end - 1,
          toRow: top + row,
        };
        if (detour) {
          const turn = placeOf(detour.track);
          const before = { ...arrow, target: undefined, to: turn - 1 };
          arrows.push(before);
          arrow = {
            ...arrow,
            before,
            isBranch: false,
            from: turn,
            fromRow: before.toRow,
            track: turn,
            toRow: top + detour.row,
          };
        }
        arrows.push(arrow);
        if (next.isLane) intoLanes.set(next, arrow);
      }
    }
    return { x, end, boxes, arrows };
  });
}
