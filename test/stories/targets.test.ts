import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { ctrl, DOWN, ENTER } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';
import { describeWith } from '../support/tools.ts';

const PLAN = '^[ ] paint\n^[ ] sand\n^[ ] milk\n^[ ] sweep\n';

describeWith(['task'], 'what an edit lands on', () => {
  it('is every marked task, also those that the filter now hides', async () => {
    const home = scratch({ 'project.txt': PLAN });
    const ui = await mountApp(home);
    await ui.does(`/paint${ENTER} /sand${ENTER} /milk${ENTER}`, '2 marked (2 not listed)');
    await ui.does('d', 'Completed 2 tasks');
    expect(home.read('project.txt')).toBe('^[x] paint\n^[x] sand\n^[ ] milk\n^[ ] sweep\n');
  });

  it('is gathered by ranges and by marking all, and outlasts an edit of another task in the form', async () => {
    const ui = await mountApp(scratch({ 'project.txt': PLAN }));
    await ui.does(`vj/milk${ENTER}V/zzz${ENTER}`, '3 marked (3 not listed)');
    await ui.does(ENTER, 'No task is selected');
    await ui.does(`/sweep${ENTER}E${ENTER}!${ENTER}${ctrl('s')}`, 'Saved', '3 marked');
  });

  it('is nothing when the marked task has gone', async () => {
    const home = scratch({ 'project.txt': PLAN });
    const ui = await mountApp(home);
    await ui.does(' ', '1 marked');
    home.write('project.txt', '^[ ] sand\n');
    await ui.sees('1/1');
    await ui.does('x', 'The marked tasks are gone; esc unmarks them');
    expect(home.read('project.txt')).toBe('^[ ] sand\n');
  });

  it('moves marked tasks of other days by a day each, or all to the day picked', async () => {
    const home = scratch({ 'project.txt': '^[ ] one ^!2031-03-10\n^[ ] two ^+2031-04-20\n^[ ] three\n' });
    const ui = await mountApp(home);
    await ui.does('VgcL', 'Rescheduled 2 tasks');
    expect(home.read('project.txt')).toBe('^[ ] one ^!2031-03-11\n^[ ] two ^+2031-04-21\n^[ ] three\n');
    await ui.does(`gtVgcM${ENTER}`, 'Rescheduled 3 tasks');
    expect(new Set(home.read('project.txt').match(/\d{4}-\d\d-\d\d/g)).size).toBe(1);
  });

  it('is never a milestone for on hold', async () => {
    const ui = await mountApp(scratch({ 'project.txt': '^[M] ready ^*2099-01-01\n' }), ['--report', 'all']);
    await ui.does('!', 'A milestone cannot be put on hold');
  });

  it('is one instance or the series, as answered, when the form is saved', async () => {
    const home = scratch().taskwarrior([], 'recurrence.limit=2');
    home.task('add', 'gym', 'due:tomorrow', 'recur:weekly');
    const ui = await mountApp(home);
    await ui.sees('1/2');
    await ui.does(`E${DOWN}${ENTER}health${ENTER}${ctrl('s')}`, 'or the whole series?');
    await ui.does('a', 'Saved 3 tasks');
    expect(home.tasks().map(({ project }) => project)).toEqual(['health', 'health', 'health']);
  });

  it('stays selected in the calendar when its move is undone', async () => {
    const ui = await mountApp(scratch({ 'project.txt': '' }));
    await ui.does(`gcapay${ENTER}L.`, 'Rescheduled');
    await ui.does('uu', 'Undone', /▶.*pay/);
  });
});
