import { addTo, clamp, compare, groupBy, maximum } from '../../model/collections.ts';
import { isGroup } from '../../model/dependencies.ts';
import { type Layered, layered, type Slot } from '../../model/layers.ts';
import type { LiveTask } from '../../model/live-task.ts';
import { derive } from '../derive.ts';
import { mainSize } from '../layout.ts';
import { type Listing, listingFrom } from '../listing.ts';
import { type GraphNode, type Network, networkOf } from './network.ts';

// Where each box and arrow of the graph lies, in columns and rows from its top left corner.

export const BOX_HEIGHT = 3;

/** From one layer to the next: right, then up or down along its track, and right again. */
export interface Arrow {
  readonly source: GraphNode;
  /** Missing where the arrow goes on through the next layer. */
  readonly target: GraphNode | undefined;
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
  readonly slots: readonly Slot<GraphNode>[];
  /** Those that leave it. */
  readonly arrows: readonly Arrow[];
}

/** A connected part of the graph, or a project's tasks that have no links. A slot's `y` counts from `top`. */
export interface Block {
  readonly top: number;
  readonly height: number;
  readonly project: string;
  /** The first block of a project has its name on the row above. */
  readonly opensProject: boolean;
  readonly columns: readonly Column[];
}

export interface Spot {
  readonly task: LiveTask;
  /** Its place in the listing. */
  readonly index: number;
  readonly block: Block;
  readonly column: number;
  readonly x: number;
  readonly y: number;
}

export interface Drawing {
  readonly boxWidth: number;
  readonly width: number;
  readonly height: number;
  readonly blocks: readonly Block[];
  /** In the order of `listing.tasks`. */
  readonly spots: readonly Spot[];
  readonly listing: Listing;
  readonly spotOf: ReadonlyMap<string, Spot>;
  /** The arrows that leave a node, over their whole length, and the last stretch of those that reach it. */
  readonly arrowsOf: ReadonlyMap<GraphNode, readonly Arrow[]>;
  /** The spots of each column of all blocks, from top to bottom. */
  readonly byColumn: ReadonlyMap<number, readonly Spot[]>;
}

/**
 * Gives each upright a track that no overlapping one has. Those that lead down are taken from the bottom, and those that
 * lead up from the top, so that an arrow seldom has to run along another's row.
 */
function tracksOf(layer: readonly Slot<GraphNode>[]): number[] {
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

function columnsOf({ layers }: Layered<GraphNode>, top: number, boxWidth: number): Column[] {
  let end = 1;
  return layers.map((slots) => {
    const tracks = tracksOf(slots);
    const spacing = maximum(tracks) > 4 ? 1 : 2;
    const x = end;
    end += boxWidth + 4 + spacing * maximum(tracks);
    const arrows = slots.flatMap((slot, index) =>
      slot.to.map(
        (next): Arrow => ({
          source: slot.node,
          target: next.isLane ? undefined : next.node,
          from: slot.isLane ? x : x + boxWidth,
          fromRow: top + slot.y,
          track: x + boxWidth + 1 + spacing * (tracks[index] ?? 0),
          to: end - 1,
          toRow: top + next.y,
        }),
      ),
    );
    return { x, end, slots, arrows };
  });
}

function spotsOf(blocks: readonly Block[]): Spot[] {
  let index = 0;
  return blocks.flatMap((block) =>
    block.columns.flatMap(({ x, slots }, column) =>
      slots.flatMap(({ node, isLane, y }): Spot | [] =>
        isLane || isGroup(node) ? [] : { task: node, index: index++, block, column, x, y: block.top + y },
      ),
    ),
  );
}

function arrowsByNode(blocks: readonly Block[]): Map<GraphNode, Arrow[]> {
  const arrowsOf = new Map<GraphNode, Arrow[]>();
  for (const arrow of blocks.flatMap(({ columns }) => columns.flatMap(({ arrows }) => arrows))) {
    addTo(arrowsOf, arrow.source, arrow);
    if (arrow.target) addTo(arrowsOf, arrow.target, arrow);
  }
  return arrowsOf;
}

function gridOf(nodes: readonly GraphNode[], across: number): Layered<GraphNode> {
  const layers = Array.from({ length: Math.min(across, nodes.length) }, (): Slot<GraphNode>[] => []);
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

const projectOf = (node: GraphNode): string => (isGroup(node) ? '' : (node.fields.project ?? ''));

/** A chain that spans projects stays whole, under the project that most of it belongs to. */
function mainProject({ layers }: Layered<GraphNode>): string {
  const tasks = layers.flat().flatMap(({ node, isLane }) => (isLane || isGroup(node) ? [] : node));
  return [...groupBy(tasks, projectOf)].sort(([, a], [, b]) => b.length - a.length)[0]?.[0] ?? '';
}

function drawingFor({ nodes, needs, neededBy }: Network, paneWidth: number): Drawing {
  const boxWidth = clamp(Math.floor(paneWidth / 4) - 5, 21, 32);
  const isLinked = (node: GraphNode): boolean => needs(node).length + neededBy(node).length > 0;
  const parts = groupBy(layered(nodes.filter(isLinked), needs, 1), mainProject);
  const withChains = new Set(parts.keys());
  const across = Math.max(1, Math.floor((paneWidth + 3) / (boxWidth + 4)));
  for (const [project, loose] of groupBy(
    nodes.filter((node) => !isLinked(node)),
    projectOf,
  ))
    addTo(parts, project, gridOf(loose, across));
  const projects = [...parts].sort(
    ([a], [b]) =>
      Number(withChains.has(b)) - Number(withChains.has(a)) || Number(a === '') - Number(b === '') || compare(a, b),
  );
  let height = 0;
  const blocks = projects.flatMap(([project, own]) =>
    own.map((part, index): Block => {
      const opensProject = index === 0;
      const top = height + Number(opensProject);
      height = top + part.height;
      return { top, height: part.height, project, opensProject, columns: columnsOf(part, top, boxWidth) };
    }),
  );
  const spots = spotsOf(blocks);
  return {
    boxWidth,
    width: maximum(spots.map(({ x }) => x + boxWidth + 1)),
    height,
    blocks,
    spots,
    listing: listingFrom([{ tasks: spots.map(({ task }) => task) }]),
    spotOf: new Map(spots.map((spot) => [spot.task.uuid, spot])),
    arrowsOf: arrowsByNode(blocks),
    byColumn: groupBy(spots, ({ column }) => column),
  };
}

export const drawingOf = derive((state) => [networkOf(state), mainSize(state).width], drawingFor);
