import { describe, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { ctrl, ENTER } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';

const PLAN = { 'project.txt': '^[ ] one; $(touch owned)\n^[ ] two {project}\n' };
const command = (name, run, ...argv) => ({ name, description: `Try ${name}`, run, argv });

describe('custom commands', () => {
  it('cannot take the name of a built-in command', async () => {
    const home = scratch(PLAN);
    home.config({ commands: [command('Done', 'background', 'true')] });
    await (await mountApp(home)).does('d', /✗.*Done/, 'Completed');
  });
});

describe('presets', () => {
  it.each([
    ['gpui', `/two${ENTER}${ctrl('x')}l`, '2/2'],
    ['taskwarrior-tui', 'Jtzy', 'Duplicated “two'],
    ['emacs', `${ctrl('n')}d${ctrl('x')}u`, 'Undone: Completed “two'],
  ])('%s has the keys of its namesake', async (name, keys, shown) => {
    const ui = await mountApp(scratch(PLAN), ['--keymap', name]);
    ui.send(keys);
    await ui.sees(shown);
  });
});
