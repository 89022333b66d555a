import { graphemes, isNarrow, widthOf } from '../../system/text-width.ts';
import type { Line, Span, Style } from '../text.ts';

/** One line that is drawn on column by column. What falls outside it is dropped. */
export class Strip {
  #texts: string[];
  #styles: (Style | undefined)[];
  #line: Line | undefined;
  /** The column where each span of the line ends. */
  #ends: number[] = [];
  /** For a copy: what it was made from, and the columns that have been drawn on since. */
  #original: Strip | undefined;
  #first = Number.POSITIVE_INFINITY;
  #last = -1;

  constructor(width: number) {
    this.#texts = new Array<string>(Math.max(0, width)).fill(' ');
    this.#styles = new Array<Style | undefined>(Math.max(0, width)).fill(undefined);
  }

  copy(): Strip {
    const copy = new Strip(0);
    copy.#texts = this.#texts.slice();
    copy.#styles = this.#styles.slice();
    copy.#original = this;
    return copy;
  }

  #touch(from: number, to: number): void {
    this.#first = Math.min(this.#first, from);
    this.#last = Math.max(this.#last, to);
  }

  at(x: number): string | undefined {
    return this.#texts[x];
  }

  /** For a symbol that takes one column. `to` is the last column filled. */
  fill(from: number, to: number, symbol: string, style?: Style): void {
    this.#touch(from, to);
    for (let x = Math.max(0, from); x <= to && x < this.#texts.length; x++) {
      this.#texts[x] = symbol;
      this.#styles[x] = style;
    }
  }

  /** Changes the columns that have one style to another. */
  restyle(from: number, to: number, old: Style, style: Style): void {
    this.#touch(from, to);
    for (let x = Math.max(0, from); x <= to; x++) if (this.#styles[x] === old) this.#styles[x] = style;
  }

  write(from: number, line: Line): void {
    let x = from;
    for (const piece of line) x = isNarrow(piece.text) ? this.#writeNarrow(x, piece) : this.#writeAny(x, piece);
    this.#touch(from, x - 1);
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

  /** Ends the drawing: each later call gives the same line, which therefore is painted only once. */
  line(): Line {
    this.#line ??= this.#spans();
    return this.#line;
  }

  /** A copy takes the spans that it has not drawn on from its original. */
  #spans(): Line {
    const known = this.#original?.line() ?? [];
    const ends = this.#original ? this.#original.#ends : [];
    const spans: Span[] = [];
    for (let start = 0, next = 0; start < this.#texts.length; start = this.#ends.at(-1) ?? 0) {
      while ((ends[next] ?? Number.POSITIVE_INFINITY) <= start) next++;
      const [old, oldEnd = 0] = [known[next], ends[next]];
      const isKept = old && start === (ends[next - 1] ?? 0) && (oldEnd <= this.#first || start > this.#last);
      let end = isKept ? oldEnd : start + 1;
      while (!isKept && end < this.#texts.length && this.#styles[end] === this.#styles[start]) end++;
      spans.push(isKept ? old : { ...this.#styles[start], text: this.#texts.slice(start, end).join('') });
      this.#ends.push(end);
    }
    return spans;
  }
}
