import type { Change } from '../model/change.ts';
import type { LiveTask } from '../model/live-task.ts';
import type { Entry } from '../model/review.ts';
import { factsOf } from './card.ts';
import { create, element } from './elements.ts';

// The two lists beside the canvas: the drawer, and the entries of the stage.

const MOST_IN_DRAWER = 200;

export function fillDrawer(tasks: readonly LiveTask[], place: (uuid: string) => void): void {
  const words = element('search', HTMLInputElement).value.toLowerCase().split(/\s+/);
  const found = tasks.filter((task) =>
    words.every((word) => `${task.fields.description} ${factsOf(task)}`.toLowerCase().includes(word)),
  );
  const items = found.slice(0, MOST_IN_DRAWER).map((task) => {
    const button = create('button', {
      textContent: task.fields.description,
      draggable: true,
      // Ignores the second click of a double-click, which would hit the next task after it has moved up.
      onclick: ({ detail }) => detail > 1 || place(task.uuid),
      ondragstart: ({ dataTransfer }) => dataTransfer?.setData('text/plain', task.uuid),
    });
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
