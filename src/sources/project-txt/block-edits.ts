import { lineEdits } from '../../model/alignment.ts';
import { lineText } from './entry.ts';
import { escapeText, hasContent, isBlank, linesOf, print, splitTrailer, type Token, tokenize } from './syntax.ts';

// The smallest edits of one entry's text. Each takes a block and gives the new block.

const text = (raw: string): Token => ({ kind: 'text', raw });
const printLines = (lines: readonly (readonly Token[])[]): string => print(lines.flat());
const indentOf = (line: string): string => line.slice(0, line.length - line.trimStart().length);
const titleIndex = (lines: readonly Token[][]): number =>
  Math.max(
    0,
    lines.findIndex((line) => lineText(line) !== ''),
  );

export function setMark(block: string, mark: string): string {
  return print(tokenize(block).map((token) => (token.kind === 'marker' ? text(`^[${mark}]`) : token)));
}

/** Puts new words in the place of a line's first words, drops its other words, and keeps its commands and spacing. */
function withText(line: readonly Token[], words: string): Token[] {
  const first = line.findIndex((token) => token.kind === 'text' && !isBlank(token));
  if (first < 0) {
    return line.flatMap((token, index) => {
      const gap = line[index + 1]?.kind === 'command' ? ' ' : '';
      return token.kind === 'marker' ? [token, text(` ${escapeText(words)}${gap}`)] : [token];
    });
  }
  const after = line.findIndex((token, index) => index > first && token.kind !== 'text');
  const run = print(line.slice(first, after < 0 ? undefined : after));
  const lead = run.slice(0, run.length - run.trimStart().length);
  const isComment = first === 0 && lead === '' && words.startsWith('#');
  const rest = after < 0 ? [] : line.slice(after);
  return [
    ...line.slice(0, first),
    text((isComment ? ' ' : lead) + escapeText(words) + run.slice(run.trimEnd().length)),
    ...rest.map((token, index) =>
      token.kind === 'text' && !isBlank(token) ? text(rest[index + 1]?.kind === 'command' ? ' ' : '') : token,
    ),
  ];
}

export function setTitle(block: string, title: string): string {
  const lines = linesOf(block);
  const index = titleIndex(lines);
  return printLines(lines.with(index, withText(lines[index] ?? [], title)));
}

/** Adds a command to the last line that has any, else to the first line. */
export function addCommand(block: string, command: string): string {
  const lines = linesOf(block);
  const index = Math.max(
    0,
    lines.findLastIndex((line) => line.some(({ kind }) => kind === 'command')),
  );
  const line = print(lines[index] ?? []);
  const length = line.trimEnd().length;
  return printLines(lines.with(index, [text(`${line.slice(0, length)} ${command}${line.slice(length)}`)]));
}

/** `rewrite` gives a command as it should be, or '' to remove it. A line that is left empty goes too. */
export function rewriteCommands(block: string, rewrite: (command: string) => string): string {
  const lines = linesOf(block).map((line) => {
    const kept: Token[] = [];
    for (const [index, token] of line.entries()) {
      const raw = token.kind === 'command' ? rewrite(token.raw.normalize()) : token.raw;
      const before = kept.at(-1);
      const isIndent = kept.length === 1 && isBlank(before);
      if (raw === token.raw.normalize()) kept.push(token);
      else if (raw !== '') kept.push({ ...token, raw });
      else if (isIndent && isBlank(line[index + 1])) line[index + 1] = text('');
      else if (
        before?.kind === 'text' &&
        !isIndent &&
        line[index + 1]?.kind !== 'command' &&
        !/^\^/.test(line[index + 1]?.raw ?? '')
      ) {
        kept[kept.length - 1] = text(before.raw.replace(/[^\S\r\n]$/, ''));
      }
    }
    return hasContent(kept) || !hasContent(line) ? kept : [];
  });
  return printLines(lines);
}

/** Leaves exactly the wanted commands of one kind, in the places of the old ones where there were any. */
export function setCommands(block: string, isOfKind: (command: string) => boolean, wanted: readonly string[]): string {
  const present = tokenize(block).flatMap(({ kind, raw }) =>
    kind === 'command' && isOfKind(raw.normalize()) ? raw.normalize() : [],
  );
  const missing = wanted.filter((command) => !present.includes(command));
  const rewritten = rewriteCommands(block, (command) =>
    !isOfKind(command) || wanted.includes(command) ? command : (missing.shift() ?? ''),
  );
  return missing.reduce(addCommand, rewritten);
}

/** Leaves exactly these notes, in this order. The lines of those that stay are not touched. */
export function setNotes(block: string, notes: readonly string[], lineEnd: string): string {
  const lines = linesOf(block);
  const title = titleIndex(lines);
  const old = lines.filter((line, at) => at > title && lineText(line) !== '');
  const { edits, appended } = lineEdits(old.map(lineText), notes);
  const edited = lines.map((line) => {
    const edit = edits[old.indexOf(line)];
    if (!edit) return line;
    const indent = indentOf(print(line)) || ' ';
    const own = edit.text === lineText(line) ? line : withText(line, edit.text);
    return [...edit.above.map((note) => text(indent + escapeText(note) + lineEnd)), ...(hasContent(own) ? own : [])];
  });
  return appended.reduce((result, note) => addNote(result, note, lineEnd), printLines(edited));
}

function addNote(block: string, note: string, lineEnd: string): string {
  const [entry, trailer] = splitTrailer(block);
  const [first = '', ...others] = linesOf(entry).filter(hasContent).map(print);
  // Indented, a note can never be taken for a comment.
  const indent = indentOf(others.at(-1) ?? '') || `${indentOf(first)}     `;
  return `${entry}${/[\r\n]$/.test(entry) ? '' : lineEnd}${indent}${escapeText(note)}${lineEnd}${trailer}`;
}
