import { expect, it } from 'vitest';
import { goToTask } from '../../src/commands/navigation.ts';
import { rowsOf } from '../../src/state/rows.ts';
import { ENTER, FIVE, opened, planOf } from './driving.ts';

async function graph(files = { 'project.txt': planOf('dig ^#d', 'pour ^<#d', 'ant', 'bee') }) {
  const ui = await opened(files);
  ui.press('gd');
  return { ...ui, drawn: () => ui.listed().sort() };
}

it('leaves out tasks without links until asked, and says so', async () => {
  const { press, drawn, footnote } = await graph();
  expect([drawn(), footnote()]).toEqual([['dig', 'pour'], expect.stringContaining('z u shows 2 unlinked')]);
  press('zu');
  expect([drawn(), footnote()]).toEqual([['ant', 'bee', 'dig', 'pour'], expect.stringContaining('z u hides')]);
});

it('says how to make the first link, and that works', async () => {
  const { press, pane, drawn } = await graph(FIVE);
  expect(pane()).toMatch(/No task waits for another yet[\s\S]*z u shows 5 tasks[\s\S]*i on a task/);
  press('zuilizu');
  expect(drawn()).toEqual(['ant', 'bee']);
});

it.each([
  ['a new task', `acat${ENTER}`, ['cat', 'dig', 'pour']],
  ['a staged task', `gsacat${ENTER}`, ['cat', 'dig', 'pour']],
  ['both ends of a link that was cut', 'hili', ['dig', 'pour']],
  ['what waited for a completed task', 'hd', ['pour']],
])('keeps %s in view', async (_, keys, expected) => {
  const { press, settle, drawn } = await graph();
  press(keys);
  await settle();
  expect(drawn()).toEqual(expected);
});

it('draws a task without links when it is gone to', async () => {
  const { app, state, selected, drawn } = await graph();
  goToTask(app, rowsOf(state()).find(({ fields }) => fields.description === 'bee').uuid);
  expect([selected(), drawn()]).toEqual(['bee', ['bee', 'dig', 'pour']]);
});
