import type { Change } from '../model/change.ts';
import type { LiveTask } from '../model/live-task.ts';
import type { Entry } from '../model/review.ts';
import type { Bubble } from './bubbles.ts';
import { factsOf } from './card.ts';
import { create, element } from './elements.ts';
import { DRAGGED } from './pointer.ts';

// The two lists beside the canvas: the drawer, and the entries of the stage.

const MOST_IN_DRAWER = 200;

function searched<Item>(items: readonly Item[], textOf: (item: Item) => string): Item[] {
  const words = element('search', HTMLInputElement).value.toLowerCase().split(/\s+/);
  return items.filter((item) => words.every((word) => textOf(item).toLowerCase().includes(word)));
}

function drawerButton(text: string, type: string, id: string, place: (id: string) => void): HTMLButtonElement {
  return create('button', {
    textContent: text,
    draggable: true,
    // Ignores the second click of a double-click, which would hit the next item after it has moved up.
    onclick: ({ detail }) => detail > 1 || place(id),
    ondragstart: ({ dataTransfer }) => dataTransfer?.setData(type, id),
  });
}

export function fillBubbles(bubbles: readonly Bubble[], place: (id: string) => void): void {
  const items = searched(bubbles, ({ id }) => id).map(({ id }) =>
    create('li', {}, drawerButton(id, DRAGGED.bubble, id, place)),
  );
  element('bubbles', HTMLElement).replaceChildren(...items);
}

export function fillDrawer(tasks: readonly LiveTask[], place: (uuid: string) => void): void {
  const found = searched(tasks, (task) => `${task.fields.description} ${factsOf(task)}`);
  const items = found.slice(0, MOST_IN_DRAWER).map((task) => {
    const button = drawerButton(task.fields.description, DRAGGED.task, task.uuid, place);
    button.append(create('small', { textContent: factsOf(task) }));
    return create('li', {}, button);
  });
  const more = found.length - items.length;
  const note = more > 0 ? `and ${more} more; search to find them` : found.length === 0 ? 'No tasks here.' : '';
  element('drawer', HTMLElement).replaceChildren(...items, note);
}

export function fillEntries(entries: readonly Entry[], drop: (change: Change) => void): void {
  const items = entries.map(({ change, summary, problem }) => {
    const button = create('button', {
      textContent: '×',
      title: 'Drop this entry',
      ariaLabel: `Drop ${summary}`,
      onclick: ({ detail }) => detail > 1 || drop(change),
    });
    const reason = create('em', { textContent: problem ? ` ✗ ${problem}` : '' });
    return create('li', {}, button, create('span', { textContent: summary }, reason));
  });
  element('entries', HTMLElement).replaceChildren(...items);
}
