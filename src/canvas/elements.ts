import type { LiveTask } from '../model/live-task.ts';

// The page's controls. The user's text only ever reaches them as `textContent` or `value`.

export function element<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`The page has no #${id}`);
  return found;
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Asks for text. If `submit` throws, the dialog stays open with the text and the reason. */
export function askForText(label: string, isMultiline: boolean, submit: (text: string) => void): void {
  const [dialog, form, text, error] = [
    element('dialog', HTMLDialogElement),
    element('form', HTMLFormElement),
    element('text', HTMLTextAreaElement),
    element('error', HTMLElement),
  ];
  element('label', HTMLElement).textContent = label;
  [text.value, error.textContent, text.rows] = ['', '', isMultiline ? 6 : 1];
  element('cancel', HTMLButtonElement).onclick = () => dialog.close();
  text.onkeydown = (event) => {
    if (event.key !== 'Enter' || (isMultiline && !event.ctrlKey && !event.metaKey)) return;
    event.preventDefault();
    form.requestSubmit();
  };
  form.onsubmit = (event) => {
    event.preventDefault();
    try {
      submit(text.value);
      dialog.close();
    } catch (failure) {
      error.textContent = messageOf(failure);
    }
  };
  dialog.showModal();
}

const MOST_IN_DRAWER = 200;

export function fillDrawer(tasks: readonly LiveTask[], place: (uuid: string) => void): void {
  const words = element('search', HTMLInputElement).value.toLowerCase().split(/\s+/);
  const factsOf = ({ id, fields }: LiveTask): string =>
    [id, fields.project, ...(fields.tags ?? []).map((tag) => `+${tag}`)].filter(Boolean).join(' ');
  const found = tasks.filter((task) =>
    words.every((word) => `${task.fields.description} ${factsOf(task)}`.toLowerCase().includes(word)),
  );
  const items = found.slice(0, MOST_IN_DRAWER).map((task) => {
    const button = Object.assign(document.createElement('button'), {
      textContent: task.fields.description,
      draggable: true,
      onclick: () => place(task.uuid),
    });
    button.ondragstart = (event) => event.dataTransfer?.setData('text/plain', task.uuid);
    button.append(Object.assign(document.createElement('small'), { textContent: factsOf(task) }));
    const item = document.createElement('li');
    item.append(button);
    return item;
  });
  const note =
    found.length > MOST_IN_DRAWER
      ? `and ${found.length - MOST_IN_DRAWER} more; search to find them`
      : found.length === 0
        ? 'No tasks here.'
        : '';
  element('drawer', HTMLElement).replaceChildren(...items, note);
}
