import { rename } from 'node:fs/promises';
import * as v from 'valibot';
import { decode } from '../system/encoding.ts';
import { errorCode, reasonOf } from '../system/errors.ts';
import { shortPath, statePath } from '../system/paths.ts';
import { serial } from '../system/serial.ts';
import { readBytes } from '../system/text-file.ts';
import { writeWhole } from '../system/write-file.ts';

const strings = v.optional(v.array(v.string()), []);

/** Format version 1. Keys that this version does not know are kept. */
const schema = v.looseObject({
  version: v.literal(1),
  history: v.optional(v.record(v.string(), v.array(v.string())), {}),
  view: v.optional(v.string()),
  report: v.optional(v.string()),
  sort: v.optional(v.array(v.object({ attribute: v.string(), descending: v.boolean() }))),
  columns: v.optional(v.array(v.string())),
  folded: strings,
  showsSidebars: v.optional(v.boolean()),
  filters: v.optional(v.record(v.string(), v.string()), {}),
  trustedEditors: strings,
  hasMentionedImport: v.optional(v.boolean()),
  reviews: v.optional(v.record(v.string(), v.number())),
});

export type Remembered = v.InferOutput<typeof schema>;

const HISTORY_LENGTH = 500;
/** In characters of JSON: one entry, and the entries of all prompts. */
const MAX_ENTRY_SIZE = 100_000;
const MAX_HISTORY_SIZE = 500_000;
/** Far above what is written, so that a file with a longer history is read and then cut down. */
const MAX_STATE_BYTES = 256 * 1024 * 1024;

const sizeOf = (entry: string): number => JSON.stringify(entry).length + 1;

/** The largest history loses its oldest entries first, so that long notes do not push out short filters. */
function capped(value: Remembered): Remembered {
  const lists = Object.entries(value.history).map(([name, all]) => {
    const entries = all.slice(-HISTORY_LENGTH).filter((entry) => sizeOf(entry) <= MAX_ENTRY_SIZE);
    return { name, entries, size: entries.reduce((sum, entry) => sum + sizeOf(entry), 0) };
  });
  while (lists.reduce((sum, { size }) => sum + size, 0) > MAX_HISTORY_SIZE) {
    const largest = lists.reduce((a, b) => (b.size > a.size ? b : a));
    largest.size -= sizeOf(largest.entries.shift() ?? '');
  }
  return { ...value, history: Object.fromEntries(lists.map(({ name, entries }) => [name, entries])) };
}

/** What ptui keeps between runs: prompt history, view settings, saved filters, reviews, and the editors that are allowed. */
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
      const { text } = await decode((await readBytes(this.#file, MAX_STATE_BYTES)).bytes);
      return v.parse(schema, JSON.parse(text));
    } catch (error) {
      if (errorCode(error) === 'ENOENT') return undefined;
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
      await writeWhole(this.#file, JSON.stringify(capped({ ...stored, ...edit(stored) })));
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
