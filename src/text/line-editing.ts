import { graphemes } from './width.ts';

/** A line of input. The cursor is an index into `text`, and always lies between two visible characters. */
export interface EditedLine {
  readonly text: string;
  readonly cursor: number;
  /** The text that was last cut, by any deletion other than that of one character. */
  readonly killed?: string;
}

export type Motion = (line: EditedLine) => number;

export const lineOf = (text: string): EditedLine => ({ text, cursor: text.length });

const NEARBY = 256;
const WORD = /[\p{L}\p{N}\p{M}]/u;

/** The length up to the end of the first run of characters of a kind, such as the next word. */
function skip(characters: readonly string[], isOfKind: (character: string) => boolean): number {
  const first = characters.findIndex(isOfKind);
  const end = first < 0 ? -1 : characters.findIndex((character, index) => index > first && !isOfKind(character));
  return characters.slice(0, end < 0 ? undefined : end).join('').length;
}

const behind = ({ text, cursor }: EditedLine): string[] =>
  graphemes(text.slice(Math.max(0, cursor - NEARBY), cursor)).reverse();
const ahead = ({ text, cursor }: EditedLine): string[] => graphemes(text.slice(cursor, cursor + NEARBY));

export const MOTIONS = {
  left: (line) => line.cursor - (behind(line)[0]?.length ?? 0),
  right: (line) => line.cursor + (ahead(line)[0]?.length ?? 0),
  wordLeft: (line) => line.cursor - skip(behind(line), (character) => WORD.test(character)),
  wordRight: (line) => line.cursor + skip(ahead(line), (character) => WORD.test(character)),
  blankLeft: (line) => line.cursor - skip(behind(line), (character) => character.trim() !== ''),
  start: () => 0,
  end: ({ text }) => text.length,
} satisfies Record<string, Motion>;

/** Puts text in the place of all between `start` and the cursor. */
export function inserted(line: EditedLine, text: string, start = line.cursor): EditedLine {
  const whole = line.text.slice(0, start) + text + line.text.slice(line.cursor);
  return { ...line, text: whole, cursor: start + text.length };
}

export function deleted(line: EditedLine, motion: Motion): EditedLine {
  const [from, to] = [Math.min(line.cursor, motion(line)), Math.max(line.cursor, motion(line))];
  const isKill = motion !== MOTIONS.left && motion !== MOTIONS.right && to > from;
  return {
    text: line.text.slice(0, from) + line.text.slice(to),
    cursor: from,
    killed: isKill ? line.text.slice(from, to) : line.killed,
  };
}

export function transposed(line: EditedLine): EditedLine {
  const at = { ...line, cursor: MOTIONS.right(line) };
  const [second, first] = behind(at);
  return first && second ? inserted(at, second + first, at.cursor - first.length - second.length) : line;
}
