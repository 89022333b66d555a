import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { formatKeys } from '../../src/keymap/chord.ts';
import { keysFor, stackOf } from '../../src/keymap/stack.ts';
import { readLayer } from '../../src/services/keymap-files.ts';
import { packagePath } from '../../src/system/paths.ts';
import { CATALOGUE } from '../support/released-names.ts';

const PAGE = readFileSync(packagePath('docs/switching.md'), 'utf8');
const codesIn = (cell) => [...cell.matchAll(/`([^`]+)`/g)].map(([, code]) => code.replace('\\|', '|'));
const keymapOf = async (...names) =>
  stackOf(await Promise.all(names.map((name) => readLayer(packagePath('keymaps', `${name}.json`), CATALOGUE))));

it.each([
  ['taskwarrior-tui', ['taskwarrior-tui']],
  ['vit', ['vit']],
  ['plain task', []],
])('docs/switching.md has the right keys beside those of %s', async (title, presets) => {
  const section = PAGE.split('\n## From ').find((part) => part.startsWith(title));
  const rows = section.match(/^\| `.*/gm).map((row) => row.split(' | ').map(codesIn));
  const keymaps = [await keymapOf('default'), ...(await Promise.all(presets.map((it) => keymapOf('default', it))))];
  for (const [commands, , ...columns] of rows)
    for (const [column, keymap] of keymaps.entries())
      for (const [index, command] of commands.entries())
        expect(keysFor(keymap, 'Table', command).map(formatKeys), command).toContain(columns[column][index]);
});
