import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { mountApp } from '../support/mounted.ts';
import { describeWith } from '../support/tools.ts';

describeWith(['task'], 'a refusal', () => {
  it('stays on screen beside what a hook says of the next task', async () => {
    const home = scratch().taskwarrior(['frozen', 'free', 'third']);
    home.onModify('case "$new" in *frozen*) echo "$new"; echo "not that one"; exit 1;; esac; echo "well done"');
    const ui = await mountApp(home);
    await ui.does('dd', 'well done');
    expect(ui.screen()).toContain('✗ not that one');
  });
});
