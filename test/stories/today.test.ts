import { expect, it } from 'vitest';
import { compactUtc, DAY, HOUR } from '../../src/model/dates.ts';
import { scratch } from '../support/home.ts';
import { ENTER } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';
import { todayIs } from '../views/driving.ts';

// Noon of the real day, which `task` goes by.
const NOON = Math.floor(Date.now() / DAY) * DAY + 12 * HOUR;
const at = (hours) => compactUtc(NOON + hours * HOUR);
todayIs(NOON);

it('shows the day from Taskwarrior in time order, and catches up on a recurring task', async () => {
  const home = scratch().taskwarrior(
    [
      { description: 'dentist', scheduled: at(3.5), tags: ['me'] },
      { description: 'stand-up', due: at(-3) },
      { description: 'hidden by the context', due: at(1), tags: ['work'] },
      { description: 'posted', status: 'completed', entry: at(-90), end: at(-12) },
      { description: 'long ago', status: 'completed', entry: at(-90), end: at(-13) },
      { description: 'ferns', status: 'recurring', recur: 'weekly', due: at(-24 * 17) },
    ],
    'context.home.read=-work\ncontext=home',
  );
  const ui = await mountApp(home, ['--view', 'today']);
  await ui.sees(
    '1 overdue · 2 today',
    /ferns ↻ ×3 +since .*\n.*Today.*\n.*stand-up +due 09:00.*\n.*dentist +15:30/,
    /Done today {2}1.*\n.*posted/,
  );
  expect(ui.screen()).not.toMatch(/long ago|hidden by/);
  const statuses = () =>
    home
      .tasks('+CHILD')
      .sort((a, b) => a.imask - b.imask)
      .map(({ status }) => status);
  await ui.does('B', 'Caught up on “ferns”: completed 1, deleted 2');
  expect(statuses()).toEqual(['deleted', 'deleted', 'completed', 'pending']);
  await ui.does('u', '×3');
  expect(statuses()).toEqual(Array(4).fill('pending'));
  await ui.does(`/+me${ENTER}n`, 'Planned for tomorrow');
  expect(home.stored('dentist').scheduled).toBe(at(27.5));
});

it('leaves the cursor in place when a task moves to those done today', async () => {
  const names = ['ant', 'bee', 'cat', 'dog', 'eel'];
  const home = scratch().taskwarrior(names.map((description, index) => ({ description, due: at(1 + index) })));
  const ui = await mountApp(home, ['--view', 'today']);
  await ui.sees(/▶.*ant/);
  await ui.does('dd', /Done today {2}2/, /▶.*cat/);
  await ui.does(`${ENTER}dJq`, /Done today {2}3/, /▶.*dog/);
  await ui.does('u', /▶.*cat/);
  await ui.does('G', '5/5');
});

it('says how many finished and waiting tasks an empty filter would find', async () => {
  const home = scratch().taskwarrior([
    'bread',
    { description: 'milk', status: 'completed', end: at(-90) },
    { description: 'more milk', wait: at(90) },
  ]);
  await (await mountApp(home)).does('/milk', 'No task matches', '1 completed and 1 waiting would');
});

it('keeps what a hook says at every edit in the log', async () => {
  const home = scratch().taskwarrior(['ant', 'bee']);
  home.script(
    '.task/hooks/on-modify',
    `read -r old; read -r new; printf '%s\\n' "$new"; echo "Backed up at $$"; echo 'Tracking "it"'`,
  );
  const ui = await mountApp(home);
  await ui.does(`>one${ENTER}`, 'Backed up');
  expect(ui.screen()).not.toContain('Tracking');
  await ui.does(`>two${ENTER}`, 'one two');
  expect(ui.screen()).not.toContain('Backed up');
  await ui.does('gL', /Backed up at \d+ · Tracking "it"/);
});

it('says why the first screen has no Taskwarrior', async () => {
  await (await mountApp(scratch())).sees('New tasks go to .local/share/ptui/project.txt', 'there is no taskrc');
});

it('reports a link that could not be opened', async () => {
  const home = scratch({ 'project.txt': '^[ ] see https://example.org/a\n' });
  home.env.BROWSER = home.script('browser', 'echo "no display" >&2; exit 3');
  await (await mountApp(home)).does(
    'o',
    'Could not open https://example.org/a: browser exited with code 3 (no display)',
  );
});
