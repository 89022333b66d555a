import { addTo } from '../../model/collections.ts';
import { endLike, type Line, lineEndOf } from '../../system/lines.ts';

/** Collects edits by the original line numbers, and leaves every other line exactly as it is. */
export class LineEditor {
  readonly #original: string;
  readonly #lines: readonly Line[];
  readonly #replaced = new Map<number, string | undefined>();
  readonly #inserted = new Map<number, string[]>();

  constructor({ text, lines }: { text: string; lines: readonly Line[] }) {
    this.#original = text;
    this.#lines = lines;
  }

  replace(index: number, text: string): void {
    this.#replaced.set(index, text);
  }

  remove(first: number, after: number): void {
    for (let index = first; index < after; index++) this.#replaced.set(index, undefined);
  }

  /** Puts lines before the one at `index`, after any that were put there earlier. */
  insert(index: number, texts: readonly string[]): void {
    for (const text of texts) addTo(this.#inserted, index, text);
  }

  /** Puts lines before the one at `index`, and before any that are inserted there, to continue the line above. */
  continueAt(index: number, texts: readonly string[]): void {
    this.#inserted.set(index, [...texts, ...(this.#inserted.get(index) ?? [])]);
  }

  toString(): string {
    const lineEnd = lineEndOf(this.#original);
    const insertedAt = (index: number): string =>
      (this.#inserted.get(index) ?? []).map((text) => text + lineEnd).join('');
    const parts = this.#lines.map(({ text, end }, index) => {
      const current = this.#replaced.has(index) ? this.#replaced.get(index) : text;
      return insertedAt(index) + (current === undefined ? '' : current + (end || lineEnd));
    });
    return endLike(this.#original, parts.join('') + insertedAt(this.#lines.length));
  }
}
