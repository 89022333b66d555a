import { existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { ctrl, DOWN, ENTER, ESC, paste, TAB } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';
import { describeWith } from '../support/tools.ts';

const numbered = (amount) => Array.from({ length: amount }, (_, index) => `task ${index + 1}.`);

describeWith(['task'], 'the table', () => {
  it('shows three sources in order of urgency, and adds, completes and undoes in them', async () => {
    const plan = '# mine\n^[ ] paint door ^@priority:M\n';
    const home = scratch({ 'flat.project.txt': plan, 'thesis.egt': ' - outline\n' }).taskwarrior([
      { description: 'pay rent', priority: 'H' },
    ]);
    const ui = await mountApp(home);
    await ui.sees(/pay rent[\s\S]*paint door +ptxt +flat[\s\S]*outline +egt +thesis/, '1/3');

    await ui.does('djk', 'paint door', '1/2');
    await ui.does('d', 'Completed “paint door”');
    expect(home.stored('pay rent').status).toBe('completed');
    expect(home.read('flat.project.txt')).toBe(plan.replace('[ ]', '[x]'));

    await ui.does('uu', '1/3');
    expect(home.stored('pay rent').status).toBe('pending');
    expect(home.read('flat.project.txt')).toBe(plan);

    await ui.does(`abuy milk +shop${ENTER}`, 'Added “buy milk”');
    expect(home.stored('buy milk').tags).toEqual(['shop']);
    await ui.does(`asand door${ctrl('o')}`, 'to flat.project.txt');
    await ui.does(ENTER, 'Added “sand door”');
    expect(home.read('flat.project.txt')).toBe(`${plan}^[ ] sand door\n`);
    await ui.does('2u', 'Undone: Added “buy milk”');
    expect([home.tasks().length, home.read('flat.project.txt')]).toEqual([1, plan]);
  });

  it('keeps the cursor on its task when the rows sort again', async () => {
    const home = scratch().taskwarrior([{ description: 'urgent', priority: 'L' }, 'idle']);
    const ui = await mountApp(home);
    await ui.does('Gs', 'Started “idle”', '1/2');
    expect(home.stored('idle').start).toBeDefined();
    await ui.does('s', 'Stopped “idle”', '2/2');
    expect(home.tasks('+ACTIVE')).toEqual([]);
  });

  it('completes the selected task after the ids have changed outside', async () => {
    const home = scratch().taskwarrior(['one', 'two', 'three']);
    const ui = await mountApp(home);
    await ui.does('j', '2/3');
    home.task('1', 'done');
    home.task('list');
    await ui.does('d', 'Completed “two”');
    expect(home.tasks('status:pending').map(({ description }) => description)).toEqual(['three']);
  });

  it('reaches all rows of a report that has limit:page, by vim motions', async () => {
    const ui = await mountApp(scratch().taskwarrior(numbered(60)), [], { columns: 80, rows: 20 });
    for (const [keys, row] of [
      ['G', 60],
      ['H', 46],
      ['gg', 1],
      ['L', 15],
      ['M', 8],
      ['5j', 13],
      ['42G', 42],
      [ctrl('u'), 35],
      ['\x1b[6~', 50],
      ['\x1b[1~', 1],
    ]) {
      await ui.does(keys, ` ${row}/60 `);
      await ui.selects(`task ${row}.`);
    }
  });

  it('narrows by project, tags and filter together, and clears each alone', async () => {
    const projects = ['Back Garden', 'Back Garden.Shed', 'Back Gardens'];
    const home = scratch().taskwarrior(
      projects.map((project, index) => ({ description: `job ${index}`, project, tags: index > 0 ? ['wood'] : [] })),
    );
    const ui = await mountApp(home);
    await ui.does(`${TAB}j`, '/2 ', /▾ Back Garden +2/);
    await ui.lacks('job 2');
    await ui.does('h', /▸ Back Garden/);
    await ui.does(`${TAB} `, '☑ wood', '1/1');
    await ui.does(`/0${ENTER}`, 'No task matches');
    await ui.does(`/${ENTER}`, '1/1');
    await ui.does(`${TAB}${ESC}`, '/2 ', 'job 2');
    await ui.does(`${TAB}${ESC}`, '/3 ');
  });

  it('filters as you type, keeps the last good rows, and restores by Esc', async () => {
    const ui = await mountApp(scratch().taskwarrior(['Buy Milk', 'buy rice', { description: 'call', priority: 'H' }]));
    await ui.does('/buy', '/2 ');
    expect(ui.screen('-e')).toMatch(/\x1b\[[\d;]*4[\d;]*m(\x1b\[[\d;]*m)*buy/);
    await ui.does(' due.befor:', 'did you mean before?');
    await ui.does(`${ctrl('u')}milk${ENTER}`, '/ milk', '1/1');
    await ui.does('/rice', 'buy rice');
    await ui.does(ESC, '/ milk', 'Buy Milk');
    await ui.does(ESC, '/3 ');
    await ui.does(`${ctrl('k')}${ctrl('k')}l${ENTER}${DOWN}${ENTER}`, 'Priority H', '1/1');
  });

  it('sorts by a header: up, down, then as before', async () => {
    const ui = await mountApp(scratch().taskwarrior(['b', { description: 'c', priority: 'H' }, 'a']));
    await ui.does(`${ctrl('k')}l${ENTER}`, 'Description ▲', / a [\s\S]* b [\s\S]* c /);
    await ui.does(ENTER, 'Description ▼', / c [\s\S]* b [\s\S]* a /);
    await ui.does(ENTER, 'Urg ▼');
  });

  it('shows details, and admits no edit while they are open', async () => {
    const first = '11111111-1111-4111-8111-111111111111';
    const notes = Array.from({ length: 30 }, (_, index) => ({
      entry: `20260101T0000${10 + index}Z`,
      description: `note ${index}`,
    }));
    const home = scratch().taskwarrior([
      { uuid: first, description: 'lay bricks', annotations: notes },
      { description: 'paint wall', depends: [first] },
    ]);
    const ui = await mountApp(home);
    await ui.does(ENTER, 'Task 1', 'note 0');
    await ui.does('G', /Blocks[\s\S]*paint wall/, /blocking +1.00 × 8 +8.00/);
    await ui.does(`${ESC}j${ENTER}`, /Waits for[\s\S]*lay bricks/);
    expect(home.tasks('status:pending')).toHaveLength(2);
  });

  it('never runs or submits pasted text', async () => {
    const home = scratch().taskwarrior(['keep']);
    const ui = await mountApp(home);
    await ui.does(paste('buy rice\ndq'), 'Pasted text is ignored');
    await ui.does(`a${paste('buy rice\ndq')}`, 'buy rice↵dq', '2 tasks, one for each line');
    expect(home.tasks()).toMatchObject([{ status: 'pending' }]);
    await ui.does(ENTER, 'Add 2 tasks to Taskwarrior?');
    await ui.does('y', 'Added 2 tasks');
    expect(home.tasks().map(({ description }) => description)).toEqual(['keep', 'buy rice', 'dq']);
  });

  it('keeps the rows of the terms before one that is half typed', async () => {
    const ui = await mountApp(scratch({ 'project.txt': '^[ ] post ^@office\n^[ ] mow\n' }));
    await ui.does('/+office due.bef', '“due.bef” finds nothing so far; tab completes it', '1/1');
    await ui.does('ore:', 'needs a value', /post.*office/, '1/1');
    await ui.does('mon', 'No task matches');
  });

  it('follows outside changes without polling', async () => {
    const home = scratch({ 'project.txt': '' }).taskwarrior(['first']);
    home.spy('task');
    const ui = await mountApp(home);
    await ui.does(`:reload${ENTER}`, 'Reloaded');
    const calls = home.calls('task').length;
    home.write('project.txt', '^[ ] from the editor\n');
    await ui.sees('from the editor');
    await ui.does('jkjk', '1/2');
    expect(home.calls('task')).toHaveLength(calls);
    home.task('add', 'from', 'outside');
    await ui.sees('from outside');
  });

  it('names a source that fails, and goes on with the others', async () => {
    const home = scratch({ 'project.txt': '^[ ] still here\n' }).taskwarrior([], 'include /no/such/file');
    const ui = await mountApp(home);
    await ui.sees(/✗ Taskwarrior: .*include/, 'still here');
  });

  it('starts with a UDA that has no type', async () => {
    await (await mountApp(scratch().taskwarrior(['fine'], 'uda.ghost.label=Ghost'))).sees('fine');
  });

  it.each([true, false])('works in an empty home and makes no taskrc (task on PATH: %s)', async (hasTask) => {
    const home = scratch();
    if (!hasTask) home.only();
    const ui = await mountApp(home);
    await ui.does(`afirst +one${ENTER}`, 'Added “first”');
    await ui.does('d', 'Completed “first”');
    expect(home.read('.local/share/ptui/project.txt')).toBe('^[x] first ^@one\n');
    expect([existsSync(home.path('.taskrc')), existsSync(home.path('.task'))]).toEqual([false, false]);
  });
});
