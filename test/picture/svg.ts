const [WIDTH, HEIGHT, MARGIN] = [8.4, 18, 12];
const [PAPER, INK] = ['#181a20', '#d2d4da'];

/** Of the 256 colours, the themes use only the cube and the greys. */
function colour(index) {
  const cube = [36, 6, 1].map((unit) => Math.floor((index - 16) / unit) % 6).map((step) => step && 55 + 40 * step);
  return `rgb(${index > 231 ? Array(3).fill(8 + 10 * (index - 232)) : cube})`;
}

const escaped = (text) => text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
const xOf = (column) => (MARGIN + column * WIDTH).toFixed(1);

/** Neighbouring cells for which `styleOf` gives the same text. */
function runsOf(cells, styleOf) {
  const runs = [];
  for (const [column, cell] of cells.entries()) {
    if (runs.at(-1)?.style !== styleOf(cell)) runs.push({ style: styleOf(cell), cells: [] });
    runs.at(-1).cells.push({ column, text: cell.getChars() });
  }
  return runs;
}

function textStyle(cell) {
  const fill = cell.isFgDefault() ? '' : ` fill="${colour(cell.getFgColor())}"`;
  return `${fill}${cell.isBold() ? ' font-weight="bold"' : ''}`;
}

/** Every character is placed by itself, so that columns line up in whatever font the reader has. */
function rowOf(cells, row) {
  const top = MARGIN + row * HEIGHT;
  const grounds = runsOf(cells, (cell) => (cell.isBgDefault() ? '' : colour(cell.getBgColor()))).map(
    ({ style, cells: run }) =>
      style &&
      `<rect x="${xOf(run[0].column)}" y="${top}" width="${(run.length * WIDTH).toFixed(1)}" height="${HEIGHT}" fill="${style}"/>`,
  );
  const texts = runsOf(cells, textStyle).map(({ style, cells: run }) => {
    const shown = run.filter(({ text }) => text.trim() !== '');
    const [places, text] = [shown.map(({ column }) => xOf(column)), shown.map((it) => it.text).join('')];
    return text && `<text x="${places.join(' ')}" y="${top + 14}"${style}>${escaped(text)}</text>`;
  });
  return [...grounds, ...texts].join('');
}

export function svgOf(cells, { columns, rows }) {
  const [width, height] = [Math.ceil(columns * WIDTH + 2 * MARGIN), rows * HEIGHT + 2 * MARGIN];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" fill="${INK}" font-family="'DejaVu Sans Mono', Menlo, Consolas, monospace" font-size="14">`,
    '<title>The table of ptui --demo</title>',
    `<rect width="100%" height="100%" rx="8" fill="${PAPER}"/>`,
    ...cells.map(rowOf),
    '</svg>\n',
  ].join('\n');
}
