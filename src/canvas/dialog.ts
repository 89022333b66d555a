import { messageOf } from '../model/wording.ts';
import { element } from './elements.ts';

export interface Question {
  /** Text that was typed but not staged is restored when a dialog with the same title opens. */
  readonly title: string;
  readonly help: string;
  readonly isMultiline?: boolean;
  /** If it throws, the dialog stays open with the text and the reason. */
  submit(text: string): void;
}

const drafts = new Map<string, string>();

export function askForText({ title, help, isMultiline = false, submit }: Question): void {
  const dialog = element('dialog', HTMLDialogElement);
  const form = element('form', HTMLFormElement);
  const text = element('text', HTMLTextAreaElement);
  const error = element('error', HTMLElement);
  element('label', HTMLElement).textContent = title;
  element('help', HTMLElement).textContent = help;
  [text.value, error.textContent, text.rows] = [drafts.get(title) ?? '', '', isMultiline ? 6 : 1];
  element('cancel', HTMLButtonElement).onclick = () => dialog.close();
  text.oninput = () => drafts.set(title, text.value);
  text.onkeydown = (event) => {
    if (event.key !== 'Enter' || event.isComposing || (isMultiline && !event.ctrlKey && !event.metaKey)) return;
    event.preventDefault();
    form.requestSubmit();
  };
  form.onsubmit = (event) => {
    event.preventDefault();
    try {
      submit(text.value);
      drafts.delete(title);
      dialog.close();
    } catch (failure) {
      error.textContent = messageOf(failure);
    }
  };
  dialog.showModal();
}
