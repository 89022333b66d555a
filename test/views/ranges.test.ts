import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { inProcess } from '../support/session.ts';
import { NOW } from '../support/tasks.ts';
import { describeWith } from '../support/tools.ts';
import { opened, planOf, todayIs } from './driving.ts';

todayIs(NOW);

const DUE = {
  'project.txt': planOf(...['cat', 'ant', 'dog', 'bee'].map((name) => `${name} ^~1d ^!2026-03-16`), 'eel ^!2026-03-17'),
};

it.each([
  ['CycleSort', 'gt', 'description'],
  ['ToggleGrouping', 'gt', undefined],
  ['ToggleArchived', 'gt', undefined],
  ['MoveDown', 'gt', undefined],
  ['ToggleTree', 'gdzuB', undefined],
  ['ToggleGraphFocus', 'gdzuB', undefined],
  ['GroupByPerson', 'gp', undefined],
  ['NextDay', 'gc', undefined],
])('%s ends a range, and keeps its tasks marked', async (command, keys, argument) => {
  const { press, run, marked, state } = await opened({ ...DUE, 'garden.egt': 'Name: garden\nArchived: yes\n' });
  press(`${keys}v`);
  run('SelectNextRow');
  const before = marked().sort();
  expect(before).toHaveLength(2);
  run(command, argument);
  expect([marked().sort(), state().selection.anchor]).toEqual([before, undefined]);
});

it('ends a range when undo turns the calendar to another day', async () => {
  const { press, run, marked, listed } = await opened(DUE);
  press('gcd');
  run('NextDay');
  press('vu');
  expect(listed()).toHaveLength(4);
  expect(marked()).toEqual(['eel']);
});

describeWith(['task'], 'a change of context', () => {
  it('ends a range', async () => {
    const home = scratch().taskwarrior([{ description: 'ant' }], 'context.home.read=+home');
    const { app, press } = await inProcess(home);
    press('v');
    app.dispatch({ command: 'PickContext', argument: 'home' });
    const { selection } = app.store.state;
    await expect.poll(() => app.store.state.context).toBeUndefined();
    expect([selection.marks.length, selection.anchor]).toEqual([1, undefined]);
  });
});
