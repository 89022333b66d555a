import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, scratch } from '../support/home.ts';
import { withPrograms } from '../support/programs.ts';
import { openTerminal } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';
import { IS_TASK_3 } from '../support/versions.ts';

// The commands are taken out of docs/recipes.md.

const SECTIONS = readFileSync(join(ROOT, 'docs/recipes.md'), 'utf8').split('\n## ');

function blocksOf(heading) {
  const section = SECTIONS.find((text) => text.startsWith(`${heading}\n`));
  return [...section.matchAll(/^```sh\n(.*?)^```/gms)].map(([, commands]) => commands);
}

/** Throws at the first command that fails. */
const run = (home, commands) => home.run('sh', ['-ec', commands]);

describeWith(['task', 'tmux'], 'the inbox', () => {
  it('is filled and emptied', async () => {
    const [fill, empty] = blocksOf('An inbox and the weekly review');
    const home = withPrograms(scratch().taskwarrior());
    run(home, fill);
    expect(home.tasks('+inbox')).toHaveLength(2);
    const terminal = openTerminal(home, empty);
    await terminal.sees('ask about the boiler');
    expect(terminal.screen()).not.toContain('passport');
    const { project, due, tags } = home.stored('renew the passport');
    expect({ project, due, tags }).toEqual({ project: 'home', due: expect.any(String), tags: undefined });
  });
});

describeWith(['git'], 'a shared plan', () => {
  it('merges what two people did', () => {
    const [share, finish] = blocksOf('A plan shared through git');
    const home = withPrograms(scratch({ '.gitconfig': '[user]\nname=Test\nemail=test@example.org\n' }));
    run(home, 'git init --bare remote; git clone remote mine; git clone remote theirs');
    run(home, `cd mine\n${share}`);
    run(home, `cd theirs\n${finish}`);
    run(home, 'cd mine; ptui-task /pages/ modify +web; git commit -am Tag; git pull --rebase');
    expect(home.exported('mine/launch.project.txt')).toMatchObject([
      { description: 'Write the copy', project: 'launch', state: 'done', assignees: ['Ada'] },
      { description: 'Build the pages', state: 'open', tags: ['web'], depends: [expect.any(String)] },
    ]);
  });
});

describeWith(['task'], 'sync', () => {
  it.runIf(IS_TASK_3)('carries tasks both ways, and one machine makes the instances', () => {
    const [onEach, onSecond] = blocksOf('Sync between two machines');
    const drive = scratch();
    const machines = ['first', 'second'].map((description) => scratch().taskwarrior([description]));
    for (const home of machines) {
      symlinkSync(drive.dir, home.path('shared'));
      run(home, onEach);
    }
    run(machines[1], onSecond);
    machines[0].task('sync');
    for (const home of machines)
      expect(
        home
          .tasks()
          .map(({ description }) => description)
          .sort(),
      ).toEqual(['first', 'second']);
    for (const home of machines) home.task('add', 'water', 'due:today', 'recur:daily');
    expect(machines.map((home) => home.task('+CHILD', 'uuids').trim() !== '')).toEqual([true, false]);
  });
});

describeWith(['task', 'timew', 'awk'], 'billing', () => {
  it('counts the client’s hours of last month, from its first day to its last', () => {
    const [work, bill] = blocksOf('Billing a client');
    const home = withPrograms(scratch().taskwarrior());
    const now = new Date();
    const track = (months, day, ...tags) => {
      const date = new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() + months, day)).toISOString().slice(0, 10);
      home.run('timew', ['track', `${date}T09:00`, '-', `${date}T10:30`, ...tags, ':yes']);
    };
    // Day 0 is the last day of the month before.
    track(-1, 0, 'acme', 'Fix the login');
    track(-1, 1, 'acme', 'Fix the login');
    track(-1, 2, 'home');
    track(0, 0, 'acme', 'Fix the login');

    const [add, start, stop] = work.split('\n');
    run(home, `${add}\n${start}`);
    expect(JSON.parse(home.run('timew', ['get', 'dom.active.json'])).tags).toEqual(['Fix the login', 'acme']);
    run(home, stop);
    expect(home.run('timew', ['get', 'dom.active'])).toBe('0\n');

    expect(run(home, bill)).toMatch(/^Fix the login +3:00 .*^To bill: 240\.00$/ms);
    expect(home.read('acme.csv').trim().split('\n')).toHaveLength(3);
  });
});

describeWith(['tmux', 'zsh'], 'a session for a project', () => {
  it('starts in its folder, where ptui shows its tasks', async () => {
    const [start] = blocksOf('tmux');
    const home = withPrograms(
      scratch({
        '.zshrc': 'PS1="%~ ready> "',
        'src/site/project.txt': '^[ ] fix the footer\n^[ ] mow the lawn ^@project:garden\n',
      }),
    );
    // Without TMUX, the session is made on the scratch HOME's own default server.
    const terminal = openTerminal(home, `unset TMUX\n${start}`);
    await terminal.sees('~/src/site ready>');
    terminal.send('ptui\r');
    await terminal.sees('fix the footer');
    expect(terminal.screen()).not.toContain('mow the lawn');
  });
});
