import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { ENTER } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';

const CLEAR = '\x15';

it('renames a tag where no link depends on it, and lists the rest first', async () => {
  const free = '^/ Ada ^@diy\n^[ ] paint ^@diy ^@x ^>@diy\n^[x] sand ^@diy ^@home\n';
  const linked = '^[ ] dig ^@diy\n^[ ] plant ^<@diy\n';
  const files = { 'a.project.txt': free, 'b.project.txt': linked, 'c.egt': 'Name: c\nTags: diy\n\n2020\n\n - idea\n' };
  const home = scratch(files);
  const ui = await mountApp(home, Object.keys(files));
  await ui.does('\t\t m', 'Rename tag “diy” to');
  await ui.does(`${CLEAR}two words${ENTER}`, 'A tag is one word');
  await ui.does(
    `${CLEAR}home${ENTER}`,
    'in 2 tasks?',
    'merged',
    '(1 finished)',
    /wait for @diy: b/,
    /file can do it: c/,
  );
  await ui.does('y', 'Renamed tag “diy” to “home” in 2 tasks', 'paint');
  expect(ui.screen()).not.toContain('dig');
  expect(home.read('a.project.txt')).toMatch(/^\^\/ Ada \^@diy\n.*paint(?!.*\^@diy).*\^>@diy.*\n.*sand \^@home\n$/);
  expect(home.read('b.project.txt')).toBe(linked);
  await ui.does('u', 'dig');
  expect(home.read('a.project.txt')).toBe(free);
});

it('renames a project with its children, history and templates, as one step', async () => {
  const past = { entry: '20200101T000000Z', end: '20200102T000000Z' };
  const home = scratch({ 'a.project.txt': '^[ ] deploy ^@project:work.web\n' }).taskwarrior(
    [
      { description: 'open', project: 'work' },
      { description: 'old', project: 'work.web', status: 'completed', ...past },
      { description: 'weekly', project: 'work', status: 'recurring', recur: 'weekly', due: '20370101T000000Z' },
      { description: 'other', project: 'workshop' },
    ],
    'context.office.read=project:work\ncontext.shop.read=project:workshop',
  );
  const projects = () =>
    home
      .tasks()
      .map(({ project }) => project)
      .sort();
  const ui = await mountApp(home, ['a.project.txt']);
  await ui.does('\tjjm', 'Rename project “work” to');
  await ui.does(`${CLEAR}job${ENTER}`, '4 in Taskwarrior (1 finished)', /taskrc: context office +│/);
  await ui.does('y', 'Renamed project “work” to “job” in 5 tasks', 'deploy');
  expect(projects()).toEqual(['job', 'job', 'job', 'job.web', 'workshop']);
  expect(home.read('a.project.txt')).toBe('^[ ] deploy ^@project:job.web\n');
  await ui.does('u', 'Undone', 'deploy');
  expect(projects()).toEqual(['work', 'work', 'work', 'work.web', 'workshop']);
});
