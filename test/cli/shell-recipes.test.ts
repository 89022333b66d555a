import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, scratch } from '../support/home.ts';
import { withPrograms } from '../support/programs.ts';
import { openTerminal, TAB } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

// The recipes are taken out of docs/shell.md.

const PAGE = readFileSync(join(ROOT, 'docs/shell.md'), 'utf8');

/** Writes the first recipe in a language to the file that it names. */
function follow(home, language, more = '') {
  const [, file, text] = new RegExp(`^\`\`\`${language}\n# ~/(\\S+)\n(.*?)^\`\`\``, 'ms').exec(PAGE);
  home.write(file, text + more);
}

const PROJECTS = ['Back Garden', 'Bob\'s "shed"!', 'x$(touch ran) `touch ran`'];
const egt = (name) => `Name: ${name}\n\n2026\n\n - dig\n`;

describeWith(['tmux', 'zsh', 'fish'], 'the alias', () => {
  it.each([
    ['bash', 'bash', 'PS1="ready> "'],
    ['zsh', 'zsh -d', 'PS1="ready> "'],
    ['fish', 'fish', 'function fish_prompt; echo "ready> "; end; set -g fish_autosuggestion_enabled 0'],
  ])('completes in %s, and neither runs nor breaks a name', async (language, shell, prompt) => {
    const home = withPrograms(scratch({ 'project.txt': '^[ ] paint ^@garden\n', 'zebra.txt': '' }));
    for (const [index, name] of PROJECTS.entries()) home.write(`${index}.egt`, egt(name));
    // It would make completions of all man pages in the background.
    home.write('.local/share/fish/generated_completions/none', '');
    follow(home, language, prompt);
    const terminal = openTerminal(home, shell, { columns: 160, rows: 40 });
    await terminal.sees('ready>');
    terminal.send(`t +gar${TAB}-gar${TAB}overd${TAB}./zeb${TAB}`);
    await terminal.sees('t +garden -garden overdue ./zebra.txt');
    const typed = [`proj${TAB}Ba`, '"project:Bo', 'project:x'];
    for (const [index, start] of typed.entries()) {
      terminal.send(`\x15t ${start}${TAB} --json >out${index}\r`);
      const projects = () => JSON.parse(home.read(`out${index}`)).map(({ project }) => project);
      await expect.poll(projects).toEqual([PROJECTS[index]]);
    }
    expect(existsSync(home.path('ran'))).toBe(false);
  });
});

describeWith(['task'], 'completing from Taskwarrior', () => {
  it('runs no hook and renumbers nothing', () => {
    const tasks = ['first', { description: 'second', project: 'home.roof' }];
    const home = withPrograms(scratch().taskwarrior(tasks));
    home.task('1', 'done');
    const before = home.tasks();
    for (const hook of ['on-launch', 'on-exit']) home.script(`.task/hooks/${hook}`, 'touch "$HOME/ran"');
    expect(home.run('ptui-task', ['_complete', 't add pro:h'])).toBe('pro:home\npro:home.roof\n');
    expect(home.run('ptui-task', ['_complete', 't 1 mod'])).toBe('modify\n');
    expect(home.run('ptui-task', ['_complete', 't add --t'])).toBe('--to\n');
    expect(home.tasks()).toEqual(before);
    expect(['ran', '.local'].filter((name) => existsSync(home.path(name)))).toEqual([]);
  });
});

describeWith(['tmux'], 'the popup', () => {
  it('captures a task, and closes', async () => {
    const home = withPrograms(scratch({ 'work/project.txt': '^[ ] paint\n' }));
    follow(home, 'tmux', 'set -g default-shell /bin/sh');
    const inner = 'tmux -u -S "$HOME/inner.sock" new-session -c "$HOME/work" "echo ready; cat"';
    const terminal = openTerminal(home, `TMUX= ${inner}`);
    await terminal.sees('ready');
    terminal.send('\x02a');
    await terminal.sees('to project.txt');
    terminal.send('buy milk\r');
    await expect.poll(() => home.read('work/project.txt')).toMatch('buy milk');
    await terminal.lacks(/[┌╭]/);
  });
});
