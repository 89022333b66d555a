import { expect, it } from 'vitest';
import { presetNames } from '../../src/services/keymap-files.ts';
import { scratch } from '../support/home.ts';
import { ctrl, ENTER, ESC, openApp } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

const PLAN = { 'project.txt': '^[ ] one; $(touch owned)\n^[ ] two {project}\n' };
const command = (name, run, ...argv) => ({ name, description: `Try ${name}`, run, argv });

describeWith(['tmux'], 'custom commands', () => {
  it('run by key, palette and help, with one argument for each marked task', async () => {
    const home = scratch({ ...PLAN, '.config/ptui/keymap.json': '[{"bindings": {"f5": "Quiet", "Q": "Quiet"}}]' });
    home.script('bin/record', 'printf "<%s>" "$@" | tee "$HOME/recorded"');
    home.config({
      commands: [
        command('Quiet', 'background', 'record', '-x', 'is {description}'),
        command('Paged', 'pane', 'seq', '1001', '1200'),
        command('Asks', 'terminal', 'sh', '-c', 'printf "Name? "; read -r name; echo "^[ ] $name" >>project.txt'),
        command('Fails', 'background', 'sh', '-c', 'echo broken >&2; exit 3'),
      ],
    });
    const ui = await openApp(home);
    await ui.does('VQ', 'Quiet: <-x>');
    expect(home.read('recorded')).toBe('<-x><is one; $(touch owned)><is two {project}>');
    await ui.does(`:paged${ENTER}`, '1001');
    await ui.does('G', '1200');
    await ui.does(`${ESC}?Try Fails${ENTER}`, 'broken');
    ui.send(`:asks${ENTER}`);
    await ui.sees('Name?');
    ui.send(`three${ENTER}`);
    await ui.sees('Press any key');
    await ui.does(ENTER, /│.* three/);
  });

  it('need no description, and say what else is missing', () => {
    const home = scratch();
    home.config({ commands: [{ name: 'Fine', argv: ['true'] }, { name: 'Bare' }] });
    expect(home.ptui(['doctor']).stdout.match(/commands\..*/g)).toEqual(['commands.1.argv: It is missing']);
  });

  it('cannot take the name of a built-in command', async () => {
    const home = scratch(PLAN);
    home.config({ commands: [command('Done', 'background', 'true')] });
    await (await openApp(home)).does('d', /✗.*Done/, 'Completed');
  });
});

it.each(presetNames())('the preset %s has no mistakes', (name) => {
  expect(scratch().ptui(['keymap', 'list', '--keymap', name])).toMatchObject({ status: 0, stderr: '' });
});

describeWith(['tmux'], 'presets', () => {
  it.each([
    ['gpui', `/two${ENTER}${ctrl('x')}l`, '2/2'],
    ['taskwarrior-tui', 'Jtzy', 'Duplicated “two'],
    ['vit', 'bDZZ', 'exit 0'],
    ['emacs', `${ctrl('n')}d${ctrl('x')}u`, 'Undone: Completed “two'],
  ])('%s has the keys of its namesake', async (name, keys, shown) => {
    const ui = await openApp(scratch(PLAN), ['--keymap', name]);
    ui.send(keys);
    await ui.sees(shown);
  });
});
