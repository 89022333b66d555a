import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { mountApp } from '../support/mounted.ts';
import { describeWith } from '../support/tools.ts';

describeWith(['task'], 'the columns of a report', () => {
  it('keep blank labels blank, and are not cut while there is room', async () => {
    const tags = ['a_rather_long_first_tag', 'a_rather_long_second_tag', 'a_rather_long_third_tag'];
    const rc = 'report.next.columns=id,tags,description\nreport.next.labels=,,Text';
    const home = scratch().taskwarrior([{ description: 'ant', tags }], rc);
    const ui = await mountApp(home, ['--view', 'tasks'], { columns: 240 });
    await expect.poll(() => ui.screen()).toContain(`${tags.join(' ')}  ant`);
    expect(ui.screen()).toMatch(/│ +Text +│/);
  });
});
