export interface Line {
  readonly text: string;
  /** Empty on a last line that has none. */
  readonly end: string;
}

export function splitLines(text: string): Line[] {
  const lines: Line[] = [];
  let start = 0;
  for (const { index, 0: end } of text.matchAll(/\r\n|\r|\n/g)) {
    lines.push({ text: text.slice(start, index), end });
    start = index + end.length;
  }
  if (start < text.length) lines.push({ text: text.slice(start), end: '' });
  return lines;
}

/** The line end that new lines get: the one on the first line. */
export function lineEndOf(text: string): string {
  return /\r\n|\r|\n/.exec(text)?.[0] ?? '\n';
}

/** Ends the edited text as the original ends: with a line end or without. */
export function endLike(original: string, edited: string): string {
  return original === '' || /[\r\n]$/.test(original) ? edited : edited.replace(/(\r\n|\r|\n)$/, '');
}

/** Counts from 1. */
export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n|\r|\n/).length;
}

/** Text as it reads: accents composed, and each run of tabs or no-break spaces a single space. */
export function tidy(text: string): string {
  return text.replace(/\s+/g, ' ').trim().normalize();
}
