import { addTo, clamp, compare, groupBy, maximum } from '../../model/collections.ts';
import { isGroup } from '../../model/dependencies.ts';
import type { Layered } from '../../model/layers.ts';
import type { LiveTask } from '../../model/live-task.ts';
import { derive } from '../derive.ts';
import { mainSize } from '../layout.ts';
import { type Listing, listingFrom } from '../listing.ts';
import { chainsOf, gridOf, tracksOf } from './arrangement.ts';
import { type GraphNode, type Network, networkOf } from './network.ts';

// Where each box and arrow of the graph lies, in columns and rows from its top left corner.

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

interface Box {
  readonly node: GraphNode;
  /** The row of its middle. */
  readonly y: number;
}

interface Column {
  readonly x: number;
  /** Where the next column begins. */
  readonly end: number;
  readonly boxes: readonly Box[];
  /** Those that leave it. */
  readonly arrows: readonly Arrow[];
}

/** A connected part of the graph, or a project's tasks that have no links. */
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

function columnsOf({ layers }: Layered<number>, nodes: readonly GraphNode[], top: number, boxWidth: number): Column[] {
  let end = 1;
  return layers.map((slots) => {
    const tracks = tracksOf(slots);
    const spacing = maximum(tracks) > 4 ? 1 : 2;
    const x = end;
    end += boxWidth + 4 + spacing * maximum(tracks);
    const boxes: Box[] = [];
    const arrows: Arrow[] = [];
    for (const [index, slot] of slots.entries()) {
      const node = nodes[slot.node];
      if (!node) continue;
      if (!slot.isLane) boxes.push({ node, y: top + slot.y });
      for (const next of slot.to) {
        arrows.push({
          source: node,
          target: next.isLane ? undefined : nodes[next.node],
          from: slot.isLane ? x : x + boxWidth,
          fromRow: top + slot.y,
          track: x + boxWidth + 1 + spacing * (tracks[index] ?? 0),
          to: end - 1,
          toRow: top + next.y,
        });
      }
    }
    return { x, end, boxes, arrows };
  });
}

function spotsOf(blocks: readonly Block[]): Spot[] {
  let index = 0;
  return blocks.flatMap((block) =>
    block.columns.flatMap(({ x, boxes }, column) =>
      boxes.flatMap(({ node, y }): Spot | [] =>
        isGroup(node) ? [] : { task: node, index: index++, block, column, x, y },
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

const projectOf = (node: GraphNode): string => (isGroup(node) ? '' : (node.fields.project ?? ''));

/** A chain that spans projects stays whole, under the project that most of it belongs to. */
function mainProject({ layers }: Layered<number>, nodes: readonly GraphNode[]): string {
  const tasks = layers
    .flatMap((slots) => slots.filter(({ isLane }) => !isLane))
    .flatMap(({ node }) => nodes[node] ?? [])
    .filter((node) => !isGroup(node));
  return [...groupBy(tasks, projectOf)].sort(([, a], [, b]) => b.length - a.length)[0]?.[0] ?? '';
}

function drawingFor(network: Network, paneWidth: number): Drawing {
  const { nodes, needs, neededBy } = network;
  const boxWidth = clamp(Math.floor(paneWidth / 4) - 5, 21, 32);
  const parts = groupBy(chainsOf(network), (part) => mainProject(part, nodes));
  const withChains = new Set(parts.keys());
  const across = Math.max(1, Math.floor((paneWidth + 3) / (boxWidth + 4)));
  const loose = new Map<string, number[]>();
  for (const [place, node] of nodes.entries())
    if (needs(node).length + neededBy(node).length === 0) addTo(loose, projectOf(node), place);
  for (const [project, places] of loose) addTo(parts, project, gridOf(places, across));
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
      return { top, height: part.height, project, opensProject, columns: columnsOf(part, nodes, top, boxWidth) };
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
