import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { ctrl, ENTER } from '../support/keys.ts';
import { openApp } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

const descriptions = (tasks) => tasks.map(({ description }) => description);

describeWith(['task', 'tmux'], 'editing Taskwarrior', () => {
  it('keeps prompt history between runs', async () => {
    const home = scratch().taskwarrior(['plain']);
    const first = await openApp(home);
    first.send(`m+remembered${ENTER}q`);
    await first.sees('exit 0');
    await first.close();
    expect(home.tasks('+remembered')).toHaveLength(1);
    await (await openApp(home)).does(`m${ctrl('p')}`, '│ +remembered');
  });

  it('stays live while a hook is slow', async () => {
    const home = scratch().taskwarrior(['one', 'two', 'three']);
    const release = home.gate('.task/hooks/on-modify', 'read -r old; read -r new; printf "%s\\n" "$new"');
    const ui = await openApp(home);
    ui.send('dj');
    await ui.sees('writing', '2/2');
    release();
    await ui.settles();
    expect(home.stored('one').status).toBe('completed');
    await expect.poll(() => home.childrenOf(ui.pid)).toEqual([]);
  });

  it('edits in $EDITOR, which has the terminal alone, and survives one that fails or is missing', async () => {
    const home = scratch().taskwarrior(['old words']);
    home.env.EDITOR = home.script(
      'bin/ed it',
      'echo "editor here"; read -r answer; [ "$answer" = fail ] && exit 1; sed -i "s/old words/$answer/" "$1"',
    );
    const ui = await openApp(home);
    ui.send('e');
    await ui.sees('editor here');
    home.task('add', 'meanwhile');
    await ui.does(`fail${ENTER}`, 'exited with code 1', 'meanwhile');
    ui.send('e');
    await ui.lacks('meanwhile');
    await ui.does(`new words${ENTER}`, 'Edited');
    expect(descriptions(home.tasks())).toEqual(['new words', 'meanwhile']);
    home.run('rm', ['bin/ed it']);
    await ui.does('e', 'was not found', 'new words');
  });

  it('passes a command line to task, and logs what was run', async () => {
    const home = scratch().taskwarrior();
    const ui = await openApp(home);
    ui.send(`:task add "from the palette"${ENTER}`);
    await ui.sees('Created task 1', 'Press any key');
    await ui.does(' ', '▶', 'from the palette');
    await ui.does('gL', "$ task add 'from the palette'  → exit 0");
  });
});
