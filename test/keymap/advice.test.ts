import { expect, it } from 'vitest';
import { parseLayer } from '../../src/keymap/layer.ts';
import { loadConfig } from '../../src/system/config.ts';
import { scratch } from '../support/home.ts';
import { CATALOGUE } from '../support/released-names.ts';

const firstProblem = (binding) =>
  parseLayer(`[{ "bindings": {\n${binding}\n} }]`, 'keymap.json', CATALOGUE).problems[0];

it.each([
  ['"gg": "Quit"', 'write "g g"'],
  ['"ZZ": "Quit"', 'write "Z Z"'],
  ['",dd": "Quit"', 'write ", d d"'],
  ['"<C-p>": "Quit"', 'write "ctrl-p"'],
  ['"<CR>": "Quit"', 'write "enter"'],
  ['"esk": "Quit"', 'did you mean esc?'],
  ['"cmd-p": "Quit"', 'the modifiers are'],
  ['“q”: "Quit"', '“ is a smart quote; type a straight "'],
  ['"q": "Quit”', '” is a smart quote'],
  ["'q': 'Quit'", 'no single quotes'],
])('suggests the fix for %s', (binding, advice) => {
  expect(firstProblem(binding)).toMatchObject({ line: 2, message: expect.stringContaining(advice) });
});

it('names smart quotes in the config too', async () => {
  scratch({ '.config/ptui/config.json': '{ “theme”: "dark" }' }).adopt();
  expect((await loadConfig()).problems[0].message).toContain('smart quote');
});
