import { rename } from 'node:fs/promises';
import * as v from 'valibot';
import { reasonOf } from '../system/errors.ts';
import { shortPath, statePath } from '../system/paths.ts';
import { serial } from '../system/serial.ts';
import { readTextFile } from '../system/text-file.ts';
import { writeWhole } from '../system/write-file.ts';

const strings = v.optional(v.array(v.string()), []);

/** Format version 1. Keys that this version does not know are kept. */
const schema = v.looseObject({
  version: v.literal(1),
  history: v.optional(v.record(v.string(), v.array(v.string())), {}),
  report: v.optional(v.string()),
  sort: v.optional(v.array(v.object({ attribute: v.string(), descending: v.boolean() }))),
  columns: v.optional(v.array(v.string())),
  folded: strings,
  filters: v.optional(v.record(v.string(), v.string()), {}),
  trustedEditors: strings,
});

export type Remembered = v.InferOutput<typeof schema>;

const HISTORY_LENGTH = 500;

/** What ptui keeps between runs: prompt history, view settings, saved filters, and the editors that the user has allowed. */
export class PersistedState {
  readonly #file = statePath('ptui', 'state.json');
  readonly #queue = serial();
  readonly #report: (problem: string) => void;
  #value: Remembered = v.parse(schema, { version: 1 });

  constructor(report: (problem: string) => void) {
    this.#report = report;
  }

  get value(): Remembered {
    return this.#value;
  }

  async #read(): Promise<Remembered | undefined> {
    try {
      const { text, stats } = await readTextFile(this.#file);
      return stats && v.parse(schema, JSON.parse(text));
    } catch {
      const kept = `${this.#file}.corrupt`;
      await rename(this.#file, kept).then(
        () => this.#report(`The history file could not be read. It is kept as ${shortPath(kept)}`),
        () => undefined,
      );
      return undefined;
    }
  }

  async load(): Promise<void> {
    this.#value = (await this.#read()) ?? this.#value;
  }

  /** The edit is applied to the file as it is now, so that two running ptuis keep each other's entries. */
  update(edit: (value: Remembered) => Partial<Remembered>): void {
    const before = this.#value;
    this.#value = { ...before, ...edit(before) };
    this.#queue(async () => {
      const stored = (await this.#read()) ?? before;
      await writeWhole(this.#file, JSON.stringify({ ...stored, ...edit(stored) }));
    }).catch((error) => this.#report(reasonOf(error)));
  }

  historyOf(prompt: string): readonly string[] {
    return this.#value.history[prompt] ?? [];
  }

  addToHistory(prompt: string, text: string): void {
    if (text.trim() === '') return;
    this.update(({ history }) => {
      const others = (history[prompt] ?? []).filter((entry) => entry !== text);
      return { history: { ...history, [prompt]: [...others, text].slice(-HISTORY_LENGTH) } };
    });
  }

  idle(): Promise<void> {
    return this.#queue(async () => undefined);
  }
}
