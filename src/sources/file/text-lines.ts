import { tidy } from '../../system/lines.ts';

/** Typed text as the lines that a file will read back: tidied, and none of them blank. */
export function textLines(text: string): string[] {
  return text
    .split(/\r\n|\r|\n/)
    .map(tidy)
    .filter(Boolean);
}
