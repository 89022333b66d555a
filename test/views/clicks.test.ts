import { expect, it } from 'vitest';
import { layoutOf } from '../../src/state/layout.ts';
import { NOW } from '../support/tasks.ts';
import { ENTER, FIVE, opened, planOf, todayIs } from './driving.ts';

todayIs(NOW);

const CHAIN = { 'project.txt': planOf('first ^#a ^~1d', 'second ^<#a ^~1d') };

it.each(['gt', 'gd', 'gdB', 'gp'])('selects a task after %s, and opens it at the second click', async (keys) => {
  const { press, click, selected, overlay } = await opened(CHAIN);
  press(keys);
  const other = selected() === 'first' ? 'second' : 'first';
  click(other);
  expect([selected(), overlay()]).toEqual([other, undefined]);
  click(other);
  expect(overlay()).toMatchObject({ kind: 'page', subject: { of: 'task' } });
});

it('finds the row in a list that has scrolled', async () => {
  const { press, click, selected, pane } = await opened(FIVE, { rows: 8 });
  press('G');
  expect(pane()).not.toContain('ant');
  click('dog');
  expect(selected()).toBe('dog');
});

it('does nothing below the last row, or behind a modal', async () => {
  const { press, click, clickPane, clickTab, selected, state } = await opened();
  clickPane(5, 15);
  expect([selected(), state().overlays]).toEqual(['ant', []]);
  press(ENTER);
  click('dog');
  clickTab('Plan');
  expect([selected(), state().view.name]).toEqual(['ant', 'tasks']);
});

it('sorts by the column whose header is clicked', async () => {
  const { click, listed } = await opened({ 'project.txt': planOf('bee', 'cat', 'ant') });
  click('Description');
  expect(listed()).toEqual(['ant', 'bee', 'cat']);
  click('Description');
  expect(listed()).toEqual(['cat', 'bee', 'ant']);
});

it('narrows to the project that is clicked', async () => {
  const { clickAt, state, listed } = await opened({ 'a.egt': ' - saw\n', 'b.egt': ' - weed\n' });
  clickAt(4, layoutOf(state()).projects.y + 3);
  expect([state().focus, listed()]).toEqual(['projects', ['weed']]);
});

it('moves three rows with the wheel', async () => {
  const { press, selected } = await opened();
  press('\x1b[<65;50;10M');
  expect(selected()).toBe('dog');
});

it('goes to a day of the calendar, also from one without tasks', async () => {
  const { press, click, listed, overlay } = await opened({ 'project.txt': planOf('pay ^!2026-03-19') });
  press('gc');
  expect(listed()).toEqual([]);
  click('19');
  expect([listed(), overlay()]).toEqual([['pay'], undefined]);
});
