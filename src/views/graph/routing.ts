import type { Layered, Slot } from '../../model/graph-layout.ts';
import type { GraphNode, Network, StagedLink } from './network.ts';
import { assignTracks, borderRow, type Fan } from './tracks.ts';

// The route of each arrow through the gap between two layers. A longer link is several arrows, joined by a lane (an
// empty row) in each layer that it crosses.

/** From one layer to the next: right, then up or down along its track, and right again. */
export interface Arrow {
  readonly source: GraphNode;
  /** Missing if another arrow continues this one. */
  readonly target: GraphNode | undefined;
  /** The arrow that this one continues. */
  readonly before: Arrow | undefined;
  readonly staged: StagedLink | undefined;
  /** Other arrows share its vertical line. */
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
  /** The arrows that start in this column. */
  readonly arrows: readonly Arrow[];
}

/** Works from the last layer back, because a lane is drawn as staged only if every link through it is. */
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

/** Rows are counted from the top of the whole drawing. This part begins at the row `top`. */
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
          const toRow = top + detour.row;
          arrow = { ...arrow, before, isBranch: false, from: turn, fromRow: before.toRow, track: turn, toRow };
        }
        arrows.push(arrow);
        if (next.isLane) intoLanes.set(next, arrow);
      }
    }
    return { x, end, boxes, arrows };
  });
}
