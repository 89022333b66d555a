import type { Line, Span, Style } from '../../text/lines.ts';
import type { Arrow } from './routing.ts';

/** A rectangle of the drawing. */
export interface Viewport {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** Where wires share a cell, it is drawn as the kind that comes last here. */
const KINDS = ['removed', 'added', 'stored'] as const;

const STYLES: readonly Style[] = [{ tone: 'danger' }, { tone: 'staged', bold: true }, { tone: 'muted' }];
const STORED = KINDS.indexOf('stored');

const [LEFT, RIGHT, UP, DOWN] = [1, 2, 4, 8];
/** Wires that meet in this cell are joined rather than crossing. */
const JOINT = 16;
/** A branch turns right here. A wire from the left is not joined to it, or it would seem to join all branches. */
const MERGE = 32;
const HEAD = 64;
/** By the sum of the four directions. */
const GLYPHS = ' ───│╯╰┴│╮╭┬│┤├┼';

function glyphOf(bits: number, kind: number): string {
  if (bits & HEAD) return KINDS[kind] === 'removed' ? '✗' : '▸';
  const isCrossing = bits === (LEFT | RIGHT | UP | DOWN);
  const glyph = isCrossing ? '│' : GLYPHS.charAt(bits & (bits & MERGE && !(bits & JOINT) ? RIGHT | UP | DOWN : 15));
  return kind === STORED ? glyph : glyph === '─' ? '╌' : glyph === '│' ? '┆' : glyph;
}

/** Arrows on a grid of characters. What falls outside the viewport is dropped. */
export class Wires {
  readonly #view: Viewport;
  readonly #cells: Uint8Array;
  readonly #kinds: Uint8Array;

  constructor(view: Viewport) {
    this.#view = view;
    this.#cells = new Uint8Array(view.width * view.height);
    this.#kinds = new Uint8Array(view.width * view.height);
  }

  #mark(x1: number, x2: number, y1: number, y2: number, bits: number, kind: number): void {
    const { left, top, width, height } = this.#view;
    for (let y = Math.max(0, y1 - top); y <= y2 - top && y < height; y++) {
      for (let x = Math.max(0, x1 - left); x <= x2 - left && x < width; x++) {
        const index = y * width + x;
        this.#cells[index] = (this.#cells[index] ?? 0) | bits;
        this.#kinds[index] = Math.max(this.#kinds[index] ?? 0, kind);
      }
    }
  }

  connect({ from, fromRow, track, to, toRow, target, staged, isBranch }: Arrow): void {
    const kind = KINDS.indexOf(staged ?? 'stored');
    const isLevel = fromRow === toRow;
    const leaving = isLevel ? RIGHT : JOINT | (fromRow < toRow ? DOWN : UP);
    const arriving = isLevel ? LEFT : (isBranch ? MERGE : JOINT) | (fromRow < toRow ? UP : DOWN);
    this.#mark(from, track - 1, fromRow, fromRow, LEFT | RIGHT, kind);
    this.#mark(track, track, fromRow, fromRow, LEFT | leaving, kind);
    this.#mark(track, track, Math.min(fromRow, toRow) + 1, Math.max(fromRow, toRow) - 1, UP | DOWN, kind);
    this.#mark(track, track, toRow, toRow, arriving | RIGHT, kind);
    this.#mark(track + 1, to, toRow, toRow, LEFT | RIGHT, kind);
    if (target) this.#mark(to, to, toRow, toRow, HEAD, kind);
  }

  /** A row of the drawing, from the column `from` on. */
  line(y: number, from: number): Line {
    const { left, top, width } = this.#view;
    const last = (y - top + 1) * width;
    const spans: Span[] = [];
    let text = '';
    let current = STORED;
    for (let start = last - width + from - left, end = start + 1; start < last; start = end++) {
      const bits = this.#cells[start] ?? 0;
      while (end < last && this.#cells[end] === bits && this.#kinds[end] === this.#kinds[start]) end++;
      const kind = bits === 0 ? STORED : (this.#kinds[start] ?? STORED);
      if (kind !== current) {
        spans.push({ ...STYLES[current], text });
        text = '';
        current = kind;
      }
      text += glyphOf(bits, kind).repeat(end - start);
    }
    return [...spans, { ...STYLES[current], text }];
  }
}
