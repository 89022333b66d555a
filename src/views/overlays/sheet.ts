import { noteLinesOf } from '../../model/notes-text.ts';
import { fitted, gap, headline, indented, type Line, muted, type Style, wrapped } from '../../text/lines.ts';

// The parts that pages are made of.

export const LABEL_WIDTH = 14;

/** A heading with its lines, or nothing if there are none. */
export function section(title: string, lines: readonly Line[]): Line[] {
  return lines.length === 0 ? [] : [[], [headline(title)], ...lines];
}

/** A label and a value that wraps beside it, or nothing if there is no value. */
export function fact(label: string, value: string | undefined, width: number, style?: Style): Line[] {
  if (!value) return [];
  const labelWidth = Math.max(LABEL_WIDTH, Math.min(label.length + 2, width >> 1));
  return wrapped(value, Math.max(8, width - labelWidth), style).map((line, index) => {
    return [...(index === 0 ? [...fitted([muted(label)], labelWidth - 1), gap(1)] : [gap(labelWidth)]), ...line];
  });
}

const MOST_WRITTEN_CHARACTERS = 20_000;

/** Text with its line breaks and indents. A line that wraps goes on at its own indent. */
export function asWritten(text: string, width: number): Line[] {
  const shown = text.length > MOST_WRITTEN_CHARACTERS ? `${text.slice(0, MOST_WRITTEN_CHARACTERS)}…` : text;
  return noteLinesOf(shown.replaceAll('\t', '    ')).flatMap((line) => {
    const indent = Math.min(line.length - line.trimStart().length, width >> 1);
    return indented(wrapped(line.trimStart(), width - indent), indent);
  });
}
