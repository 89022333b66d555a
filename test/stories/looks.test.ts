import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { ENTER, ESC } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';
import { describeWith } from '../support/tools.ts';

const PLAN = { 'project.txt': '^[ ] dig\n^[ ] pour ^!2020-01-01\n' };
const CONFIG = '.config/ptui/config.json';

it('dims what lies behind a popup, but not behind the filter bar', async () => {
  const ui = await mountApp(scratch(PLAN));
  const isColoured = () => /38;5;167m2020-01-01/.test(ui.screen('-e'));
  await ui.does('j', /▶ +dig/);
  expect(isColoured()).toBe(true);
  await ui.does('a', 'esc cancel');
  expect([isColoured(), ui.screen()]).toEqual([false, expect.stringContaining('2020-01-01')]);
  await ui.does(ESC, 'a add');
  await ui.does('/', 'esc cancel');
  expect(isColoured()).toBe(true);
});

it('takes a new palette while it runs', async () => {
  const home = scratch({ ...PLAN, [CONFIG]: '{}' });
  const ui = await mountApp(home);
  await ui.does('j', /▶ +dig/);
  home.write(CONFIG, '{"palette": {"overdue": 201}}');
  await expect.poll(() => ui.screen('-e'), { timeout: ui.patience }).toContain('38;5;201m2020-01-01');
});

it('puts the preview on the right if there is room, which hiding the sidebars makes', async () => {
  const ui = await mountApp(scratch(PLAN), [], { columns: 130 });
  await ui.does('zp', /│╭ Preview ─+╮\n/);
  await ui.does('zs', /^╭ \/ filter.*╮╭ Preview/m);
  await ui.does('\t', '╭ Projects');
  await ui.does(ENTER, /^╭ \/ filter/m);
  await ui.does('zs', '╭ Projects');
});

it('shows all twenty keys of help on a small screen', async () => {
  const ui = await mountApp(scratch(PLAN), [], { columns: 80, rows: 24 });
  await ui.does('?', /Tasks +a +Add a task/, /q, ctrl-c +Quit/, 'type to search all', '1/20');
});

describeWith(['task'], 'the dates of the table', () => {
  it('shows when tasks are scheduled and when they ended, in 80 columns, if any row has that date', async () => {
    const usual = { project: 'bakery.books', priority: 'H', due: '20200301T120000Z', entry: '20190101T120000Z' };
    const tasks = [
      { ...usual, description: 'File the quarterly return before it is late', scheduled: '20200115T120000Z' },
      { ...usual, description: 'Send the invoice', status: 'completed', end: '20200215T120000Z' },
    ];
    const ui = await mountApp(scratch().taskwarrior(tasks), [], { columns: 80 });
    await ui.sees(/Scheduled +Due +P /, /bakery.books +2020-01-1\d +2020-0\d-\d\d +H/);
    expect(ui.screen()).not.toContain('Ended');
    await ui.does(`/status:completed${ENTER}`, /Project +Due +Ended/, /Send the invoice.*2020-02-1\d/);
    await ui.does(`Rlist${ENTER}`, 'report list', /Send the invoice.*2020-02-1\d/);
  });
});
