import type cytoscape from 'cytoscape';
import type { Point } from './arrangement.ts';

export interface Gestures {
  /** The prerequisite of the link that a click would now finish, if there is one. */
  linkFrom(isShifted: boolean): string | undefined;
  link(prerequisite: string, dependant: string): void;
  move(places: readonly (readonly [uuid: string, Point])[]): void;
}

/** Turns what the pointer does on the canvas into gestures. */
export function watchPointer(graph: cytoscape.Core, container: HTMLElement, gestures: Gestures): void {
  // Noted when the button goes down, because by the time of the tap the selection has changed.
  let linkFrom: string | undefined;
  graph.on('tapstart', 'node', ({ originalEvent }) => {
    linkFrom = gestures.linkFrom(originalEvent.shiftKey);
  });
  graph.on('tap', 'node', ({ target }: cytoscape.EventObjectNode) => {
    const from = linkFrom;
    // Deferred until the tap has selected the node, because selecting it would clear the message.
    if (from !== undefined) setTimeout(() => gestures.link(from, target.id()));
  });
  // The target of this event is where the right button went down.
  graph.on('cxttapend', 'node', ({ target, position: { x, y } }: cytoscape.EventObjectNode) => {
    const isUnderPointer = ({ x1, x2, y1, y2 }: cytoscape.BoundingBox12): boolean =>
      x >= x1 && x <= x2 && y >= y1 && y <= y2;
    const [over] = graph.nodes().filter((node) => isUnderPointer(node.boundingBox()));
    if (over) gestures.link(target.id(), over.id());
  });
  // Selects a dragged card, so that the next key acts on it. Dragging a selected card moves the whole selection.
  graph.on('dragfreeon', 'node', ({ target }: cytoscape.EventObjectNode) => {
    if (!target.selected()) graph.elements().unselect();
    target.select();
    gestures.move(graph.nodes(':selected').map((node) => [node.id(), { ...node.position() }] as const));
  });
  container.ondragover = (event) => event.preventDefault();
  container.ondrop = (event) => {
    event.preventDefault();
    const { left, top } = container.getBoundingClientRect();
    const x = (event.clientX - left - graph.pan().x) / graph.zoom();
    const y = (event.clientY - top - graph.pan().y) / graph.zoom();
    gestures.move([[event.dataTransfer?.getData('text/plain') ?? '', { x, y }]]);
  };
  container.oncontextmenu = (event) => event.preventDefault();
}
