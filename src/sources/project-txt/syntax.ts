import { lineAt } from '../../system/lines.ts';
import { checkTaskCount } from '../../system/text-file.ts';

export interface Token {
  readonly kind: 'end' | 'comment' | 'bullet' | 'marker' | 'command' | 'text';
  readonly raw: string;
}

// In the order of the kinds above. A caret that starts no command is text, alone or doubled. A bullet is a list's
// sign just before a marker.
const TOKEN =
  /(\r\n|\r|\n)|((?<![^\r\n])#[^\r\n]*)|((?<![^\r\n])[ \t]*(?:[-*+•]|\d{1,4}[.)])[ \t]+(?=\^\[[ \t\u00a0xX>!mM]\]|\^\/))|(\^\[[ \t\u00a0xX>!mM]\]|\^\/)|(\^(?:=>|[#@<>!+*~])[^\s^]*)|[^^\r\n]+|\^\^?/g;

/** Finds `^[]` or `^[-]` at the start of a line: surely meant to start a task, but plain text in this format. */
export function mistypedMarkers(text: string): { readonly raw: string; readonly line: number }[] {
  let [line, position] = [1, 0];
  return Array.from(
    text.matchAll(/^[ \t]*(\^\[(?![ \t\u00a0xX>!mM]\])[^\]\r\n]{0,3}\])/gm),
    ({ 1: raw = '', index }) => {
      line += lineAt(text.slice(position, index), index - position) - 1;
      position = index;
      return { raw, line };
    },
  );
}

/** The lines that look like `[ ] milk`, up to the first task. After it they are a task's own checklist. */
export function checklistLines(text: string, firstTaskLine = Number.POSITIVE_INFINITY): number[] {
  const lines = text.split(/\r\n|\r|\n/, Math.min(firstTaskLine - 1, 100_000));
  return lines.flatMap((line, index) => (/^\s*(?:[-*+•]\s+)?\[[ xX]?\]\s+\S/.test(line) ? index + 1 : []));
}

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (const [raw, end, comment, bullet, marker, command] of text.matchAll(TOKEN)) {
    const kind = end
      ? 'end'
      : comment
        ? 'comment'
        : bullet
          ? 'bullet'
          : marker
            ? 'marker'
            : command
              ? 'command'
              : 'text';
    tokens.push({ kind, raw });
  }
  return tokens;
}

export const print = (tokens: readonly Token[]): string => tokens.map(({ raw }) => raw).join('');
export const isBlank = (token: Token | undefined): boolean => token?.kind === 'text' && token.raw.trim() === '';
export const escapeText = (text: string): string => text.replaceAll('^', '^^');

/** A task or person: all from its marker, with the indentation or bullet before that, up to the next one. */
export interface Block {
  readonly text: string;
  readonly line: number;
}

export interface Document {
  /** All before the first entry. */
  readonly preamble: string;
  readonly blocks: readonly Block[];
}

/** Lossless: the preamble and the blocks, joined, are the text. */
export function parseDocument(text: string): Document {
  const starts: { offset: number; line: number }[] = [];
  let line = 1;
  let lineStart = 0;
  let isIndent = true;
  for (const { 0: raw, 1: end, 3: bullet, 4: marker, index } of text.matchAll(TOKEN)) {
    if (marker) checkTaskCount(starts.push({ offset: isIndent ? lineStart : index, line }));
    isIndent = end !== undefined || (isIndent && (bullet !== undefined || raw.trim() === ''));
    if (end) [line, lineStart] = [line + 1, index + raw.length];
  }
  return {
    preamble: text.slice(0, starts[0]?.offset),
    blocks: starts.map((start, index) => ({
      text: text.slice(start.offset, starts[index + 1]?.offset),
      line: start.line,
    })),
  };
}

/** The tokens of each line, its line end last. */
export function linesOf(text: string): Token[][] {
  const lines: Token[][] = [];
  let isOpen = false;
  for (const token of tokenize(text)) {
    if (isOpen) lines.at(-1)?.push(token);
    else lines.push([token]);
    isOpen = token.kind !== 'end';
  }
  return lines;
}

export function hasContent(line: readonly Token[]): boolean {
  return line.some((token) => token.kind !== 'end' && token.kind !== 'comment' && !isBlank(token));
}

/** Splits an entry from the blank lines and comments after it, which belong to the file rather than to the entry. */
export function splitTrailer(text: string): [entry: string, trailer: string] {
  const lines = linesOf(text);
  const length = lines.findLastIndex(hasContent) + 1;
  return [print(lines.slice(0, length).flat()), print(lines.slice(length).flat())];
}
