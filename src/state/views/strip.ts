import { graphemes, isNarrow, widthOf } from '../../system/text-width.ts';
import { type Line, type Span, type Style, span } from '../text.ts';

/** One line that is drawn on column by column. What falls outside it is dropped. */
export class Strip {
  readonly #texts: string[];
  readonly #styles: (Style | undefined)[];
  #line: Line | undefined;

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
    for (const piece of line) x = isNarrow(piece.text) ? this.#writeNarrow(x, piece) : this.#writeAny(x, piece);
  }

  /** Gives the column after the text, as does `#writeAny`. */
  #writeNarrow(from: number, piece: Span): number {
    const end = from + piece.text.length;
    for (let x = Math.max(0, from); x < end && x < this.#texts.length; x++) {
      this.#texts[x] = piece.text.charAt(x - from);
      this.#styles[x] = piece;
    }
    return end;
  }

  #writeAny(from: number, piece: Span): number {
    let x = from;
    for (const character of graphemes(piece.text)) {
      const last = x + widthOf(character) - 1;
      const isWhole = x >= 0 && last < this.#texts.length;
      this.fill(x, last, isWhole ? '' : ' ', piece);
      if (isWhole && last >= x) this.#texts[x] = character;
      x = last + 1;
    }
    return x;
  }

  /** If the strip that was in its place before looks the same, this is that one's line, which is painted already. */
  line(before?: Strip): Line {
    this.#line = (before && this.#equals(before) ? before.#line : undefined) ?? this.#spans();
    return this.#line;
  }

  #equals(other: Strip): boolean {
    const [texts, styles, otherTexts, otherStyles] = [this.#texts, this.#styles, other.#texts, other.#styles];
    for (let x = 0; x < texts.length; x++) if (texts[x] !== otherTexts[x] || styles[x] !== otherStyles[x]) return false;
    return texts.length === otherTexts.length;
  }

  #spans(): Line {
    const spans: Span[] = [];
    let start = 0;
    for (let x = 1; x <= this.#texts.length; x++) {
      if (x < this.#texts.length && this.#styles[x] === this.#styles[start]) continue;
      spans.push(span(this.#texts.slice(start, x).join(''), this.#styles[start]));
      start = x;
    }
    return spans;
  }
}
