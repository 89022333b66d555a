import { addTo, clamp, compareNames, groupBy, maximum } from '../../model/collections.ts';
import { isGroup } from '../../model/dependencies.ts';
import type { Layered } from '../../model/graph-layout.ts';
import type { LiveTask } from '../../model/live-task.ts';
import { mainSize } from '../../state/layout.ts';
import { type Listing, listingFrom } from '../../state/listing.ts';
import { derive } from '../../state/state.ts';
import { chainsOf, gridOf } from './arrangement.ts';
import { type GraphNode, type Network, networkOf } from './network.ts';
import { type Arrow, type Column, columnsOf } from './routing.ts';

// Where each box and arrow of the graph lies, in columns and rows from its top left corner.

/** A connected part of the graph, or a project's tasks that have no links. */
export interface Block {
  readonly top: number;
  readonly height: number;
  readonly project: string;
  /** The first block of a project has its name on the row above. */
  readonly opensProject: boolean;
  readonly columns: readonly Column[];
}

/** Where a task's box is drawn: `x` is its left edge, and `y` its middle row. */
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
  /** The arrows that come from a node, across however many layers, and those that end at it. */
  readonly arrowsOf: ReadonlyMap<GraphNode, readonly Arrow[]>;
  /** The spots of each column of all blocks, from top to bottom. */
  readonly byColumn: ReadonlyMap<number, readonly Spot[]>;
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
    ([a], [b]) => Number(withChains.has(b)) - Number(withChains.has(a)) || compareNames(a, b),
  );
  let height = 0;
  const blocks = projects.flatMap(([project, own]) =>
    own.map((part, index): Block => {
      const opensProject = index === 0;
      const top = height + Number(opensProject);
      const columns = columnsOf(part, network, top, boxWidth);
      const lowestArrows = columns.map(({ arrows }) => maximum(arrows.map(({ toRow }) => toRow + 1)));
      height = maximum(lowestArrows, top + part.height);
      return { top, height: height - top, project, opensProject, columns };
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
