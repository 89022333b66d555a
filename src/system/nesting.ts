import { createScanner } from 'jsonc-parser';
import { MAX_SETTINGS_DEPTH } from './limits.ts';

export const TOO_DEEP = `Nested past the limit of ${MAX_SETTINGS_DEPTH} levels`;

/** Where the brackets of a JSON text first go past the limit. The parser recurses, so this comes before it. */
export function tooDeepAt(text: string): number | undefined {
  const scanner = createScanner(text, true);
  const awaited: string[] = [];
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const sign = text[scanner.getTokenOffset()];
    if (sign === '[' || sign === '{') awaited.push(sign === '[' ? ']' : '}');
    else if (sign === awaited.at(-1)) awaited.pop();
    if (awaited.length > MAX_SETTINGS_DEPTH) return scanner.getTokenOffset();
  }
  return undefined;
}
