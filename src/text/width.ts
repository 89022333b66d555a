import stringWidth from 'string-width';
import { remembering } from '../model/memo.ts';

// Characters that always take one column: Latin, Greek, Cyrillic, punctuation, arrows, and the symbols that ptui draws with.
const NARROW =
  /^[ -~\xa0-\xac\xae-\u02ff\u0370-\u0482\u2010-\u2027\u2030-\u205e\u2190-\u22ff\u2400-\u2426\u2500-\u25fc\u2610\u2611\u2691\u270e\u2713\u2717\u2800-\u28ff]*$/;
const STYLE_CODE = /\x1b\[[\d;]*m/g;

export const isNarrow = (text: string): boolean => NARROW.test(text);

let segmenter: Intl.Segmenter | undefined;

/** Splits text into visible characters, each of which may be several code points. */
export function graphemes(text: string): string[] {
  if (NARROW.test(text)) return text.split('');
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

/** The scripts of South and South-East Asia, in which one visible character is made of several letters and marks. */
export const CLUSTERED = /[\u0900-\u109f\u1780-\u17ff]/;
const EACH_CLUSTERED = new RegExp(CLUSTERED, 'g');

/** tmux and most terminals give each of those letters a column, where `string-width` goes by the cluster. */
const unclustered = (text: string): string =>
  text.replace(EACH_CLUSTERED, (letter) => (/\p{Mn}/u.test(letter) ? '' : 'x'));

const measure = remembering((text: string) => stringWidth(unclustered(text)));

/** The columns that printable text takes. */
export function widthOf(text: string): number {
  return NARROW.test(text) ? text.length : measure(text);
}

/** The columns that text with colour codes takes. */
export const widthOfStyled = (text: string): number => widthOf(text.replace(STYLE_CODE, ''));

/** The same, cached, for whole lines, which are measured again in each frame. */
export const styledWidth = remembering(widthOfStyled);

/** The columns from `from` up to `to`. Half of a wide character becomes a space. */
export function sliceColumns(text: string, from: number, to: number): string {
  if (NARROW.test(text)) return text.slice(Math.max(0, from), Math.max(0, to));
  let column = 0;
  let result = '';
  // A character is far shorter than 32 code units, so only the start of a very long text needs segmenting.
  for (const character of graphemes(text.slice(0, Math.max(0, to) * 32))) {
    if (column >= to) break;
    const end = column + widthOf(character);
    if (column >= from && end <= to) result += character;
    else if (end > from) result += ' '.repeat(Math.min(end, to) - Math.max(column, from));
    column = end;
  }
  return result;
}

/** Like `sliceColumns`, keeping every colour code so that the styles come out right at both ends. */
export function sliceStyled(text: string, from: number, to: number): string {
  let column = 0;
  const pieces = text.split(/(\x1b\[[\d;]*m)/).map((piece, index) => {
    if (index % 2 === 1) return piece;
    const start = column;
    column += widthOf(piece);
    return sliceColumns(piece, from - start, to - start);
  });
  return pieces.join('');
}
