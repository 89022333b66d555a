import type { Style } from '../text.ts';
import type { Strip } from './strip.ts';

/** Weakest first: where wires share a cell, the strongest gives it its look. */
const KINDS = ['plain', 'lit', 'removed', 'added'] as const;
export type WireStyle = (typeof KINDS)[number];

const STYLES: readonly Style[] = [
  { tone: 'muted' },
  { tone: 'accent' },
  { tone: 'danger' },
  { tone: 'staged', bold: true },
];

const [LEFT, RIGHT, UP, DOWN] = [1, 2, 4, 8];
/** A wire turns or branches here, so wires that meet in this cell are joined rather than crossing. */
const JOINT = 16;
const HEAD = 32;
/** By the sum of the four directions. */
const GLYPHS = ' ───│╯╰┴│╮╭┬│┤├┼';

interface Path {
  readonly from: number;
  readonly fromRow: number;
  readonly track: number;
  readonly to: number;
  readonly toRow: number;
}

/** Arrows on a grid of characters: each runs right, up or down along its track, and right again. */
export class Wires {
  readonly #width: number;
  readonly #height: number;
  readonly #cells: Uint8Array;
  readonly #kinds: Uint8Array;
  readonly #marked: number[] = [];

  constructor(width: number, height: number) {
    this.#width = width;
    this.#height = height;
    this.#cells = new Uint8Array(width * height);
    this.#kinds = new Uint8Array(width * height);
  }

  #mark(x1: number, x2: number, y1: number, y2: number, bits: number, kind: number): void {
    for (let y = Math.max(0, y1); y <= y2 && y < this.#height; y++) {
      for (let x = Math.max(0, x1); x <= x2 && x < this.#width; x++) {
        const index = y * this.#width + x;
        if (this.#cells[index] === 0) this.#marked.push(index);
        this.#cells[index] = (this.#cells[index] ?? 0) | bits;
        this.#kinds[index] = Math.max(this.#kinds[index] ?? 0, kind);
      }
    }
  }

  connect({ from, fromRow, track, to, toRow }: Path, hasHead: boolean, style: WireStyle): void {
    const kind = KINDS.indexOf(style);
    const [leaving, arriving] =
      fromRow === toRow ? [RIGHT, LEFT] : fromRow < toRow ? [DOWN | JOINT, UP] : [UP | JOINT, DOWN];
    this.#mark(from, track - 1, fromRow, fromRow, LEFT | RIGHT, kind);
    this.#mark(track, track, fromRow, fromRow, LEFT | leaving, kind);
    this.#mark(track, track, Math.min(fromRow, toRow) + 1, Math.max(fromRow, toRow) - 1, UP | DOWN, kind);
    this.#mark(track, track, toRow, toRow, arriving | RIGHT | (fromRow === toRow ? 0 : JOINT), kind);
    this.#mark(track + 1, to, toRow, toRow, LEFT | RIGHT, kind);
    if (hasHead) this.#mark(to, to, toRow, toRow, HEAD, kind);
  }

  drawOn(strips: readonly Strip[]): void {
    for (const index of this.#marked) {
      const bits = this.#cells[index] ?? 0;
      const kind = this.#kinds[index] ?? 0;
      const isStaged = kind >= KINDS.indexOf('removed');
      const glyph = bits === (LEFT | RIGHT | UP | DOWN) ? '│' : (GLYPHS[bits & 15] ?? ' ');
      const dashed = isStaged && glyph === '─' ? '╌' : isStaged && glyph === '│' ? '┆' : glyph;
      const x = index % this.#width;
      strips[Math.floor(index / this.#width)]?.fill(
        x,
        x,
        bits & HEAD ? (KINDS[kind] === 'removed' ? '✗' : '▸') : dashed,
        STYLES[kind],
      );
    }
  }
}
