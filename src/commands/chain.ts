import { randomUUID } from 'node:crypto';
import type { Action, Call } from '../keymap/action.ts';
import type { Overlay } from '../state/overlay.ts';
import type { App } from './command.ts';
import { dispatch } from './dispatcher.ts';
import { typeText } from './text-input.ts';

// A key that runs several commands, or opens a prompt with text in it.

/** The dialog, with what it does on a yes passed through `around`. Nothing, if it is no dialog. */
function wrapped(overlay: Overlay, around: (accept: () => void) => void): Overlay | undefined {
  switch (overlay.kind) {
    case 'prompt':
      return { ...overlay, submit: (text, prompt) => around(() => overlay.submit(text, prompt)) };
    case 'picker':
      return {
        ...overlay,
        choices: overlay.choices.map((it) => ({ ...it, choose: (argument) => around(() => it.choose(argument)) })),
      };
    case 'question':
      return {
        ...overlay,
        answers: overlay.answers.map((it) => (it.label === 'no' ? it : { ...it, choose: () => around(it.choose) })),
      };
    default:
      return undefined;
  }
}

/**
 * Runs the commands in turn, and makes their edits one undo step. After one that asks something, the rest wait for the
 * answer. They are dropped if that is cancelled, or if a command cannot run.
 */
export function perform(app: App, action: Action, count?: number): void {
  const { store, writer } = app;
  const batch = action.rest && randomUUID();
  const stagedBefore = store.state.stage.undoStack.length;

  const joinStaged = (): void => {
    const { stage } = store.state;
    const [own, last] = [stage.undoStack.slice(stagedBefore), stage.undoStack.at(-1)];
    if (own.length < 2 || !last) return;
    const label = own.map((step) => step.label).join(', ');
    store.set({ stage: { ...stage, undoStack: [...stage.undoStack.slice(0, stagedBefore), { ...last, label }] } });
  };

  const advance = (work: () => unknown, rest: readonly Call[], typed?: string): void => {
    const depth = store.state.overlays.length;
    const hasFailed = writer.inBatch(batch, work) === false;
    if (batch) joinStaged();
    const opened = store.state.overlays[depth];
    const dialog = batch && opened && wrapped(opened, (accept) => advance(accept, rest));
    if (dialog) store.replace(dialog);
    if (opened && typed !== undefined) typeText(app, typed);
    const [next, ...later] = rest;
    if (dialog || hasFailed || !next) return;
    store.finishPendingRemoval();
    advance(() => dispatch(app, next, count), later, next.typed);
  };

  advance(() => dispatch(app, action, count), action.rest ?? [], action.typed);
}
