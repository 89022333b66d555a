import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { ENTER, ESC } from '../support/keys.ts';
import { presetNames } from '../support/presets.ts';
import { openApp } from '../support/terminal.ts';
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
});

it.each(presetNames())('the preset %s has no mistakes', (name) => {
  expect(scratch().ptui(['keymap', 'list', '--keymap', name])).toMatchObject({ status: 0, stderr: '' });
});

describeWith(['tmux'], 'presets', () => {
  it('vit has the keys of its namesake', async () => {
    const ui = await openApp(scratch(PLAN), ['--keymap', 'vit']);
    ui.send('bDZZ');
    await ui.sees('exit 0');
  });
});
