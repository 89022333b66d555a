import { fitted, gap, headline, type Line, muted, type Style, wrapped } from '../../text/lines.ts';

// The parts that pages are made of.

const LABEL_WIDTH = 14;

/** A heading with its lines, or nothing if there are none. */
export function section(title: string, lines: readonly Line[]): Line[] {
  return lines.length === 0 ? [] : [[], [headline(title)], ...lines];
}

/** A label and a value that wraps beside it, or nothing if there is no value. */
export function fact(label: string, value: string | undefined, width: number, style?: Style): Line[] {
  if (!value) return [];
  const labelWidth = Math.max(LABEL_WIDTH, Math.min(label.length + 2, width >> 1));
  return wrapped(value, Math.max(8, width - labelWidth), style).map((line, index) => {
    return [...(index === 0 ? fitted([muted(label)], labelWidth) : [gap(labelWidth)]), ...line];
  });
}
