import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { MAX_JOURNAL_BYTES } from '../../src/services/journal/trimming.ts';
import { ROOT, scratch } from '../support/home.ts';
import { JOURNAL } from '../support/journal.ts';
import { describeWith } from '../support/tools.ts';

// An add reads as little as it can. These hold that nothing is lost by that.

const run = (home, ...args) => home.run(process.execPath, [join(ROOT, 'dist/ptui-task.cjs'), ...args]);

it('trims a journal that is over its cap, and can be undone', () => {
  const home = scratch({ 'project.txt': '', [JOURNAL]: `{"journal":1}\n${' '.repeat(MAX_JOURNAL_BYTES)}\n` });
  run(home, 'add', 'milk');
  expect(statSync(home.path(JOURNAL)).size).toBeLessThan(10_000);
  run(home, 'undo', '--yes');
  expect(home.read('project.txt')).toBe('');
});

it('leaves the journal of a later ptui alone', () => {
  const home = scratch({ 'project.txt': '', [JOURNAL]: '{"journal":2}\n' });
  expect(home.sh(`node ${join(ROOT, 'dist/ptui-task.cjs')} add milk 2>&1`)).toMatch(/from a later ptui.*\nAdded/);
  expect(home.read(JOURNAL)).toBe('{"journal":2}\n');
});

describeWith(['task'], 'a quick add with Taskwarrior', () => {
  it('keeps the set-up until the taskrc changes, and reads only the new task', () => {
    const home = scratch({ 'plan.txt': '' }).taskwarrior(['old']);
    home.spy('task');
    run(home, 'add', '--to', 'plan.txt', 'first');
    const earlier = home.calls('task').length;
    expect(run(home, 'add', 'second')).toContain('Added 2 “second”');
    expect(home.calls('task').slice(earlier)).toEqual([
      expect.stringMatching(/ import$/),
      expect.stringMatching(/[\da-f-]{36} export$/),
    ]);
    home.taskwarrior([], 'default.project=inbox\ncontext=work\ncontext.work.read=+work\ncontext.work.write=+work');
    run(home, 'add', 'third');
    expect(home.stored('third')).toMatchObject({ project: 'inbox', tags: ['work'] });
  });

  it('reads the other tasks where the text needs them', () => {
    const home = scratch({ 'a.project.txt': '^[ ] planned\n' }).taskwarrior([{ description: 'old', project: 'a.b' }]);
    expect(run(home, 'add', 'next', 'depends:1')).toContain('depends → 1');
    expect(run(home, 'add', 'more', 'project:a.b')).toContain('in Taskwarrior');
  });

  it('makes the first instance of a recurring task', () => {
    const home = scratch().taskwarrior();
    run(home, 'add', 'rent', 'due:tomorrow', 'recur:monthly');
    expect(home.tasks('+CHILD')).toHaveLength(1);
  });
});
