import type { Arrow } from '../graph/routing.ts';
import type { Style } from '../text.ts';
import type { Strip } from './strip.ts';

/** The part of the drawing that is in view. */
export interface Viewport {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** Weakest first: where wires share a cell, the strongest gives it its look. */
const KINDS = ['removed', 'added', 'stored'] as const;

const STORED: Style = { tone: 'muted' };
const LIT: Style = { tone: 'accent' };
const STYLES: readonly Style[] = [{ tone: 'danger' }, { tone: 'staged', bold: true }, STORED];

const [LEFT, RIGHT, UP, DOWN] = [1, 2, 4, 8];
/** Wires that meet in this cell are joined rather than crossing. */
const JOINT = 16;
/** A branch turns right here. A wire from the left is not joined to it, or it would seem to feed the other branches. */
const MERGE = 32;
const HEAD = 64;
/** By the sum of the four directions. */
const GLYPHS = ' ───│╯╰┴│╮╭┬│┤├┼';

function glyphOf(bits: number): string {
  const isCrossing = bits === (LEFT | RIGHT | UP | DOWN);
  return isCrossing ? '│' : GLYPHS.charAt(bits & (bits & MERGE && !(bits & JOINT) ? RIGHT | UP | DOWN : 15));
}

/** Arrows on a grid of characters. What falls outside the viewport is dropped. */
export class Wires {
  readonly #view: Viewport;
  readonly #cells: Uint8Array;
  readonly #kinds: Uint8Array;
  readonly #marked: number[] = [];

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
        if (this.#cells[index] === 0) this.#marked.push(index);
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

  drawOn(strips: readonly Strip[]): void {
    const { width } = this.#view;
    for (const index of this.#marked) {
      const bits = this.#cells[index] ?? 0;
      const kind = this.#kinds[index] ?? 0;
      const glyph = glyphOf(bits);
      const dashed = KINDS[kind] === 'stored' ? glyph : glyph === '─' ? '╌' : glyph === '│' ? '┆' : glyph;
      const x = index % width;
      strips[Math.floor(index / width)]?.fill(
        x,
        x,
        bits & HEAD ? (KINDS[kind] === 'removed' ? '✗' : '▸') : dashed,
        STYLES[kind],
      );
    }
  }
}

/** Gives an arrow that is drawn already the accent colour. Where a staged one runs, that keeps its own. */
export function lightUp(
  { from, fromRow, track, to, toRow }: Arrow,
  { left, top, width, height }: Viewport,
  stripAt: (y: number) => Strip | undefined,
): void {
  const last = Math.min(Math.max(fromRow, toRow), top + height - 1);
  for (let y = Math.max(Math.min(fromRow, toRow), top); y <= last; y++) {
    const first = (y === fromRow ? from : track) - left;
    const end = (y === toRow ? to : track) - left;
    if (end >= 0 && first < width) stripAt(y)?.restyle(first, end, STORED, LIT);
  }
}
