import { graphemes, isNarrow, styledWidth, widthOf } from './text-width.ts';

const CSI = '\x1b[';

// Terminals disagree about the width of joined, flag and variation-selector emoji.
const DISPUTED = /\ufe0f|\u200d|\p{Regional_Indicator}|\p{Emoji_Modifier}/u;

/** Places the cursor anew after each disputed character, so that what follows stays in its column. */
function pinned(line: string): string {
  let column = 0;
  const pin = (character: string): string => {
    const start = column;
    column += widthOf(character);
    return DISPUTED.test(character) ? `${CSI}${column - start}X${character}${CSI}${column + 1}G` : character;
  };
  return line
    .split(/(\x1b\[[\d;]*m)/)
    .map((piece, index) => (index % 2 === 1 ? piece : graphemes(piece).map(pin).join('')))
    .join('');
}

/** Where redrawing can begin: where the lines first differ, or as little before as is surely outside a code and a character. */
function firstChange(before: string, after: string): number {
  let index = 0;
  while (index < after.length && before[index] === after[index]) index++;
  if (index === 0) return 0;
  const code = after.lastIndexOf('\x1b', index - 1);
  if (code >= 0 && after.indexOf('m', code) >= index) return code;
  return isNarrow((after.slice(index - 1, index + 1) + before.charAt(index)).replaceAll('\x1b', ''))
    ? index
    : Math.max(0, code, after.lastIndexOf(' ', index - 1));
}

function redraw(before: string, after: string, row: number, columns: number): string {
  const isDisputed = DISPUTED.test(after);
  const kept = after.slice(0, isDisputed ? 0 : firstChange(before, after));
  const sinceReset = kept.slice(Math.max(0, kept.lastIndexOf(`${CSI}0m`)));
  const styles = sinceReset.match(/\x1b\[[\d;]*m/g)?.join('') ?? '';
  const text = isDisputed ? pinned(after) : after.slice(kept.length);
  const erase = styledWidth(after) < columns ? `${CSI}0m${CSI}K` : '';
  return `${CSI}${row + 1};${styledWidth(kept) + 1}H${styles}${text}${erase}`;
}

/** The bytes that turn one frame into the next. With no frame before, everything is drawn. */
export function frameUpdate(before: readonly string[] | undefined, after: readonly string[], columns: number): string {
  let bytes = '';
  for (let row = 0; row < Math.max(after.length, before?.length ?? 0); row++) {
    const line = after[row] ?? '';
    if (line !== before?.[row]) bytes += redraw(before?.[row] ?? '', line, row, columns);
  }
  // Synchronized output: the terminal shows the frame whole or not at all.
  return bytes && `${CSI}?2026h${bytes}${CSI}?2026l`;
}
