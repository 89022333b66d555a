import { existsSync, readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { ctrl, ENTER, TAB } from '../support/keys.ts';
import { nameOf, processesWith } from '../support/processes.ts';
import { openApp } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

const numbered = (amount) => Array.from({ length: amount }, (_, index) => `task ${index + 1}.`);

describeWith(['task', 'tmux'], 'the table', () => {
  it('reads a burst in order, each key in the context then active', async () => {
    const home = scratch().taskwarrior([...numbered(4), 'milk']);
    const ui = await openApp(home);
    await ui.does('jjj', '4/5');
    await ui.does(`/milkk\x7f\x1b[Hx\x1bOH\x1b[3~${ENTER}d`, 'Completed “milk”');
    await ui.does('\x1b', '╭ / filter');
    expect(home.tasks('status:completed')).toMatchObject([{ description: 'milk' }]);
  });

  it('keeps the demo’s tmux sessions apart from the user’s, and ends them with it', async () => {
    const home = scratch();
    const ui = await openApp(home, ['--demo']);
    const servers = () => processesWith(`SCRATCH_HOME=${home.dir}`).filter((pid) => nameOf(pid) === 'tmux: server');
    ui.send(`${TAB}Gw`);
    await ui.sees('[thesis]');
    expect([ui.tmux('list-sessions', '-F', '#S'), servers().length]).toEqual(['0\n', 2]);
    ui.send(ctrl('b'), 'd');
    await ui.sees('thesis ●');
    ui.send('q');
    await ui.sees('exit 0');
    await expect.poll(servers).toHaveLength(1);
  });

  it('ends a demo whose folder cannot be removed, and says where that is', async () => {
    const fault = `const fs = require('fs');
      const { rmSync } = fs;
      fs.rmSync = (path, options) => {
        if (/ptui-demo-\\w+$/.test(path)) throw Object.assign(new Error('directory not empty'), { code: 'ENOTEMPTY' });
        rmSync(path, options);
      };`;
    const home = scratch({ 'tmp/.keep': '', 'fault.cjs': fault });
    Object.assign(home.env, { TMPDIR: home.path('tmp'), NODE_OPTIONS: `--require ${home.path('fault.cjs')}` });
    const ui = await openApp(home, ['--demo']);
    ui.send('q');
    await ui.sees('exit 0', /could not remove \S+ptui-demo-/);
  });

  it('opens a demo that leaves nothing behind', async () => {
    const home = scratch({ 'tmp/.keep': '' }).taskwarrior(['mine']);
    home.env.TMPDIR = home.path('tmp');
    home.env.TASKRC = home.path('.taskrc');
    const ui = await openApp(home, ['--demo']);
    await ui.sees('Draft the offer', 'Paint the door', 'Outline chapter two');
    await ui.does('d', 'Completed');
    ui.send('q');
    await ui.sees('exit 0');
    expect(home.tasks()).toMatchObject([{ description: 'mine', status: 'pending' }]);
    expect([readdirSync(home.path('tmp')), existsSync(home.path('.cache')), existsSync(home.path('.local'))]).toEqual([
      ['.keep'],
      false,
      false,
    ]);
  });
});
