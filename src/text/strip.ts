import type { Line, Span, Style } from './lines.ts';
import { graphemes, widthOf } from './width.ts';

/** One line that is drawn on column by column. What falls outside it is dropped. */
export class Strip {
  #texts: string[];
  #styles: (Style | undefined)[];

  constructor(width: number) {
    this.#texts = new Array<string>(Math.max(0, width)).fill(' ');
    this.#styles = new Array<Style | undefined>(Math.max(0, width)).fill(undefined);
  }

  at(x: number): string | undefined {
    return this.#texts[x];
  }

  /** For a symbol that takes one column. `to` is the last column filled. */
  fill(from: number, to: number, symbol: string, style?: Style): void {
    for (let x = Math.max(0, from); x <= to && x < this.#texts.length; x++) {
      this.#texts[x] = symbol;
      this.#styles[x] = style;
    }
  }

  write(from: number, line: Line): void {
    let x = from;
    for (const piece of line) {
      for (const character of graphemes(piece.text)) {
        const last = x + widthOf(character) - 1;
        const isWhole = x >= 0 && last < this.#texts.length;
        this.fill(x, last, isWhole ? '' : ' ', piece);
        if (isWhole && last >= x) this.#texts[x] = character;
        x = last + 1;
      }
    }
  }

  line(): Line {
    const spans: Span[] = [];
    for (let start = 0, end = 1; start < this.#texts.length; start = end++) {
      while (end < this.#texts.length && this.#styles[end] === this.#styles[start]) end++;
      spans.push({ ...this.#styles[start], text: this.#texts.slice(start, end).join('') });
    }
    return spans;
  }
}
