import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { ENTER } from '../support/keys.ts';
import { openApp } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

const WIDE = { columns: 160, rows: 40 };
/** Keys that leave the cursor on a task, with no filter. */
const goTo = (name) => `/${name}${ENTER}/${ENTER}`;

describeWith(['task', 'tmux', 'patch'], 'a stage that is applied in part', () => {
  it('takes no task from its origin before it has arrived, by script or by applying', async () => {
    const plan = '^[ ] BAD\n';
    const home = scratch({ 'flat.project.txt': plan }).taskwarrior(['good']);
    home.refusing('on-add', 'BAD');
    const ui = await openApp(home, [], WIDE);
    const move = (name, to) => `${goTo(name)}gm${to}${ENTER}`;
    await ui.does(`gs${move('good', 'flat')}${move('BAD', 'Task')}Cy`, '4 staged', 'Copied');
    expect(() => home.sh(ui.tmux('show-buffer'))).toThrow('refused');
    expect([home.read('flat.project.txt'), home.stored('good').status]).toEqual([plan, 'pending']);
    await ui.does(ENTER, 'still staged');
    expect([home.read('flat.project.txt'), home.stored('good').status]).toEqual([`${plan}^[ ] good\n`, 'pending']);
  });
});
