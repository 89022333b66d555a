import { addTo, maximum } from './collections.ts';
import { components, reachable } from './graph.ts';

// A layered drawing of a directed graph, after Sugiyama: ranks, lanes for long edges, few crossings, then positions.

/** A node, or a lane that carries the edges of `node` across a layer. */
export interface Slot<N> {
  readonly node: N;
  readonly isLane: boolean;
  readonly from: Slot<N>[];
  readonly to: Slot<N>[];
  /** The position of its centre. */
  y: number;
}

/** One connected part of the graph. Each layer is in order from top to bottom. */
export interface Layered<N> {
  readonly layers: readonly (readonly Slot<N>[])[];
  readonly height: number;
}

const SWEEPS = 4;

/** Ranks each node to the right of its prerequisites. An edge that closes a cycle is ignored. */
function ranksOf<N>(
  nodes: readonly N[],
  needs: (node: N) => readonly N[],
  neededBy: (node: N) => readonly N[],
): Map<N, number> {
  const ranks = new Map<N, number>();
  for (const node of components(nodes, needs).flatMap((component) => component.reverse())) {
    ranks.set(node, maximum(needs(node).map((other) => (ranks.get(other) ?? -1) + 1)));
  }
  // A node without prerequisites goes next to its first dependant, which keeps its edges short.
  for (const node of nodes) {
    const uses = needs(node).length === 0 ? neededBy(node).map((other) => ranks.get(other) ?? 1) : [];
    if (uses.length > 0) ranks.set(node, uses.reduce((least, rank) => Math.min(least, rank)) - 1);
  }
  return ranks;
}

function slotsOf<N>(
  nodes: readonly N[],
  ranks: ReadonlyMap<N, number>,
  neededBy: (node: N) => readonly N[],
): Slot<N>[][] {
  const layers = Array.from({ length: maximum([...ranks.values()]) + 1 }, (): Slot<N>[] => []);
  const place = (node: N, rank: number, isLane: boolean): Slot<N> => {
    const slot = { node, isLane, from: [], to: [], y: layers[rank]?.length ?? 0 };
    layers[rank]?.push(slot);
    return slot;
  };
  const connect = (from: Slot<N>, to: Slot<N>): Slot<N> => {
    from.to.push(to);
    to.from.push(from);
    return to;
  };
  const slots = new Map(nodes.map((node) => [node, place(node, ranks.get(node) ?? 0, false)]));
  for (const [node, slot] of slots) {
    const rank = ranks.get(node) ?? 0;
    // All edges of a node share its lanes.
    const trail = [slot];
    for (const other of neededBy(node)) {
      const distance = (ranks.get(other) ?? 0) - rank;
      while (trail.length < distance) trail.push(connect(trail.at(-1) ?? slot, place(node, rank + trail.length, true)));
      const [last, target] = [trail[distance - 1], slots.get(other)];
      if (last && target) connect(last, target);
    }
  }
  return layers;
}

function meanY<N>(slots: readonly Slot<N>[], fallback: number): number {
  return slots.length === 0 ? fallback : slots.reduce((total, { y }) => total + y, 0) / slots.length;
}

/** Sorts each layer by the mean place of its neighbours, from left to right and back. */
function untangle<N>(layers: Slot<N>[][]): void {
  for (let sweep = 0; sweep <= SWEEPS; sweep++) {
    const isForward = sweep % 2 === 0;
    for (const layer of isForward ? layers : layers.toReversed()) {
      for (const slot of layer) slot.y = meanY(isForward ? slot.from : slot.to, slot.y);
      layer.sort((a, b) => a.y - b.y);
      let place = -layer.length / 2;
      for (const slot of layer) slot.y = place++;
    }
  }
}

/** Moves each slot as near to its neighbours' mean height as the slots above allow, then re-centres the layer. */
function level<N>(layer: readonly Slot<N>[], side: 'from' | 'to', radius: (slot: Slot<N>) => number): void {
  let free = Number.NEGATIVE_INFINITY;
  const shortfalls: number[] = [];
  for (const slot of layer) {
    const wanted = Math.round(meanY(slot[side], slot.y));
    slot.y = Math.max(wanted, free + radius(slot));
    free = slot.y + radius(slot) + 1;
    if (slot[side].length > 0) shortfalls.push(slot.y - wanted);
  }
  const shift = shortfalls.sort((a, b) => a - b)[(shortfalls.length - 1) >> 1] ?? 0;
  for (const slot of layer) slot.y -= shift;
}

/** Lays out each connected part of a graph. A node is `2 * radius + 1` high, and a lane 1. */
export function layered<N>(nodes: readonly N[], needs: (node: N) => readonly N[], radius: number): Layered<N>[] {
  const dependants = new Map<N, N[]>();
  for (const node of nodes) for (const other of needs(node)) addTo(dependants, other, node);
  const neededBy = (node: N): readonly N[] => dependants.get(node) ?? [];
  const radiusOf = ({ isLane }: Slot<N>): number => (isLane ? 0 : radius);
  const seen = new Set<N>();
  return nodes.flatMap((first) => {
    if (seen.has(first)) return [];
    const part = [...reachable([first], (node) => [...needs(node), ...neededBy(node)])];
    for (const node of part) seen.add(node);
    const layers = slotsOf(part, ranksOf(part, needs, neededBy), neededBy);
    untangle(layers);
    for (const layer of layers) level(layer, 'from', radiusOf);
    const [firstLayer = []] = layers;
    level(firstLayer, 'to', radiusOf);
    const slots = layers.flat();
    const top = slots.reduce((least, slot) => Math.min(least, slot.y - radiusOf(slot)), Number.POSITIVE_INFINITY);
    for (const slot of slots) slot.y -= top;
    return { layers, height: maximum(slots.map((slot) => slot.y + radiusOf(slot) + 1)) };
  });
}
