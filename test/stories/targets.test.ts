import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { ctrl, DOWN, ENTER, ESC, openApp } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

const PLAN = '^[ ] paint\n^[ ] sand\n^[ ] milk\n^[ ] sweep\n';

describeWith(['tmux', 'task'], 'what an edit lands on', () => {
  it('is every marked task, also those that the filter now hides', async () => {
    const home = scratch({ 'project.txt': PLAN });
    const ui = await openApp(home);
    await ui.does(`/paint${ENTER} /sand${ENTER} /milk${ENTER}`, '2 marked (2 not listed)');
    await ui.does('d', 'Completed 2 tasks');
    expect(home.read('project.txt')).toBe('^[x] paint\n^[x] sand\n^[ ] milk\n^[ ] sweep\n');
  });

  it('repeats only the last edit that was made', async () => {
    const home = scratch({ 'project.txt': PLAN });
    const ui = await openApp(home);
    await ui.does(`t+a${ENTER}Vxn${ESC}G.`, 'Tagged “sweep”');
    await ui.does(`xE${ENTER}!${ENTER}${ctrl('s')}`, 'Saved');
    await ui.does('.', 'There is no last edit that can be repeated');
    expect(home.exported()).toHaveLength(3);
  });

  it('is never a milestone for on hold', async () => {
    const ui = await openApp(scratch({ 'project.txt': '^[M] ready ^*2099-01-01\n' }), ['--report', 'all']);
    await ui.does('!', 'A milestone cannot be put on hold');
  });

  it('is one instance or the series, as answered, when the form is saved', async () => {
    const home = scratch().taskwarrior([], 'recurrence.limit=2');
    home.task('add', 'gym', 'due:tomorrow', 'recur:weekly');
    const ui = await openApp(home);
    await ui.sees('1/2');
    await ui.does(`E${DOWN}${ENTER}health${ENTER}${ctrl('s')}`, 'This one or all?');
    await ui.does('a', 'Saved 3 tasks');
    expect(home.tasks().map(({ project }) => project)).toEqual(['health', 'health', 'health']);
  });

  it('stays selected in the calendar when its move is undone', async () => {
    const ui = await openApp(scratch({ 'project.txt': '' }));
    await ui.does(`gcapay${ENTER}L.`, 'Rescheduled');
    await ui.does('uu', 'Undone', /▶.*pay/);
  });
});
