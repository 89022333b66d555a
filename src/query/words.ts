import { type Place, SyntaxProblem } from './problem.ts';

export interface Word extends Place {
  /** As typed, quotes included. */
  readonly raw: string;
}

const MAX_LINE_LENGTH = 100_000;

/** Where a quoted value or a /pattern/ that opens at `from` ends, if it is closed. */
function closeOf(text: string, from: number, final: RegExp): number | undefined {
  for (let index = from + 1; index < text.length; index++) {
    if (text[index] === '\\' && text[from] === '/') index++;
    else if (text[index] === text[from] && final.test(text.slice(index + 1, index + 3))) return index + 1;
  }
  return undefined;
}

/**
 * Splits a line at white space. A quote holds words together only at the start of a word or value, and only if it is
 * closed, so that an apostrophe or an inch mark is just text. In a filter, parentheses and `!` are words of their own.
 */
export function splitWords(text: string, language: 'filter' | 'modification'): Word[] {
  if (text.length > MAX_LINE_LENGTH) {
    throw new SyntaxProblem(`The line is over the limit of ${MAX_LINE_LENGTH} characters`, { start: 0, end: 1 });
  }
  const isFilter = language === 'filter';
  const final = isFilter ? /^(?:$|[\s)])/ : /^g?(?:$|\s)/;
  const unclosed = new Set<string>();
  const endOf = (start: number): number => {
    if (isFilter && /^(?:[()]|!(?![=~]))/.test(text.slice(start, start + 2))) return start + 1;
    let depth = 0;
    for (let index = start; index < text.length; index++) {
      const character = text.charAt(index);
      const opens =
        character === '/'
          ? index === start
          : /['"]/.test(character) && (index === start ? isFilter : /[:=~]/.test(text.charAt(index - 1)));
      if (opens && !unclosed.has(character)) {
        const close = closeOf(text, index, final);
        if (close !== undefined) return text[close] === 'g' ? close + 1 : close;
        unclosed.add(character);
      }
      if (character === '(') depth++;
      if (/\s/.test(character) || (isFilter && character === ')' && depth-- === 0)) return index;
    }
    return text.length;
  };
  const words: Word[] = [];
  for (let start = 0; start < text.length; ) {
    const end = /\s/.test(text.charAt(start)) ? start : endOf(start);
    if (end > start) words.push({ raw: text.slice(start, end), start, end });
    start = Math.max(end, start + 1);
  }
  return words;
}

export function unquote(text: string): string {
  return /^(['"])(.*)\1$/s.exec(text)?.[2] ?? text;
}

/** A value as it must be typed after `attribute:`. */
export function quoteValue(value: string): string {
  if (!/[\s()'"]/.test(value)) return value;
  return value.includes("'") ? `"${value}"` : `'${value}'`;
}

/** Joins command-line arguments into a line. As for `task`, `project:Back Garden` in one argument is one value. */
export function joinArguments(args: readonly string[]): string {
  const isSyntax = (word: string): boolean => /^[+(/-]|[:)]|^(and|or|xor)$/.test(word);
  const protect = (arg: string): string => {
    const [, name, value = ''] = /^([\w.]+:)([^'"].*)$/s.exec(arg) ?? [];
    const rest = value.split(/\s+/).slice(1);
    return name && rest.length > 0 && !rest.some(isSyntax) ? name + quoteValue(value) : arg;
  };
  return args.map(protect).join(' ');
}
