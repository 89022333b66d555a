import { maximum } from '../../model/collections.ts';
import { type Layered, layered, type Slot } from '../../model/layers.ts';
import { memoised } from '../derive.ts';
import type { Network } from './network.ts';

// The shape of the graph, in which a node is only its place in the network's list.

export const BOX_HEIGHT = 3;

const layersOf = memoised((links: string): Layered<number>[] => {
  const needs: readonly (readonly number[])[] = JSON.parse(links);
  const needed = new Set(needs.flat());
  const linked = [...needs.keys()].filter((node) => needed.has(node) || needs[node]?.length);
  return layered(linked, (node) => needs[node] ?? [], BOX_HEIGHT >> 1);
});

/** The connected parts. Finding them is most of the work of drawing, so they are kept while the links stay the same. */
export function chainsOf({ nodes, needs }: Network): Layered<number>[] {
  const places = new Map(nodes.map((node, place) => [node, place]));
  return layersOf(JSON.stringify(nodes.map((node) => needs(node).map((other) => places.get(other)))));
}

/** For nodes that have no links. */
export function gridOf(nodes: readonly number[], across: number): Layered<number> {
  const layers = Array.from({ length: Math.min(across, nodes.length) }, (): Slot<number>[] => []);
  for (const [index, node] of nodes.entries()) {
    layers[index % across]?.push({
      node,
      isLane: false,
      from: [],
      to: [],
      y: BOX_HEIGHT * Math.floor(index / across) + 1,
    });
  }
  return { layers, height: BOX_HEIGHT * Math.ceil(nodes.length / across) };
}

/**
 * Gives each upright a track that no overlapping one has. Those that lead down are taken from the bottom, and those that
 * lead up from the top, so that an arrow seldom has to run along another's row.
 */
export function tracksOf(layer: readonly Slot<number>[]): number[] {
  const spans = layer.map(({ y, to }, index) => {
    const rows = [y, ...to.map((other) => other.y)];
    const [low, high] = [rows.reduce((a, b) => Math.min(a, b)), maximum(rows)];
    return { index, low, high, order: high - y >= y - low ? -y : y + 1e6 };
  });
  const tracks = layer.map(() => 0);
  const taken: { low: number; high: number; track: number }[] = [];
  for (const { index, low, high } of spans.filter((span) => span.low < span.high).sort((a, b) => a.order - b.order)) {
    const track = maximum(taken.flatMap((other) => (other.low <= high && low <= other.high ? other.track + 1 : [])));
    taken.push({ low, high, track });
    tracks[index] = track;
  }
  return tracks;
}
