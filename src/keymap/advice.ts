import { closest, distance } from 'fastest-levenshtein';
import { NAMED_KEYS, parseChord } from './chord.ts';

// The fix to suggest for a mistake in a keymap file.

export const nearest = (word: string, known: readonly string[]): string =>
  `did you mean ${closest(word.slice(0, 60), known)}?`;

const VIM_MODIFIERS: Readonly<Record<string, string>> = { c: 'ctrl-', m: 'alt-', a: 'alt-', s: 'shift-' };
const LONGEST_SEQUENCE = 3;

/** For a word that is no key. */
export function keyAdvice(word: string): string {
  const fromVim = word
    .replace(/^<(.+)>$/, '$1')
    .replace(/^([cmas])-(?=.)/i, (_, letter: string) => VIM_MODIFIERS[letter.toLowerCase()] ?? '')
    .replace(/\bcr$/i, 'enter');
  if (parseChord(fromVim)) return `write "${parseChord(fromVim)}"`;
  const parts = word.toLowerCase().split(/[-+]/);
  const key = parts.at(-1) ?? '';
  if (parts.length > 1 && parseChord(key)) return 'the modifiers are ctrl, alt and shift';
  const isMisspelt = key.length > 2 && NAMED_KEYS.some((name) => distance(name, key) === 1);
  const keys = [...word];
  if (keys.length <= LONGEST_SEQUENCE && !isMisspelt) return `for one key after another, write "${keys.join(' ')}"`;
  return `${nearest(key, NAMED_KEYS)} Spaces make a sequence`;
}

/** For the line of a syntax error. A word processor or a web page turns quotes into curly ones. */
export function quoteAdvice(line: string): string | undefined {
  const [curly] = /[“”„‟«»‘’]/.exec(line) ?? [];
  if (curly) return `${curly} is a smart quote; type a straight " in its place`;
  return /'[^']*'\s*[:,\]}]/.test(line) ? `JSON takes no single quotes; type " in their place` : undefined;
}
