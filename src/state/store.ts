import { reasonOf } from '../system/errors.ts';
import { settledCursor } from './cursor.ts';
import type { Overlay } from './overlay.ts';
import type { Message, State } from './state.ts';

const MESSAGES_KEPT = 200;
const ERROR_STAYS_MS = 3000;

/** Holds the one state. Every change goes through `set`, after which the cursor is brought back to its task. */
export class Store {
  #state: State;
  readonly #listeners = new Set<() => void>();

  constructor(state: State) {
    this.#state = state;
  }

  get state(): State {
    return this.#state;
  }

  set(patch: Partial<State>): void {
    const next = { ...this.#state, ...patch };
    this.#state = next;
    try {
      this.#state = { ...next, cursor: settledCursor(next) };
    } catch {
      // A bug in a view must not stop writes or keys. Drawing meets the same error, and reports it.
    }
    for (const listener of this.#listeners) listener();
  }

  completeSketch(): void {
    if (this.#state.sketched) this.set({ sketched: undefined });
  }

  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  say(text: string, kind: Message['kind'] = 'info'): void {
    const message = { text, kind, at: Date.now() };
    this.set({ message, messages: [...this.#state.messages.slice(-MESSAGES_KEPT), message] });
  }

  complain(error: unknown): void {
    this.say(reasonOf(error), 'error');
  }

  /** An error that comes unasked, and so stays on screen until it has been seen. */
  alert(text: string): void {
    this.say(text, 'error');
    const { alerts, messages } = this.#state;
    this.set({ alerts: [...alerts.filter((it) => it.text !== text), ...messages.slice(-1)] });
  }

  /** At a key: an error stays for a moment even so, since the user may be typing ahead. */
  dismissMessages(): void {
    const { message, alerts } = this.#state;
    const stays = ({ kind, at }: Message): boolean => kind === 'error' && Date.now() - at <= ERROR_STAYS_MS;
    if (message && !stays(message)) this.set({ message: undefined });
    if (!alerts.every(stays)) this.set({ alerts: alerts.filter(stays) });
  }

  /** Shows in the header that something is under way. */
  async whileBusy<T>(activity: string, work: () => Promise<T>): Promise<T> {
    this.set({ busy: [...this.#state.busy, activity] });
    try {
      return await work();
    } finally {
      this.set({ busy: this.#state.busy.toSpliced(this.#state.busy.indexOf(activity), 1) });
    }
  }

  open(overlay: Overlay): void {
    this.set({ overlays: [...this.#state.overlays, overlay] });
  }

  /** Closes the top overlay. */
  close(): void {
    this.set({ overlays: this.#state.overlays.slice(0, -1) });
  }

  /** Puts a new version in the place of the top overlay. */
  replace(overlay: Overlay): void {
    this.set({ overlays: [...this.#state.overlays.slice(0, -1), overlay] });
  }
}
