import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { ENTER } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';
import { describeWith } from '../support/tools.ts';

describeWith(['task', 'git'], 'a plan', () => {
  it('moves a task between sources as one step, asking before it drops anything', async () => {
    const plan = '^/ Ada ^#ada\n^[ ] paint ^>#ada ^@door ^!2031-03-10\n     two coats\n';
    const home = scratch({ 'flat.project.txt': plan }).taskwarrior();
    const ui = await mountApp(home);
    await ui.does(`gmTaskw${ENTER}`, 'This would be dropped', 'Taskwarrior has no assignees');
    await ui.does('y', 'Moved “paint” to Taskwarrior');
    expect(home.tasks()).toMatchObject([
      { project: 'flat', tags: ['door'], due: '20310310T000000Z', annotations: [{ description: 'two coats' }] },
    ]);
    expect(home.read('flat.project.txt')).toBe('^/ Ada ^#ada\n');
    await ui.does(`gmflat${ENTER}y`, 'Moved “paint” to flat.project.txt');
    expect([home.read('flat.project.txt'), home.tasks()[0].status]).toEqual([
      '^/ Ada ^#ada\n^[ ] paint ^@door ^!2031-03-10\n     two coats\n',
      'deleted',
    ]);
    await ui.does('uu', 'Undone: Moved “paint” to Taskwarrior');
    expect([home.read('flat.project.txt'), home.tasks()]).toEqual([plan, []]);

    home.script('.task/hooks/on-add', 'cat; echo "no new tasks"; exit 1');
    await ui.does(`gmTaskw${ENTER}y`, 'no new tasks');
    expect(home.read('flat.project.txt')).toBe(plan);
  });
});
