import headless from '@xterm/headless';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { frameUpdate } from '../../src/system/frame-writer.ts';
import { clipped, span } from '../../src/text/lines.ts';
import { paint } from '../../src/ui/theme.ts';

const COLUMNS = 24;
const THEME = { tones: { muted: '38;5;244', accent: '38;5;44' }, cursor: { focused: '48;5;24' } };
/** As Ink closes its colours: without a reset. */
const BORDER = '\x1b[38;5;32m│\x1b[39m';

const terminal = new headless.Terminal({ cols: COLUMNS, rows: 2, allowProposedApi: true });

async function shown(bytes) {
  await new Promise((resolve) => terminal.write(`\x1b[0m\x1b[H\x1b[2J\x1b[?7l${bytes}\x1b[2;1Hpen`, resolve));
  return [0, 1].map((row) =>
    Array.from({ length: COLUMNS }, (_, column) => {
      const cell = terminal.buffer.active.getLine(row).getCell(column);
      return `${cell.getChars() || ' '} ${cell.getFgColor()} ${cell.getBgColor()} ${cell.isBold()}`;
    }),
  );
}

const piece = fc
  .tuple(
    fc.constantFrom('a', 'm', '4m', '[0', '──', '  ', '会', 'e\u0301', 'e'),
    fc.constantFrom(undefined, 'muted', 'accent', { bold: true }, { cursor: 'focused' }),
  )
  .map(([text, style]) => span(text, style));
const pieces = fc.array(piece, { maxLength: 4 });
const rowOf = (line) => `${BORDER}${paint(clipped(line, COLUMNS - 2), THEME)}${BORDER}`;

it('turns a line into the next as drawing it afresh would, and leaves no style on', async () => {
  await fc.assert(
    fc.asyncProperty(pieces, pieces, pieces, pieces, fc.boolean(), async (head, one, other, tail, keepsText) => {
      const middle = keepsText ? one.map(({ text }, index) => ({ ...other[index], text })) : other;
      const [before, after] = [one, middle].map((part) => [rowOf([...head, ...part, ...tail])]);
      expect(await shown(frameUpdate(undefined, before, COLUMNS) + frameUpdate(before, after, COLUMNS))).toEqual(
        await shown(after[0]),
      );
    }),
    { numRuns: 400 },
  );
});

it('writes only the stretch of a line that has changed', () => {
  const [before, after] = [
    [span('left ─── right', 'muted')],
    [span('left ', 'muted'), span('───', 'accent'), span(' right', 'muted')],
  ].map((line) => [rowOf(line)]);
  const text = (bytes) => bytes.replace(/\x1b\[[\d;?]*[a-z]/gi, '');
  expect(text(frameUpdate(before, after, COLUMNS))).toBe('───');
  expect(text(frameUpdate(after, before, COLUMNS))).toBe('───');
});
