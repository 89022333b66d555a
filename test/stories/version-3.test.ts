import { expect, it } from 'vitest';
import { findProgram } from '../../src/system/paths.ts';
import { scratch } from '../support/home.ts';
import { ENTER, openApp } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

/**
 * Taskwarrior 3 cannot be installed from Debian 12, so this wraps 2.6 in its documented differences: one database file
 * that even a read touches, "database is locked" for a second caller, and no new instances under rc.gc=off.
 */
function imitateVersion3(home) {
  home.script(
    'bin/task',
    `[ "$1" = --version ] && { echo 3.4.1; exit; }
echo "$*" >>"$HOME/task.calls"
mkdir "$HOME/lock" 2>/dev/null || { echo locked >>"$HOME/collisions"; echo "database is locked" >&2; exit 2; }
case "$*" in *rc.gc=off*) set -- rc.recurrence=off "$@";; esac
${findProgram('task')} "$@"; code=$?
echo touched >>"$HOME/.task/taskchampion.sqlite3-wal"
rmdir "$HOME/lock"; exit $code`,
  );
  home.write('collisions', '');
  return home;
}

describeWith(['task', 'tmux'], 'an imitation of Taskwarrior 3', () => {
  it('is called once at a time, makes instances, and is watched without a loop', async () => {
    const home = imitateVersion3(scratch({ 'project.txt': '' }).taskwarrior(['one', 'two']));
    const ui = await openApp(home);
    await ui.does(`drrdastretch recur:daily due:1h${ENTER}`, 'stretch ↻');
    expect(home.read('collisions')).toBe('');

    home.task('add', 'outside');
    home.write('.task/taskchampion.sqlite3-wal', 'written by another process');
    await ui.sees('outside');
    // If reads woke the watcher, the count would rise between any two edits of a file.
    let edits = 0;
    await expect
      .poll(async () => {
        const before = home.calls('task').length;
        for (let round = 0; round < 4; round++) {
          home.write('project.txt', `^[ ] edit ${++edits}.\n`);
          await ui.sees(`edit ${edits}.`);
        }
        return home.calls('task').length - before;
      })
      .toBe(0);
  });

  it('tries again while the database is locked', async () => {
    const home = imitateVersion3(scratch().taskwarrior(['one']));
    const ui = await openApp(home);
    await expect.poll(() => home.run('sh', ['-c', 'mkdir lock && echo held; true'])).toBe('held\n');
    ui.send('d');
    await expect.poll(() => home.read('collisions')).toMatch('locked\nlocked');
    home.run('rmdir', ['lock']);
    await expect.poll(() => home.stored('one').status).toBe('completed');
  });
});
