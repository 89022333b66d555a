// A shell's command line as far as it has been typed, so a quote may still be open. Nothing in it is expanded.

export interface TypedLine {
  /** Without their quotes. The last is the one being typed, and may be empty. */
  readonly words: readonly string[];
  /** The quote that is open at the end, if any. */
  readonly quote: string;
}

export function readTyped(line: string): TypedLine {
  const words: string[] = [];
  let [word, quote, hasBegun] = ['', '', false];
  for (let at = 0; at < line.length; at++) {
    const character = line.charAt(at);
    const isBreak = quote === '' && /[ \t\n]/.test(character);
    const escapes = character === '\\' && (quote === '' || (quote === '"' && /[$`"\\]/.test(line.charAt(at + 1))));
    if (isBreak && hasBegun) words.push(word);
    hasBegun = !isBreak;
    if (isBreak) word = '';
    else if (escapes) word += line.charAt(++at);
    else if (character === quote) quote = '';
    else if (quote === '' && /['"]/.test(character)) quote = character;
    else word += character;
  }
  return { words: [...words, word], quote };
}

function quotedIn(quote: string, text: string): string {
  if (quote === '') return text.replace(/[^\w+,./:%\-\u0080-\uffff]/g, '\\$&');
  // Inside double quotes, bash would look `!` up in its history, and keep a backslash before it.
  const inside =
    quote === "'" ? text.replaceAll("'", "'\\''") : text.replace(/[$`"\\]/g, '\\$&').replaceAll('!', '"\\!"');
  // Bash closes the quote itself, unless the text ends in one.
  return inside.endsWith(quote) ? inside + quote : inside;
}

/** Bash quotes nothing, and replaces only `tail`: the end of the word, from the last `:`, `=` or open quote. */
export function forBash(candidate: string, line: string, tail: string): string {
  const { words, quote } = readTyped(line.slice(0, line.length - tail.length));
  return quotedIn(quote, candidate.slice(words.at(-1)?.length));
}
