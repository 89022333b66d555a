import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, scratch } from '../support/home.ts';
import { describeWith } from '../support/tools.ts';

const BIN = join(ROOT, 'dist/ptui-task.cjs');
const ptuiTask = (home, args) =>
  spawnSync(process.execPath, [BIN, ...args.split(' ')], { env: home.env, cwd: home.dir, encoding: 'utf8' });

it('prints the JSON of ptui export', () => {
  const home = scratch({ 'project.txt': '^[ ] Tile ^@wet ^~2d\n     Ask Ada.\n' });
  const { stdout } = ptuiTask(home, '--no-taskwarrior --json');
  expect(JSON.parse(stdout)).toHaveLength(1);
  expect(JSON.parse(stdout)).toEqual(home.exported('--no-taskwarrior'));
});

it('takes a closed pipe for no error', () => {
  const home = scratch({ 'project.txt': `^[ ] ${'word '.repeat(200)}\n`.repeat(200) });
  home.sh(`{ '${process.execPath}' '${BIN}' --no-taskwarrior 2>errors; echo $? >code; } | head -1`);
  expect([home.read('code'), home.read('errors')]).toEqual(['0\n', '']);
});

describeWith(['task'], 'ptui-task during a slow hook', () => {
  async function editSlowly() {
    const home = scratch().taskwarrior(['slow']);
    const open = home.gate('gate', ':');
    home.onModify('touch "$HOME/in-hook"; "$HOME/gate"');
    const child = spawn(process.execPath, [BIN, 'slow', 'done'], { env: home.env, cwd: home.dir });
    const closed = once(child, 'close');
    await expect.poll(() => existsSync(home.path('in-hook'))).toBe(true);
    return { home, open, child, closed };
  }

  it('finishes the edit after ctrl-c, so that it can be undone', async () => {
    const { home, open, child, closed } = await editSlowly();
    child.kill('SIGINT');
    await Promise.race([once(child.stderr, 'data'), closed]);
    open();
    expect(await closed).toEqual([0, null]);
    expect(ptuiTask(home, 'undo').stderr).toContain('Completed “slow”?');
  });

  it('refuses to undo past an edit that was killed', async () => {
    const { home, open, child, closed } = await editSlowly();
    child.kill('SIGKILL');
    await closed;
    open();
    expect(ptuiTask(home, 'undo --yes')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('cut short: Completed “slow”'),
    });
  });
});
