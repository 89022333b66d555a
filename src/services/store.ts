import { reasonOf } from '../system/errors.ts';
import type { Data, Message, Messages } from './data.ts';

const MESSAGES_KEPT = 200;
const ERROR_STAYS_MS = 3000;

/** Holds the one state, which is never changed in place: `set` makes a new one and tells the listeners. */
export class DataStore<State extends Data = Data> {
  #state: State;
  readonly #listeners = new Set<() => void>();

  constructor(state: State) {
    this.#state = state;
  }

  get state(): State {
    return this.#state;
  }

  /** Lets a subclass adjust each new state before anyone sees it. */
  protected adjusted(state: State): State {
    return state;
  }

  set(patch: Partial<State> | Partial<Data>): void {
    this.#state = this.adjusted({ ...this.#state, ...patch });
    for (const listener of this.#listeners) listener();
  }

  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  finishPendingRemoval(): void {
    if (this.#state.pendingRemoval) this.set({ pendingRemoval: undefined });
  }

  #show(current: Message, alerts: Messages['alerts'] = this.#state.messages.alerts): void {
    this.set({ messages: { current, alerts, log: [...this.#state.messages.log.slice(-MESSAGES_KEPT), current] } });
  }

  say(text: string): void {
    this.#show({ text, kind: 'info', at: Date.now() });
  }

  /** For the log alone. */
  log(text: string): void {
    const { messages } = this.#state;
    const log = [...messages.log.slice(-MESSAGES_KEPT), { text, kind: 'chatter', at: Date.now() } as const];
    this.set({ messages: { ...messages, log } });
  }

  complain(error: unknown): void {
    this.#show({ text: reasonOf(error), kind: 'error', at: Date.now() });
  }

  /** An error that comes unasked, and so stays on screen until it has been seen. */
  alert(text: string, advice?: string): void {
    const message: Message = { text, advice, kind: 'error', at: Date.now() };
    this.#show(message, [...this.#state.messages.alerts.filter((it) => it.text !== text), message]);
  }

  /** To be called at each key. An error stays for a moment even so, since the user may be typing ahead. */
  dismissMessages(): void {
    const { current, alerts, log } = this.#state.messages;
    const stays = ({ kind, at }: Message): boolean => kind === 'error' && Date.now() - at <= ERROR_STAYS_MS;
    if ((current && !stays(current)) || !alerts.every(stays))
      this.set({
        messages: { current: current && stays(current) ? current : undefined, alerts: alerts.filter(stays), log },
      });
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
}

export const wholeText = ({ text, advice }: Message): string => (advice ? `${text} · ${advice}` : text);
