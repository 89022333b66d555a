import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { ctrl, ENTER, ESC } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';
import { describeWith } from '../support/tools.ts';

const PLAN = '^[ ] paint\n^[ ] sand\n^[ ] milk\n^[ ] sweep\n';

describeWith(['task'], 'what an edit lands on', () => {
  it('repeats only the last edit that was made', async () => {
    const home = scratch({ 'project.txt': PLAN });
    const ui = await mountApp(home);
    await ui.does(`t+a${ENTER}Vxn${ESC}G.`, 'Tagged “sweep”');
    await ui.does(`xE${ENTER}!${ENTER}${ctrl('s')}`, 'Saved');
    await ui.does('.', 'There is no last edit that can be repeated');
    expect(home.exported()).toHaveLength(3);
  });
});
