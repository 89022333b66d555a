import { expect, it } from 'vitest';
import { compactUtc, DAY } from '../../src/model/dates.ts';
import { scratch } from '../support/home.ts';
import { ENTER } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';

const STATE = '.local/state/ptui/state.json';

it('reviews a file’s tasks without writing to it, takes a mark back, and resumes in a later run', async () => {
  const plan = '^[ ] paint\n^[ ] paint\n^[ ] sand\n^[ ] sweep\n^[ ] oil\n^[x] buy\n';
  const home = scratch({ 'shed.project.txt': plan, [STATE]: '{"version":1,"reviews":{"old":1}}' });
  let ui = await mountApp(home, ['shed.project.txt']);
  await ui.does('gr', 'Review 1 of 5', 'enter reviewed', 'space skip');
  await ui.does(ENTER, 'Review 2 of 5', 'Reviewed “paint” · u undoes');
  await ui.does('u', 'Review 1 of 5');
  await ui.does(`${ENTER} ${ENTER}`, 'Review 4 of 5');
  expect(home.read('shed.project.txt')).toBe(plan);
  await ui.does(`K>well${ENTER}`, 'Review 3 of 5', 'sand well');
  await ui.does(`${ENTER}d`, 'Review 5 of 5');
  await ui.does('u', 'Review 4 of 5');
  await ui.does('e', 'save');
  await ui.does('\x1b', 'Review 4 of 5');
  await ui.does('dq', 'Left the review: 2 reviewed, 1 completed, 1 skipped');
  await ui.close();
  expect(JSON.parse(home.read(STATE)).reviews).not.toHaveProperty('old');
  ui = await mountApp(home, ['shed.project.txt']);
  await ui.does('gr', 'Review 1 of 2');
  await ui.does(ENTER + ENTER, 'Review finished', '2 tasks: 2 reviewed');
  await ui.does('qgr', 'Nothing to review');
});

it('defines what tasksh would, and then leaves its report empty', async () => {
  const home = scratch().taskwarrior(
    [
      { description: 'waiting', wait: compactUtc(Date.now() + 9 * DAY) },
      { description: 'out of context', tags: ['work'] },
    ],
    'context.home.read=-work\ncontext=home',
  );
  const ui = await mountApp(home);
  await ui.does('gr', 'Define the “reviewed” UDA and the “_reviewed” report');
  await ui.does('y', 'Review 1 of 1');
  await ui.does(ENTER, '1 task: 1 reviewed');
  expect(home.stored('waiting').reviewed).toMatch(/^\d{8}T/);
  expect(home.read('.taskrc')).toContain(
    'report._reviewed.filter=( reviewed.none: or reviewed.before:now-6days ) and ( +PENDING or +WAITING )\n',
  );
  await ui.does('qgr', 'Nothing to review in this context');
});

it('stays on a task that moves to another source, and back', async () => {
  const files = { 'a.project.txt': '^[ ] paint\n^[ ] sand\n', 'b.project.txt': '' };
  const ui = await mountApp(scratch(files), Object.keys(files));
  await ui.does('gr', 'Review 1 of 2');
  await ui.does(`:MoveToSource b.project.txt${ENTER}`, 'Moved', /File +b\.project/, 'Review 1 of 2');
  await ui.does('u', 'Undone', /File +a\.project/, 'Review 1 of 2');
  await ui.does(`${ENTER} `, '2 tasks: 1 reviewed, 1 skipped');
});

it('remembers Taskwarrior’s reviews itself if the taskrc is to stay as it is', async () => {
  const home = scratch().taskwarrior([{ description: 'paint' }]);
  const taskrc = home.read('.taskrc');
  const ui = await mountApp(home);
  await ui.does(`grn${ENTER}`, '1 task: 1 reviewed');
  await ui.does('qgrn', 'Nothing to review');
  expect([home.read('.taskrc'), home.stored('paint').reviewed]).toEqual([taskrc, undefined]);
});

it('keeps the commands of one key to the task that is under review', async () => {
  const bindings = { f: { do: ['MarkReviewed', ['Append', 'seen']] }, F: { do: ['Done', 'MarkReviewed'] } };
  const home = scratch({
    'shed.project.txt': '^[ ] paint\n^[ ] sand\n^[ ] sweep\n^[ ] oil\n',
    '.config/ptui/keymap.json': JSON.stringify([{ context: 'Review', bindings }]),
  });
  const ui = await mountApp(home, ['shed.project.txt']);
  await ui.does('gr', 'Review 1 of 4');
  await ui.does('fFq', 'Left the review: 1 reviewed, 1 completed ·');
  await expect.poll(() => home.read('shed.project.txt')).toBe('^[ ] paint seen\n^[x] sand\n^[ ] sweep\n^[ ] oil\n');
});
