import type cytoscape from 'cytoscape';
import type { LiveTask } from '../model/live-task.ts';
import { quoted } from '../model/wording.ts';
import { CARDS } from './board-view.ts';
import { create } from './elements.ts';

const BUTTONS = [
  { name: 'done', sign: '✓', label: 'Complete', takesBack: 'completed' },
  { name: 'delete', sign: '✗', label: 'Delete', takesBack: 'deleted' },
  { name: 'modify', sign: '✎', label: 'Modify', takesBack: undefined },
] as const;

export type CardAction = (typeof BUTTONS)[number]['name'];

export interface CardActions {
  /** The task of a card, if it can be edited. */
  editable(uuid: string): LiveTask | undefined;
  run(action: CardAction, task: LiveTask): void;
}

/** Below this zoom, buttons that follow the pointer would cover the cards that it is heading for. */
const LEAST_HOVER_ZOOM = 0.4;
/** How far the buttons reach into the card, so that the pointer gets to them without leaving it. */
const OVERLAP = 10;

/** Makes a row of buttons, and gives the function that puts it on a card or hides it. */
function createBar(id: string, parent: HTMLElement, actions: CardActions): (card?: cytoscape.NodeSingular) => void {
  const buttons = BUTTONS.map((it) => ({ ...it, button: create('button', { name: it.name, textContent: it.sign }) }));
  const bar = create('div', { id, className: 'card-buttons', hidden: true }, ...buttons.map(({ button }) => button));
  parent.append(bar);
  return (card) => {
    const task = card && !card.grabbed() ? actions.editable(card.id()) : undefined;
    bar.hidden = !task;
    if (!card || !task) return;
    const { x, y } = card.renderedPosition();
    bar.style.left = `${x + card.renderedWidth() / 2}px`;
    bar.style.top = `${y - card.renderedHeight() / 2 + OVERLAP * card.cy().zoom()}px`;
    for (const { button, name, label, takesBack } of buttons) {
      button.title = `${task.status === takesBack ? 'Reopen' : label} ${quoted(task.fields.description)}`;
      button.ariaLabel = button.title;
      button.onclick = ({ detail }) => detail > 1 || actions.run(name, task);
    }
  };
}

/** Shows buttons on the card under the pointer, and on a card that is selected alone. Gives their refresh. */
export function watchCards(graph: cytoscape.Core, parent: HTMLElement, actions: CardActions): () => void {
  const putSelected = createBar('selected-buttons', parent, actions);
  const putHovered = createBar('hovered-buttons', parent, actions);
  let hovered: cytoscape.NodeSingular | undefined;
  const refresh = (): void => {
    const cards = graph.nodes(`${CARDS}:selected`);
    const selected = cards.length === 1 ? cards.first() : undefined;
    const isShown = hovered?.inside() && hovered.id() !== selected?.id() && graph.zoom() >= LEAST_HOVER_ZOOM;
    putSelected(selected);
    putHovered(isShown ? hovered : undefined);
  };
  const hover = (card?: cytoscape.NodeSingular): void => {
    if (card === hovered) return;
    hovered = card;
    refresh();
  };
  // Not `mouseover`, which is not sent again when the pointer comes back to a card from outside the graph.
  graph.on('mousemove', ({ target, originalEvent }) =>
    hover(target !== graph && target.is(CARDS) && originalEvent.buttons === 0 ? target : undefined),
  );
  parent.onpointerleave = () => hover();
  graph.on('viewport select unselect grabon freeon', refresh);
  return refresh;
}
