import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { openApp } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

const PLAN = '^[ ] one\n^[ ] two\n^[ ] three\n';

describeWith(['tmux'], 'keys and discovery', () => {
  it('copies to the clipboard', async () => {
    const ui = await openApp(scratch({ 'project.txt': PLAN }));
    await ui.does('vjy', 'Copied the description of 2 tasks');
    expect(ui.tmux('show-buffer')).toBe('one\ntwo');
  });
});
