import { sliceStyled, styledWidth } from '../system/text-width.ts';

/*
 * Stock Ink turns every frame into a grid of styled cells and back, which takes 17 to 25 ms at 160×48. In the bundle,
 * .scripts/build.mjs puts this module in the place of four of Ink's own:
 *
 *   ink/build/output.js          → Output
 *   ink/build/measure-text.js    → measureText
 *   widest-line                  → widestLine
 *   ink/build/sanitize-ansi.js   → sanitizeAnsi
 *
 * They rest on two things that hold for all that ptui draws: text is free of control characters but for colour codes
 * (state/text.ts), and each line closes the styles that it opens. Ink is pinned because these are its internals, and
 * test/ui/compositor.test.ts checks that every view looks the same as under stock Ink.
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

function compose(writes: readonly Run[]): string {
  let line = '';
  let column = 0;
  for (const { start, end, text } of writes.reduce(covered, [])) {
    line += ' '.repeat(start - column) + text;
    column = end;
  }
  return line.trimEnd();
}

/** The last frame, so that a row which is written the same way again costs only a comparison. */
let previous: readonly { readonly writes: readonly Run[]; readonly line: string }[] = [];

const isSame = (a: readonly Run[], b: readonly Run[]): boolean =>
  a.length === b.length && a.every((run, index) => run.start === b[index]?.start && run.text === b[index].text);

export class Output {
  readonly #rows: Run[][];
  readonly #clips: Required<Clip>[] = [{ x1: 0, x2: Number.POSITIVE_INFINITY, y1: 0, y2: Number.POSITIVE_INFINITY }];

  constructor({ height }: { width: number; height: number }) {
    this.#rows = Array.from({ length: height }, () => []);
  }

  write(x: number, y: number, text: string, { transformers }: { transformers: readonly Transformer[] }): void {
    const { x1 = 0, x2 = 0, y1 = 0, y2 = 0 } = this.#clips.at(-1) ?? {};
    for (const [index, raw] of text.split('\n').entries()) {
      if (y + index < y1 || y + index >= y2) continue;
      const line = transformers.reduce((result, transform) => transform(result, index), raw);
      const run = { start: x, end: x + styledWidth(line), text: line };
      const [from, to] = [Math.max(run.start, x1), Math.min(run.end, x2)];
      if (from < to) this.#rows[y + index]?.push(from === run.start && to === run.end ? run : part(run, from, to));
    }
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
    previous = this.#rows.map((writes, row) => {
      const known = previous[row];
      return known && isSame(known.writes, writes) ? known : { writes, line: compose(writes) };
    });
    return { output: previous.map(({ line }) => line).join('\n'), height: this.#rows.length };
  }
}

export function widestLine(text: string): number {
  return measureText(text).width;
}

/** Ink's own keeps thousands of whole texts, and here a text is a whole pane. Widths are remembered by line instead. */
export function measureText(text: string): { width: number; height: number } {
  const lines = text === '' ? [] : text.split('\n');
  return { width: Math.max(0, ...lines.map(styledWidth)), height: lines.length };
}

/** A last guard, should text ever reach Ink by another way than `span`. */
export function sanitizeAnsi(text: string): string {
  return text.replace(/\x1b(?!\[[\d;]*m)|[\0-\t\v-\x1a\x1c-\x1f\x7f-\x9f]/g, '');
}
