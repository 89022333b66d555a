import cytoscape from 'cytoscape';
import { linksCutBy, linksMadeBy } from '../model/change.ts';
import type { LiveTask } from '../model/live-task.ts';
import { bendFor, type Point } from './arrangement.ts';
import { SLOT } from './bubbles.ts';
import { bubbleLabel, cardOf } from './card.ts';
import type { Scene } from './scene.ts';
import { stylesFor } from './styles.ts';

/** Selectors for the two kinds of node. */
export const [CARDS, BUBBLES] = ['node[^bubble]', 'node[bubble]'];

const MARGIN = 40;
/** Zoom levels. Below LEGIBLE_ZOOM, a card cannot be read. */
const [LEGIBLE_ZOOM, LARGEST_FIT] = [0.75, 1.2];
/** More rows of bubbles than this would push the cards out of view. */
const ROWS_REVEALED = 4;
/** Bends a removed link, so that it does not overlap the reversed link that replaces it. */
const LEAST_REMOVED_BEND = 40;

export function createGraph(container: HTMLElement): cytoscape.Core {
  const dark = matchMedia('(prefers-color-scheme: dark)');
  const style = stylesFor(dark.matches);
  const graph = cytoscape({ container, style, minZoom: 0.05, maxZoom: 2, boxSelectionEnabled: false });
  dark.onchange = () => graph.style(stylesFor(dark.matches));
  return graph;
}

function edgesInto(
  task: LiveTask,
  { stage, positions }: Scene,
  cards: readonly Point[],
): cytoscape.ElementDefinition[] {
  const change = stage.changeOf(task);
  const [made, cut] = change ? [linksMadeBy(change), linksCutBy(change)] : [[], []];
  const needed = stage.scope.board.dependencies.prerequisites(task).map(({ uuid }) => uuid);
  return [...needed, ...cut].flatMap((source) => {
    const [from, to] = [positions.get(source), positions.get(task.uuid)];
    if (!from || !to) return [];
    const bend = bendFor(from, to, cards) || (cut.includes(source) ? LEAST_REMOVED_BEND : 0);
    return {
      data: { id: `${source} ${task.uuid}`, source, target: task.uuid, bend },
      classes: made.includes(source) ? ['staged'] : cut.includes(source) ? ['removed'] : [],
    };
  });
}

/** Makes the graph show the tasks and bubbles that have a position. What is already there stays, and so stays selected. */
export function draw(graph: cytoscape.Core, scene: Scene): void {
  if (graph.scratch('scene') === scene) return;
  graph.scratch('scene', scene);
  const tasks = scene.stage.tasks.filter(({ uuid }) => scene.positions.has(uuid));
  const cards = [...scene.positions.values()];
  const elements: cytoscape.ElementDefinition[] = [
    ...tasks.map((task) => {
      const { label, classes } = cardOf(task, scene);
      return { data: { id: task.uuid, label }, classes, position: scene.positions.get(task.uuid) };
    }),
    ...[...scene.stage.bubbles().values()].flatMap((bubble) => {
      const position = scene.bubbles.get(bubble.id);
      return position ? { data: { id: bubble.id, label: bubbleLabel(bubble), bubble: bubble.kind }, position } : [];
    }),
    ...tasks.flatMap((task) => edgesInto(task, scene, cards)),
  ];
  const ids = new Set(elements.map(({ data }) => data.id));
  graph.batch(() => {
    const gone = graph.elements().filter((element) => !ids.has(element.id()));
    gone.remove();
    for (const element of elements) {
      // Each write makes the library measure and route the element again.
      const known = graph.getElementById(element.data.id ?? '');
      const drawn = JSON.stringify(element);
      if (known.nonempty() && known.scratch('drawn') === drawn) continue;
      const { data, classes = [], position } = element;
      const current = known.empty() ? graph.add({ data }) : known.data(data);
      current.classes(classes).scratch('drawn', drawn);
      if (position) current.position({ ...position });
    }
  });
}

/** Shows everything, however small. */
export function fitAll(graph: cytoscape.Core): void {
  graph.fit(undefined, MARGIN);
  if (graph.zoom() > LARGEST_FIT) graph.zoom(LARGEST_FIT).center();
}

/** Shows everything if it can be read so, and otherwise these nodes and the bubbles just above, from their top left. */
export function reveal(graph: cytoscape.Core, ids: readonly string[]): void {
  fitAll(graph);
  if (graph.zoom() >= LEGIBLE_ZOOM) return;
  const wanted = new Set(ids);
  const nodes = graph.nodes().filter((node) => wanted.has(node.id()));
  const top = nodes.boundingBox().y1;
  const above = graph.nodes(BUBBLES).filter((node) => {
    const rise = top - node.position().y;
    return rise > 0 && rise < ROWS_REVEALED * SLOT.height;
  });
  const { x1, w } = nodes.boundingBox();
  const { y1, h } = nodes.union(above).boundingBox();
  const offset = (start: number, length: number, room: number): number =>
    Math.max(MARGIN, (room - length * LEGIBLE_ZOOM) / 2) - start * LEGIBLE_ZOOM;
  graph.viewport({ zoom: LEGIBLE_ZOOM, pan: { x: offset(x1, w, graph.width()), y: offset(y1, h, graph.height()) } });
}

/** Selects the card after the selected one in reading order, and brings it into view. */
export function selectNext(graph: cytoscape.Core): void {
  const cards = graph
    .nodes(CARDS)
    .toArray()
    .sort((a, b) => a.position().y - b.position().y || a.position().x - b.position().x);
  const next = cards[(cards.findLastIndex((card) => card.selected()) + 1) % cards.length];
  if (!next) return;
  graph.elements().unselect();
  next.select();
  const [box, view] = [next.boundingBox(), graph.extent()];
  if (box.x1 < view.x1 || box.x2 > view.x2 || box.y1 < view.y1 || box.y2 > view.y2) graph.center(next);
}
