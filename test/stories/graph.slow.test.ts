import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { ctrl, ENTER, ESC, paste } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';
import { openApp } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

const essence = (tasks) =>
  tasks
    .map(({ id, modified, urgency, end, start, ...rest }) => ({ ...rest, started: Boolean(start) }))
    .sort((a, b) => a.uuid.localeCompare(b.uuid));

describeWith(['task', 'tmux', 'patch'], 'the graph', () => {
  it('saves a script that turns a link round', async () => {
    const home = scratch().taskwarrior(['first', 'second']);
    home.task('2', 'modify', 'depends:1');
    const ui = await mountApp(home);
    await ui.does(`gs#1${ENTER}t+x${ENTER}i#2${ENTER}ii#1${ENTER}iCwout.sh${ENTER}`, 'Saved out.sh');
    home.sh('./out.sh');
    expect(home.tasks().map(({ depends }) => depends)).toEqual([[home.stored('second').uuid], undefined]);
  });

  it('wires ten tasks on the stage, reviews them, and applies them as one step', async () => {
    const names = [...'abcdefghij'].map((letter) => `job-${letter}`);
    const home = scratch().taskwarrior(names);
    const ui = await mountApp(home);
    const goTo = (name) => `/${name}${ENTER}/${ENTER}`;
    const linkKeys = (from, to) => `${goTo(from)}i${goTo(to)}i`;
    await ui.does(
      `gs${names
        .slice(1)
        .map((name, index) => linkKeys(names[index], name))
        .join('')}gd`,
      'staging 9',
      /╌+▸/,
    );
    await ui.does(`9hi9li`, 'staging 9', 'Staged · Linked “job-j”');
    await ui.does(`u${ctrl('r')}i9hi`, 'Unlinked “job-j”');
    await ui.does('i2li', 'Linked');
    await ui.does('u9lihi', 'Unlinked');
    await ui.does('uhi7hi', 'That would make a cycle');
    expect(home.tasks('+BLOCKED')).toEqual([]);
    await ui.does('q', 'Quit with 9 staged changes?');
    await ui.does(`${ESC}C`, /task \S{36} modify\s[\s\S]*depends:/);
    await ui.does('x', '8 staged');
    await ui.does(ENTER, 'Applied 8 staged changes');
    expect(home.tasks('+BLOCKED')).toHaveLength(8);
    await ui.does('u', 'Undone: Applied');
    expect(home.tasks('+BLOCKED')).toEqual([]);
  });

  it('saves a script that gives the same tasks as applying, whatever the text', async () => {
    const nasty = `it's "q" $(touch pwned) \`id\` \\n \\ U+0041\nsecond line\\`;
    const files = { 'plan.project.txt': '^[ ] in the file\n' };
    const home = scratch(files).taskwarrior(['one', 'two', 'three', 'four', 'five'], 'default.project=Inbox');
    home.task('1', 'modify', 'project:');
    const twin = scratch().taskwarrior([], 'default.project=Inbox');
    twin.run('cp', ['-r', home.path('.task'), twin.dir]);
    const ui = await openApp(home);
    const on = (name, keys) => `/${name}${ENTER}${keys}${ESC}`;
    const edits = [
      `a${nasty.split('\n')[0]} +new${ENTER}`,
      on('one', `A${paste(nasty)}${ENTER}bpwned${ENTER}`),
      on('two', `mplain words project:due +a-b${ENTER}`),
      on('three', `bfour${ENTER}smthird, plainly due:2031-03-10 +x project:Home.Roof priority:H${ENTER}`),
      on('four', `bfive${ENTER}d`),
      on('five', 'x'),
      on('file', `m$(id) 'x'${ENTER}`),
    ];
    await ui.does(`gs${edits.join('')}Cy`, '7 staged');
    await ui.does('G', '+^[ ] $(id)');
    await ui.does(`wout.sh${ENTER}`, 'Saved out.sh');
    expect(ui.tmux('show-buffer')).toBe(`(${home.read('out.sh').replace('#!/bin/sh\n', '')})\n`);
    twin.run('sh', [home.path('out.sh')]);
    const patched = home.read('plan.project.txt');
    home.write('plan.project.txt', files['plan.project.txt']);
    await ui.does(ENTER, 'Applied 7');
    expect([essence(twin.tasks()), patched]).toEqual([essence(home.tasks()), home.read('plan.project.txt')]);
    expect(twin.stored('one')).toMatchObject({
      annotations: [{ description: nasty }],
      depends: [twin.tasks('+new')[0].uuid],
    });
    expect(twin.run('ls', [])).not.toContain('pwned');
  });
});
