import { randomUUID } from 'node:crypto';
import type { Action, Call } from '../keymap/action.ts';
import { selectedTask, targetsOf } from '../state/cursor.ts';
import type { Choice, Overlay } from '../state/overlay.ts';
import type { Selection } from '../state/state.ts';
import type { App } from './command.ts';
import { dispatch } from './dispatcher.ts';
import { typeText } from './text-input.ts';

// A key that runs several commands, or opens a prompt with text in it.

/** The dialog, with what it does on a yes passed through `around`. Nothing, if it is no dialog. */
function wrapped(overlay: Overlay, around: (accept: () => void) => void): Overlay | undefined {
  switch (overlay.kind) {
    case 'prompt':
      return { ...overlay, submit: (text, prompt) => around(() => overlay.submit(text, prompt)) };
    case 'picker': {
      const { choices, search } = overlay;
      const wrap = (it: Choice): Choice => ({ ...it, choose: (argument) => around(() => it.choose(argument)) });
      return { ...overlay, choices: choices.map(wrap), search: search && ((text) => search(text).map(wrap)) };
    }
    case 'date':
      return { ...overlay, pick: (day) => around(() => overlay.pick(day)) };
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
 * answer. They are dropped if that is cancelled, or if a command cannot run. Commands for tasks that follow each other
 * act on the same tasks, although an edit clears the marks and may put another task under the cursor.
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

  let kept: Selection['kept'];
  const keeping = (work: () => unknown): unknown => {
    if (!kept) return work();
    store.set({ selection: { ...store.state.selection, kept } });
    try {
      return work();
    } finally {
      kept = store.state.selection.kept;
      store.set({ selection: { ...store.state.selection, kept: undefined } });
    }
  };

  const advance = (work: () => unknown, rest: readonly Call[], typed?: string): void => {
    const depth = store.state.overlays.length;
    const hasFailed = writer.inBatch(batch, () => keeping(work)) === false;
    if (batch) joinStaged();
    const opened = store.state.overlays[depth];
    // The text is for the prompt that follows a question.
    const typedLater = opened?.kind === 'question' ? typed : undefined;
    const dialog = (batch || typedLater) && opened && wrapped(opened, (accept) => advance(accept, rest, typedLater));
    if (dialog) store.replace(dialog);
    if (opened && typed !== typedLater) typeText(app, typed ?? '');
    const [next, ...later] = rest;
    if (dialog || hasFailed || !next) return;
    store.finishPendingRemoval();
    start(next, later);
  };

  const start = (call: Call, rest: readonly Call[]): void => {
    const { state } = store;
    if (batch && app.commands().get(call.command)?.isForTasks)
      kept ??= { selected: selectedTask(state)?.uuid, targets: targetsOf(state).map(({ uuid }) => uuid) };
    else kept = undefined;
    advance(() => dispatch(app, call, count), rest, call.typed);
  };

  start(action, action.rest ?? []);
}
