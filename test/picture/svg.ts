import { groupBy, sum } from '../../src/model/collections.ts';

const [WIDTH, HEIGHT, MARGIN, BAR] = [8, 17, 12, 40];
const [PAPER, INK] = ['#181a20', '#d2d4da'];

/** Of the 256 colours, the themes use only the cube and the greys. */
function colour(index) {
  const cube = [36, 6, 1].map((unit) => Math.floor((index - 16) / unit) % 6).map((step) => step && 55 + 40 * step);
  const parts = index > 231 ? Array(3).fill(8 + 10 * (index - 232)) : cube;
  return `#${parts.map((part) => part.toString(16).padStart(2, '0')).join('')}`;
}

/** A cell of the emulator as plain data, which stays as it is when the screen changes. */
export function copyOf(cell) {
  const ink = cell.isFgDefault() ? INK : colour(cell.getFgColor());
  const paper = cell.isBgDefault() ? PAPER : colour(cell.getBgColor());
  const text = cell.getChars().trim();
  return { text, isBold: Boolean(cell.isBold()), ...(cell.isInverse() ? { ink: paper, paper: ink } : { ink, paper }) };
}

const escaped = (text) => text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);

// Lines and blocks are drawn as shapes, since a font's own would leave gaps between the cells.
const LINES = {
  '│': 'm4 0v17',
  '╭': 'm4 17v-5q0-4 4-4',
  '╮': 'm4 17v-5q0-4-4-4',
  '╰': 'm4 0v4q0 4 4 4',
  '╯': 'm4 0v4q0 4-4 4',
  '├': 'm4 0v17m0-9h4',
  '┤': 'm4 0v17m0-9h-4',
  '┬': 'm0 8h8m-4 0v9',
  '┴': 'm0 8h8m-4 0v-8',
  '└': 'm4 0v8h4',
};
const HEAVY = { '━': '─', '┃': '│', '┏': '╭', '┓': '╮', '┗': '╰', '┛': '╯' };
const BLOCKS = '▁▂▃▄▅▆▇█';
const isShape = (text) => text !== '' && (text in LINES || text in HEAVY || `─${BLOCKS}`.includes(text));

/** Neighbouring cells for which `keyOf` gives the same text. */
function runsOf(cells, keyOf) {
  const runs = [];
  for (const [column, cell] of cells.entries()) {
    if (runs.at(-1)?.key !== keyOf(cell)) runs.push({ ...cell, key: keyOf(cell), x: column * WIDTH, cells: [] });
    runs.at(-1).cells.push({ x: column * WIDTH, text: cell.text });
  }
  return runs.filter(({ key }) => key !== '').map((run) => ({ ...run, width: run.cells.length * WIDTH }));
}

const groundsOf = (cells, row) =>
  runsOf(cells, ({ paper }) => (paper === PAPER ? '' : paper)).map(({ x, width, paper }) => ({
    style: `fill="${paper}"`,
    path: `M${x} ${row * HEIGHT}h${width}v${HEIGHT}h-${width}z`,
  }));

const shapesOf = (cells, row) =>
  runsOf(cells, ({ text, ink }) => (isShape(text) ? text + ink : '')).map(({ x, width, text, ink, cells: run }) => {
    const [top, line] = [row * HEIGHT, HEAVY[text] ?? text];
    const style = `fill="none" stroke="${ink}"${text in HEAVY ? ' stroke-width="2.5"' : ''}`;
    if (line === '─') return { style, path: `M${x} ${top + 8}h${width}` };
    if (line in LINES) return { style, path: run.map((cell) => `M${cell.x} ${top}${LINES[line]}`).join('') };
    const height = Math.round(((BLOCKS.indexOf(text) + 1) * HEIGHT) / BLOCKS.length);
    return { style: `fill="${ink}"`, path: `M${x} ${top + HEIGHT}h${width}v-${height}h-${width}z` };
  });

/** Every character is placed by itself, so that columns line up in whatever font the reader has. */
const textsOf = (cells, row) =>
  runsOf(cells, ({ text, ink, isBold }) => (isShape(text) ? '' : ink + isBold)).flatMap(
    ({ ink, isBold, cells: run }) => {
      const shown = run.filter(({ text }) => text !== '');
      if (shown.length === 0) return [];
      const [places, text] = [shown.map(({ x }) => x).join(' '), escaped(shown.map((cell) => cell.text).join(''))];
      const style = `fill="${ink}"${isBold ? ' font-weight="bold"' : ''}`;
      return { style, markup: `<text x="${places}" y="${row * HEIGHT + 13}">${text}</text>` };
    },
  );

/** Below the screen: what is being done, and the keys that do it. */
function barOf({ cells, caption, keys }) {
  const [top, right] = [cells.length * HEIGHT + 14, cells[0].length * WIDTH];
  const width = [...keys].length * 9 + 20;
  const style = `fill="${INK}" font-size="15"`;
  const cap = `<rect x="${right - width}" y="${top}" width="${width}" height="26" rx="5"/><text x="${right - width / 2}" y="${top + 18}" fill="${PAPER}" font-weight="bold" text-anchor="middle">${escaped(keys)}</text>`;
  return [
    { style, markup: `<text x="4" y="${top + 18}">${escaped(caption)}</text>` },
    ...(keys ? [{ style, markup: cap }] : []),
  ];
}

/** Each piece of the picture once, grouped by the frames that show it: `0110` is the second and third of four. */
function byShowing(frames, piecesOf) {
  const pieces = new Map();
  for (const [index, frame] of frames.entries())
    for (const piece of piecesOf(frame)) {
      const key = JSON.stringify(piece);
      if (!pieces.has(key)) pieces.set(key, { ...piece, shown: frames.map(() => 0) });
      pieces.get(key).shown[index] = 1;
    }
  return [...groupBy([...pieces.values()], ({ shown }) => shown.join(''))];
}

function markupOf(pieces) {
  const styled = [...groupBy(pieces, ({ style }) => style)].map(([style, own]) => {
    const [path, markup] = [own.map((it) => it.path ?? '').join(''), own.map((it) => it.markup ?? '').join('')];
    return `<g ${style}>${path && `<path d="${path}"/>`}${markup}</g>`;
  });
  return styled.join('');
}

/**
 * Frames of `{ cells, ms, caption, keys, isStill }` as an SVG that loops by CSS alone, since GitHub runs no script.
 * Where animation is off, it shows the frame that `isStill`.
 */
export function svgOf(frames, title) {
  const [{ cells }] = frames;
  const [width, height] = [cells[0].length * WIDTH + 2 * MARGIN, cells.length * HEIGHT + BAR + 2 * MARGIN];
  const timeOf = (some) => sum(some.map(({ ms }) => ms));
  const starts = frames.map((_, index) => Number(((100 * timeOf(frames.slice(0, index))) / timeOf(frames)).toFixed(2)));
  const groups = [
    ...byShowing(frames, (frame) => frame.cells.flatMap(groundsOf)),
    ...byShowing(frames, (frame) => [
      ...frame.cells.flatMap(shapesOf),
      ...frame.cells.flatMap(textsOf),
      ...barOf(frame),
    ]),
  ];
  const showings = [...new Set(groups.map(([showing]) => showing))];
  const keyframes = showings.map((showing, id) => {
    const turnsTo = (digit) =>
      starts.flatMap((start, index) => (showing[index] === digit && showing[index - 1] !== digit ? `${start}%` : []));
    const rule = (digit, value) => {
      const times = [...turnsTo(digit), ...(showing.at(-1) === digit ? ['to'] : [])];
      return times.length > 0 ? `${times}{visibility:${value}}` : '';
    };
    return `.a${id}{animation-name:a${id}}@keyframes a${id}{${rule('1', 'visible')}${rule('0', 'hidden')}}`;
  });
  const still = frames.findIndex(({ isStill }) => isStill);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" font-family="'DejaVu Sans Mono', Menlo, Consolas, monospace" font-size="13.3">`,
    `<title>${escaped(title)}</title>`,
    '<style>@media (prefers-reduced-motion:no-preference){',
    `:where(#film>g){animation:${timeOf(frames)}ms step-end infinite}`,
    ...keyframes,
    '}</style>',
    `<rect width="100%" height="100%" rx="8" fill="${PAPER}"/>`,
    `<g id="film" transform="translate(${MARGIN} ${MARGIN})">`,
    ...groups.map(
      ([showing, pieces]) =>
        `<g class="a${showings.indexOf(showing)}"${showing[still] === '1' ? '' : ' visibility="hidden"'}>${markupOf(pieces)}</g>`,
    ),
    '</g>',
    '</svg>\n',
  ].join('\n');
}
