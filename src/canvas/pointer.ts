import type cytoscape from 'cytoscape';
import type { Point } from './arrangement.ts';
import { BUBBLES, CARDS } from './board-view.ts';

export interface Gestures {
  /** The prerequisite of the link that a click would now finish, if there is one. */
  linkFrom(isShifted: boolean): string | undefined;
  link(prerequisite: string, dependant: string): void;
  /** Of cards and bubbles, by id. */
  move(places: readonly (readonly [id: string, Point])[]): void;
  /** Tasks were dropped on a bubble. Their cards are back where they were. */
  assign(uuids: readonly string[], bubble: string): void;
}

/** The topmost of the nodes at a point. */
function nodeAt(nodes: cytoscape.NodeCollection, { x, y }: Point): cytoscape.NodeSingular | undefined {
  return nodes.toArray().findLast((node) => {
    const { x1, x2, y1, y2 } = node.boundingBox();
    return x >= x1 && x <= x2 && y >= y1 && y <= y2;
  });
}

function watchLinks(graph: cytoscape.Core, gestures: Gestures): void {
  // Noted when the button goes down, because by the time of the tap the selection has changed.
  let linkFrom: string | undefined;
  graph.on('tapstart', CARDS, ({ originalEvent }) => {
    linkFrom = gestures.linkFrom(originalEvent.shiftKey);
  });
  graph.on('tap', CARDS, ({ target }: cytoscape.EventObjectNode) => {
    const from = linkFrom;
    // Deferred until the tap has selected the node, because selecting it would clear the message.
    if (from !== undefined) setTimeout(() => gestures.link(from, target.id()));
  });
  // The target of this event is where the right button went down.
  graph.on('cxttapend', CARDS, ({ target, position }: cytoscape.EventObjectNode) => {
    const over = nodeAt(graph.nodes(CARDS), position);
    if (over) gestures.link(target.id(), over.id());
  });
}

/** Marks the bubble that a drop at this point would hit, and no other. */
function aimAt(graph: cytoscape.Core, point?: Point): cytoscape.NodeSingular | undefined {
  const bubble = point && nodeAt(graph.nodes(`${BUBBLES}:free`), point);
  graph.nodes('.target').removeClass('target');
  bubble?.addClass('target');
  return bubble;
}

function watchDrags(graph: cytoscape.Core, gestures: Gestures): void {
  let origins = new Map<string, Point>();
  let isCardHeld = false;
  let bubble: cytoscape.NodeSingular | undefined;
  graph.on('grabon', 'node', ({ target }: cytoscape.EventObjectNode) => {
    const held = graph.nodes(':selected').union(target).nodes();
    origins = new Map(held.map((node) => [node.id(), { ...node.position() }]));
    [isCardHeld, bubble] = [target.is(CARDS), undefined];
  });
  graph.on('tapdrag', ({ position }) => {
    if (!isCardHeld) return;
    bubble = aimAt(graph, position);
    graph.nodes(':grabbed').toggleClass('dropping', bubble !== undefined);
  });
  graph.on('freeon', 'node', () => {
    isCardHeld = false;
    aimAt(graph);
    graph.nodes('.dropping').removeClass('dropping');
  });
  // Selects a dragged card, so that the next key acts on it. Dragging a selected card moves the whole selection.
  graph.on('dragfreeon', 'node', ({ target }: cytoscape.EventObjectNode) => {
    if (!target.selected()) graph.elements().unselect();
    target.select();
    const moved = graph.nodes(':selected');
    if (!bubble) return gestures.move(moved.map((node) => [node.id(), { ...node.position() }] as const));
    moved.positions((node) => origins.get(node.id()) ?? node.position());
    gestures.assign(
      moved.filter(CARDS).map((node) => node.id()),
      bubble.id(),
    );
  });
}

/** What is dragged out of the drawer carries its id under one of these types. */
export const DRAGGED = { task: 'application/x-ptui-task', bubble: 'application/x-ptui-bubble' };

function watchDrawerDrops(graph: cytoscape.Core, container: HTMLElement, gestures: Gestures): void {
  const pointOf = ({ clientX, clientY }: DragEvent): Point => {
    const { left, top } = container.getBoundingClientRect();
    return { x: (clientX - left - graph.pan().x) / graph.zoom(), y: (clientY - top - graph.pan().y) / graph.zoom() };
  };
  const aim = (event: DragEvent): cytoscape.NodeSingular | undefined =>
    aimAt(graph, event.dataTransfer?.types.includes(DRAGGED.task) ? pointOf(event) : undefined);
  container.ondragover = (event) => {
    event.preventDefault();
    aim(event);
  };
  container.ondragleave = () => aimAt(graph);
  container.ondrop = (event) => {
    event.preventDefault();
    const id = event.dataTransfer?.getData(DRAGGED.task) || event.dataTransfer?.getData(DRAGGED.bubble);
    const bubble = aim(event);
    aimAt(graph);
    if (id && bubble) gestures.assign([id], bubble.id());
    else if (id) gestures.move([[id, pointOf(event)]]);
  };
}

/** Turns what the pointer does on the canvas into gestures. */
export function watchPointer(graph: cytoscape.Core, container: HTMLElement, gestures: Gestures): void {
  watchLinks(graph, gestures);
  watchDrags(graph, gestures);
  watchDrawerDrops(graph, container, gestures);
  container.oncontextmenu = (event) => event.preventDefault();
}
