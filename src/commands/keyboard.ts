import type { MouseInput } from '../keymap/decoder.ts';
import { decodeInput, type Input, isInsidePaste, type KeyPress } from '../keymap/decoder.ts';
import { lookUp, MAX_COUNT, NOTHING_PENDING } from '../keymap/sequence.ts';
import { activeContext, keyFor } from '../state/focus.ts';
import { openOverlay } from '../state/state.ts';
import { trace } from '../system/trace.ts';
import { perform } from './chain.ts';
import type { App } from './command.ts';
import { attempt, whyNot } from './dispatcher.ts';
import { typeText } from './text-input.ts';

/** How long a lone ESC may wait for the rest of a sequence, and a paste for its end. */
const ESCAPE_WAIT_MS = 25;
const PASTE_WAIT_MS = 5000;
/** How long keys that are bound wait in case they are the start of longer ones. */
const SEQUENCE_WAIT_MS = 1000;

/** Takes raw input to commands. Each key is handled in full before the next is looked at, so a burst reads as typed. */
export class Keyboard {
  readonly #app: App;
  readonly #onMouse: (app: App, input: MouseInput) => void;
  #rest = '';
  #restTimer: NodeJS.Timeout | undefined;
  #sequenceTimer: NodeJS.Timeout | undefined;

  constructor(app: App, onMouse: (app: App, input: MouseInput) => void) {
    this.#app = app;
    this.#onMouse = onMouse;
  }

  feed(text: string, final = false): void {
    clearTimeout(this.#restTimer);
    const { inputs, rest } = decodeInput(this.#rest + text, final);
    this.#rest = rest;
    if (rest !== '') {
      // Through setImmediate, so that bytes which arrived while the app was busy are read first.
      const giveUp = (): void => void setImmediate(() => this.#rest === rest && this.feed('', true));
      this.#restTimer = setTimeout(giveUp, isInsidePaste(rest) ? PASTE_WAIT_MS : ESCAPE_WAIT_MS);
    }
    for (const input of inputs) attempt(this.#app, () => this.#handle(input));
  }

  #handle(input: Input): void {
    trace?.(input);
    const { store } = this.#app;
    store.finishPendingRemoval();
    store.dismissMessages();
    this.#app.loader.keepUp();
    this.#app.journal.catchUp();
    if (input.kind === 'key') this.#press(input);
    else if (input.kind === 'mouse') this.#onMouse(this.#app, input);
    else if (activeContext(store.state) === 'TextInput') typeText(this.#app, input.text);
    else store.say(`Pasted text is ignored here; ${keyFor(store.state, 'Add')} adds it as tasks`);
  }

  #press(key: KeyPress): void {
    const app = this.#app;
    const { store } = app;
    const { state } = store;
    const context = activeContext(state);
    const answer = openOverlay(state, 'question')?.answers.find(
      (it) => it.key === (key.text?.toLowerCase() ?? key.chord),
    );
    const setPending = (pending = NOTHING_PENDING): void => {
      if (pending !== store.state.pending) store.set({ pending });
    };
    clearTimeout(this.#sequenceTimer);
    if (answer || (context === 'TextInput' && key.text !== undefined)) {
      setPending();
      if (answer) store.close();
      else typeText(app, key.text ?? '');
      answer?.choose();
      return;
    }
    const found = lookUp(state.keymap.bindings(context), state.pending, key.chord);
    setPending(found.kind === 'pending' ? found.pending : undefined);
    const answers = openOverlay(state, 'question')?.answers.map((it) => it.key);
    const command = found.kind === 'matched' ? app.commands().get(found.action.command) : undefined;
    if (answers && command && whyNot(command, state)) store.say(`Answer with ${answers.join(' or ')} first`);
    else if (found.kind === 'matched') {
      perform(app, found.action, found.count);
      if (found.replay) this.#press(key);
    } else if (found.kind === 'pending' && found.onTimeout) {
      const { onTimeout, pending } = found;
      this.#sequenceTimer = setTimeout(() => {
        setPending();
        perform(app, onTimeout, pending.count);
      }, SEQUENCE_WAIT_MS);
    } else if (found.kind === 'count-too-large') store.complain(`A count cannot pass the limit of ${MAX_COUNT}`);
    else if (found.kind === 'not-found' && key.afterEscape) {
      store.set({ pending: state.pending });
      this.#press({ kind: 'key', chord: 'esc' });
      this.#press(key.afterEscape);
    }
  }
}
