import type { Tone } from './colours.ts';
import { printable } from './printable.ts';
import { graphemes, sliceColumns, widthOf } from './width.ts';

// Styled text. Views say what a piece of text means; the theme decides how that looks.

export type { Tone };

export interface Style {
  readonly tone?: Tone;
  /** It has the colour of this top-level project, unless it has a tone. */
  readonly project?: string;
  readonly bold?: boolean;
  readonly underline?: boolean;
  readonly strike?: boolean;
  readonly inverse?: boolean;
  /** Terminal codes chosen by someone else: the taskrc, or a program whose output is shown. */
  readonly codes?: string;
  /** On the selected row of a list, with or without the focus. */
  readonly cursor?: 'focused' | 'blurred';
}

export interface Span extends Style {
  readonly text: string;
}

export type Line = readonly Span[];

/** For the open tab among others, and for today among days. */
export const CURRENT: Style = { tone: 'accent', bold: true, underline: true };

/** All text on its way to the screen passes through here, where control characters are made harmless. */
export function span(text: string, style?: Style | Tone): Span {
  return typeof style === 'string' ? { text: printable(text), tone: style } : { ...style, text: printable(text) };
}

export const muted = (text: string): Span => span(text, 'muted');
export const strong = (text: string): Span => span(text, { bold: true });
export const headline = (text: string): Span => span(text, { bold: true, tone: 'accent' });
export const gap = (width: number): Span => ({ text: ' '.repeat(Math.max(0, width)) });
export const indented = (lines: readonly Line[], width = 1): Line[] => lines.map((line) => [gap(width), ...line]);
export const restyled = (line: Line, style: Style): Line => line.map((piece) => ({ ...piece, ...style }));

export function lineWidth(line: Line): number {
  return line.reduce((width, { text }) => width + widthOf(text), 0);
}

/** What lies before the column `from`, what lies from there up to `to`, and the rest. */
export function divided(line: Line, from: number, to: number): { left: Line; middle: Line; right: Line } {
  const left: Span[] = [];
  const middle: Span[] = [];
  const right: Span[] = [];
  let end = 0;
  for (const piece of line) {
    const start = end;
    if (start < to) end += widthOf(piece.text);
    if (start >= to) right.push(piece);
    else if (end <= from) left.push(piece);
    else if (start >= from && end <= to) middle.push(piece);
    else {
      if (start < from) left.push({ ...piece, text: sliceColumns(piece.text, 0, from - start) });
      middle.push({ ...piece, text: sliceColumns(piece.text, from - start, to - start) });
      if (end > to) right.push({ ...piece, text: sliceColumns(piece.text, to - start, end - start) });
    }
  }
  return { left, middle, right };
}

export const sliceLine = (line: Line, from: number, to: number): Line => divided(line, from, to).middle;

/** At most `width` columns, ending in an ellipsis if something was cut. */
export function clipped(line: Line, width: number): Line {
  if (lineWidth(line) <= width) return line;
  const kept = sliceLine(line, 0, width - 1);
  return width < 1 ? [] : [...kept, { ...(kept.at(-1) ?? line[0]), text: '…' }];
}

/** Exactly `width` columns. */
export function fitted(line: Line, width: number, align: 'left' | 'right' = 'left'): Line {
  const missing = width - lineWidth(line);
  if (missing <= 0) return missing === 0 ? line : clipped(line, width);
  return align === 'left' ? [...line, gap(missing)] : [gap(missing), ...line];
}

/** One part at each end of the width. If both do not fit, the left one is cut. */
export function spread(left: Line, right: Line, width: number): Line {
  const end = clipped(right, width);
  return [...fitted(left, width - lineWidth(end)), ...end];
}

/** Centres lines in an area, a little above the middle. */
export function centred(lines: readonly Line[], { width, height }: { width: number; height: number }): Line[] {
  const above: Line[] = Array.from({ length: Math.max(0, Math.floor((height - lines.length) / 2.5)) }, () => []);
  return [...above, ...lines.map((line) => [gap((width - lineWidth(line)) >> 1), ...line])];
}

export function withCursor(line: Line, width: number, focused = true): Line {
  return restyled(fitted(line, width), { cursor: focused ? 'focused' : 'blurred' });
}

/** A row of a list. The arrow marks the selection where there is no colour. */
export function listRow(line: Line, width: number, selected: boolean, focused = true): Line {
  return selected ? withCursor([span('▶ '), ...line], width, focused) : clipped([gap(2), ...line], width);
}

const MAX_WRAPPED_CHARACTERS = 20_000;

/** Breaks text into lines at spaces, or within a word that is too long. */
export function wrapped(text: string, width: number, style?: Style | Tone): Line[] {
  const shown = text.length > MAX_WRAPPED_CHARACTERS ? `${text.slice(0, MAX_WRAPPED_CHARACTERS)}…` : text;
  return shown.split('\n').flatMap((paragraph) => {
    const lines: string[] = [];
    let current = '';
    for (const word of printable(paragraph).split(/(?<= )/)) {
      for (const piece of widthOf(word) > width ? graphemes(word) : [word]) {
        if (current !== '' && widthOf(current + piece.trimEnd()) > width) {
          lines.push(current);
          current = '';
        }
        current += piece;
      }
    }
    return [...lines, current].map((line) => [span(line.trimEnd(), style)]);
  });
}

/** Adds the style `marked` to some ranges of the text. They must be sorted by their start. */
export function highlighted(
  text: string,
  places: readonly { start: number; end: number }[],
  base: Style,
  marked: Style,
): Line {
  const line: Span[] = [];
  let position = 0;
  for (const { start, end } of places) {
    if (end <= Math.max(start, position)) continue;
    const from = Math.max(position, start);
    line.push(span(text.slice(position, from), base), span(text.slice(from, end), { ...base, ...marked }));
    position = end;
  }
  return [...line, span(text.slice(position), base)];
}

export function joined(parts: readonly Line[], separator: Span): Line {
  return parts.filter((part) => part.length > 0).flatMap((part, index) => (index === 0 ? part : [separator, ...part]));
}

/** A bar of `width` columns for the largest value, in eighths of a column. */
export function bar(value: number, largest: number, width: number): string {
  const eighths = largest > 0 ? Math.round((value / largest) * Math.max(0, width) * 8) : 0;
  return '█'.repeat(Math.floor(eighths / 8)) + (['', '▏', '▎', '▍', '▌', '▋', '▊', '▉'][eighths % 8] ?? '');
}
