import { CLUSTERED, graphemes, isNarrow, styledWidth, widthOf, widthOfStyled } from '../text/width.ts';

const CSI = '\x1b[';
const RESET = `${CSI}0m`;
const REST_OF_CODE = /^[[\d;]*m/;

// Terminals disagree about the width of clusters, and of emoji with a joiner, a variation selector, a flag's letters or
// a skin tone. By code unit, because Unicode properties take several times as long to look for.
const DISPUTED = new RegExp(`${CLUSTERED.source}|[\\u200d\\ufe0f]|\\ud83c[\\udde6-\\uddff\\udffb-\\udfff]`);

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

/** Where to start redrawing: the first difference, moved back if it may be inside an escape code or a character. */
function firstChange(before: string, after: string): number {
  let index = 0;
  while (index < after.length && before.charCodeAt(index) === after.charCodeAt(index)) index++;
  if (index === 0) return 0;
  const code = after.lastIndexOf('\x1b', index - 1);
  if (code >= 0 && after.indexOf('m', code) >= index) return code;
  return isNarrow((after.slice(index - 1, index + 1) + before.charAt(index)).replaceAll('\x1b', ''))
    ? index
    : Math.max(0, code, after.lastIndexOf(' ', index - 1));
}

/** The style codes that apply at an index: all from the last one that begins with a reset. */
function stylesAt(line: string, index: number): string {
  let styles = '';
  for (let code = index; code > 0 && !styles.startsWith(`${CSI}0`); ) {
    code = line.lastIndexOf('\x1b', code - 1);
    if (code >= 0) styles = line.slice(code, line.indexOf('m', code) + 1) + styles;
  }
  return styles;
}

/** How much of the end of a line can stay: it is the same text, in the same columns and styles. */
function unchangedEnd(before: string, after: string, start: number): number {
  const most = Math.min(before.length, after.length) - start;
  let same = 0;
  while (same < most && before.charCodeAt(before.length - same - 1) === after.charCodeAt(after.length - same - 1))
    same++;
  same -= REST_OF_CODE.exec(after.slice(after.length - same))?.[0].length ?? 0;
  const [old, now] = [before.length - same, after.length - same];
  const canStay =
    isNarrow(before.charAt(old - 1) + after.charAt(now - 1) + after.charAt(now).replace('\x1b', '')) &&
    (after.startsWith(`${CSI}0`, now) || stylesAt(before, old) === stylesAt(after, now)) &&
    widthOfStyled(before.slice(start, old)) === widthOfStyled(after.slice(start, now));
  return canStay ? same : 0;
}

function redraw(before: string, after: string, row: number, columns: number): string {
  // Cleared first: what is left of a wide character can swallow half of a flag.
  if (DISPUTED.test(after) || DISPUTED.test(before)) return `${CSI}${row + 1};1H${CSI}2K${pinned(after)}`;
  const start = firstChange(before, after);
  const staying = unchangedEnd(before, after, start);
  const text = after.slice(start, after.length - staying);
  const ending = staying > 0 ? RESET : styledWidth(after) < columns ? `${RESET}${CSI}K` : '';
  return `${CSI}${row + 1};${widthOfStyled(after.slice(0, start)) + 1}H${stylesAt(after, start)}${text}${ending}`;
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
