import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { ENTER } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';
import { describeWith } from '../support/tools.ts';

const STATE = '.local/share/egt/project-shed.json';

describeWith(['task', 'git'], 'an egt project', () => {
  it('promotes under a number that the record does not hold for another task', async () => {
    const record = { tasks: { ids: { 1: crypto.randomUUID() } } };
    const home = scratch({ 'shed.egt': ' - saw\n', [STATE]: JSON.stringify(record) }).taskwarrior();
    await (await mountApp(home)).does('gP', 'Promoted');
    expect(JSON.parse(home.read(STATE)).tasks.ids).toEqual({ ...record.tasks.ids, 2: home.stored('saw').uuid });
  });

  it('tells of sub-bullets that are left behind, and refuses text that would read as a status', async () => {
    const ui = await mountApp(scratch({ 'shed.egt': ' - roof\n - door\n    - hinges\n' }), [], { columns: 160 });
    await ui.does('jd', 'What stood under “door” stays in the file');
    await ui.does(`a[completed] thing${ENTER}`, '✗ In an egt file, a status in brackets');
  });
});
