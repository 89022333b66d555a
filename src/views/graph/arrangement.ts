import { type Layered, layered, type Slot } from '../../model/graph-layout.ts';
import { memoised } from '../../model/memo.ts';
import type { Network } from './network.ts';

// The layers of the graph. Here a node is just its index in `Network.nodes`.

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

/** Lays out nodes that have no links in a grid, `across` to a row. */
export function gridOf(nodes: readonly number[], across: number): Layered<number> {
  const layers = Array.from({ length: Math.min(across, nodes.length) }, (): Slot<number>[] => []);
  for (const [index, node] of nodes.entries()) {
    const y = BOX_HEIGHT * Math.floor(index / across) + 1;
    layers[index % across]?.push({ node, isLane: false, from: [], to: [], y });
  }
  return { layers, height: BOX_HEIGHT * Math.ceil(nodes.length / across) };
}
