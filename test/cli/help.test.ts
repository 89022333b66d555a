import { join } from 'node:path';
import { expect, it } from 'vitest';
import { helpOf } from '../../src/cli/help.ts';
import { SHELL_COMMANDS } from '../../src/cli/shell/commands.ts';
import { formOf, shellHelp } from '../../src/cli/shell/help.ts';
import { APP, SUBCOMMANDS } from '../../src/cli/subcommands.ts';
import { ROOT, scratch } from '../support/home.ts';
import { openTerminal, ptuiCommand, TAB } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

it.each([APP, ...SUBCOMMANDS].map(({ name }) => name))('ptui %s --help has an example of itself', (name) => {
  expect(helpOf(name).join('\n')).toMatch(new RegExp(`^Usage: ptui ${name}.*\nExamples:\n.*ptui ${name}`, 's'));
});

it.each(SHELL_COMMANDS)('ptui-task $name --help has an example', (command) => {
  expect(shellHelp(command).join('\n')).toMatch(/^Usage: ptui-task .*\nExamples:\n.*ptui-task /s);
});

it('prints help with exit code 0, and points to it with exit code 2', () => {
  const home = scratch();
  expect(home.ptui(['egt', 'list', '-h'])).toMatchObject({ status: 0, stdout: `${helpOf('egt list').join('\n')}\n` });
  expect(home.ptui(['egt', 'lst'])).toMatchObject({ status: 2, stderr: expect.stringContaining('ptui egt --help') });
});

describeWith(['tmux', 'zsh', 'fish'], 'completions', () => {
  it.each([
    ['bash', 'bash --rcfile start', 'eval "$(ptui completion bash)"; PS1="ready> "'],
    ['zsh', 'ZDOTDIR=. zsh -d', 'autoload compinit; compinit -u; eval "$(ptui completion zsh)"; PS1="ready> "'],
    ['fish', 'fish -N -C "source start"', 'ptui completion fish | source; function fish_prompt; echo "ready> "; end'],
  ])('complete subcommands, options, choices and files in %s', async (_, shell, start) => {
    const home = scratch({ start, '.zshrc': start, 'plan.txt': '' });
    home.script('bin/ptui', `exec ${ptuiCommand()} "$@"`);
    const terminal = openTerminal(home, `PATH="$HOME/bin:$PATH"; ${shell}`);
    await terminal.sees('ready>');
    terminal.send(`ptui ti${TAB}--for${TAB}cs${TAB}`);
    await terminal.sees('ptui time --format csv');
    terminal.send(`\x15ptui keym${TAB}ch${TAB}pl${TAB}`);
    await terminal.sees('ptui keymap check plan.txt');
  });
});

describeWith(['groff'], 'the man pages', () => {
  it.each([
    ['ptui.1', SUBCOMMANDS.map(({ name }) => `ptui ${name}`)],
    ['ptui-task.1', SHELL_COMMANDS.map((command) => formOf(command).replaceAll('…', '...'))],
  ])('%s sets without a warning, and names every command', (file, names) => {
    const page = scratch().run('sh', ['-c', 'groff -ww -k -man -Tutf8 -P-cbou "$0" 2>&1', join(ROOT, 'docs', file)]);
    expect(page).not.toMatch('warning');
    for (const name of names) expect(page).toContain(name);
  });
});
