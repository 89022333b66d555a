import { remembering } from '../model/memo.ts';
import { sliceStyled, styledWidth } from '../text/width.ts';

/*
 * Stock Ink turns every frame into a grid of styled cells and back, which takes 17 to 25 ms at 160×48. In the bundle,
 * .scripts/plugins.mjs puts this module in the place of four of Ink's own:
 *
 *   ink/build/output.js          → Output
 *   ink/build/measure-text.js    → measureText
 *   widest-line                  → widestLine
 *   ink/build/sanitize-ansi.js   → sanitizeAnsi
 *
 * They rest on two things that hold for all that ptui draws: text is free of control characters but for colour codes
 * (text/lines.ts), and each line closes the styles that it opens. Ink is pinned because these are its internals, and
 * test/ui/compositor.long.test.ts checks that every view looks the same as under stock Ink.
 */

interface Clip {
  readonly x1?: number;
  readonly x2?: number;
  readonly y1?: number;
  readonly y2?: number;
}

/** Text that lies on one row, from column `start` up to `end`. */
interface Run {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

type Transformer = (line: string, index: number) => string;

const part = ({ start, text }: Run, from: number, to: number): Run => ({
  start: from,
  end: to,
  text: sliceStyled(text, from - start, to - start),
});

/** The runs of a row, in order, with a new one laid over them. */
function covered(runs: readonly Run[], top: Run): Run[] {
  const left: Run[] = [];
  const right: Run[] = [];
  for (const run of runs) {
    if (run.start < top.start) left.push(run.end <= top.start ? run : part(run, run.start, top.start));
    if (run.end > top.end) right.push(run.start >= top.end ? run : part(run, top.end, run.end));
  }
  return [...left, top, ...right];
}

/** One call of `write`, with the run that each of its lines became. */
interface Block {
  readonly x: number;
  readonly y: number;
  readonly text: string;
  readonly clip: Required<Clip>;
  readonly runs: readonly (Run | undefined)[];
}

const UNCLIPPED: Required<Clip> = { x1: 0, x2: Number.POSITIVE_INFINITY, y1: 0, y2: Number.POSITIVE_INFINITY };

/** The last frame. Most of a frame is written exactly as before, and that part costs only a comparison. */
let previous: { readonly blocks: readonly Block[]; readonly lines: readonly string[] } = { blocks: [], lines: [] };

function blockOf(x: number, y: number, text: string, clip: Required<Clip>, old: Block | undefined): Block {
  const known = old?.x === x && old.y === y && old.clip === clip ? old : undefined;
  if (known?.text === text) return known;
  const runs = text.split('\n').map((line, index): Run | undefined => {
    if (y + index < clip.y1 || y + index >= clip.y2) return undefined;
    if (known?.runs[index]?.text === line) return known.runs[index];
    const run = { start: x, end: x + styledWidth(line), text: line };
    const [from, to] = [Math.max(run.start, clip.x1), Math.min(run.end, clip.x2)];
    if (from >= to) return undefined;
    return from === run.start && to === run.end ? run : part(run, from, to);
  });
  return { x, y, text, clip, runs };
}

const runAt = (block: Block | undefined, row: number): Run | undefined =>
  block && row >= block.y ? block.runs[row - block.y] : undefined;

function compose(blocks: readonly Block[], row: number): string {
  let runs: readonly Run[] = [];
  for (const block of blocks) {
    const run = runAt(block, row);
    if (run) runs = covered(runs, run);
  }
  let line = '';
  let column = 0;
  for (const { start, end, text } of runs) {
    line += ' '.repeat(start - column) + text;
    column = end;
  }
  return line.trimEnd();
}

function changedRows(before: readonly Block[], after: readonly Block[]): Set<number> {
  const rows = new Set<number>();
  for (let index = 0; index < Math.max(before.length, after.length); index++) {
    const [old, now] = [before[index], after[index]];
    if (old === now) continue;
    for (const { y, runs } of [old, now].filter((block) => block !== undefined))
      for (let row = y; row < y + runs.length; row++) if (runAt(old, row) !== runAt(now, row)) rows.add(row);
  }
  return rows;
}

export class Output {
  readonly #height: number;
  readonly #blocks: Block[] = [];
  readonly #clips = [UNCLIPPED];

  constructor({ height }: { width: number; height: number }) {
    this.#height = height;
  }

  write(x: number, y: number, text: string, { transformers }: { transformers: readonly Transformer[] }): void {
    const transformed = transformers.reduce((whole, transform) => whole.split('\n').map(transform).join('\n'), text);
    const clip = this.#clips.at(-1) ?? UNCLIPPED;
    this.#blocks.push(blockOf(x, y, transformed, clip, previous.blocks[this.#blocks.length]));
  }

  clip({ x1 = 0, x2 = Number.POSITIVE_INFINITY, y1 = 0, y2 = Number.POSITIVE_INFINITY }: Clip): void {
    const outer = this.#clips.at(-1) ?? { x1, x2, y1, y2 };
    this.#clips.push({
      x1: Math.max(x1, outer.x1),
      x2: Math.min(x2, outer.x2),
      y1: Math.max(y1, outer.y1),
      y2: Math.min(y2, outer.y2),
    });
  }

  unclip(): void {
    this.#clips.pop();
  }

  get(): { output: string; height: number } {
    const blocks = this.#blocks;
    const changed = changedRows(previous.blocks, blocks);
    const lines = previous.lines.slice(0, this.#height);
    for (let row = 0; row < this.#height; row++)
      if (row === lines.length || changed.has(row)) lines[row] = compose(blocks, row);
    previous = { blocks, lines };
    return { output: lines.join('\n'), height: this.#height };
  }
}

export function widestLine(text: string): number {
  return measureText(text).width;
}

/** Ink's own caches keep thousands of texts, and here a text is a whole pane. */
const TEXTS_KEPT = 100;

export const measureText = remembering((text: string): { width: number; height: number } => {
  const lines = text === '' ? [] : text.split('\n');
  return { width: Math.max(0, ...lines.map(styledWidth)), height: lines.length };
}, TEXTS_KEPT);

/** A last guard, should text ever reach Ink by another way than `span`. */
export const sanitizeAnsi = remembering(
  (text: string): string => text.replace(/\x1b(?!\[[\d;]*m)|[\0-\t\v-\x1a\x1c-\x1f\x7f-\x9f]/g, ''),
  TEXTS_KEPT,
);
