import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { ENTER } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';

it('keeps a refused subtask for its own task, and does not offer again one that was stored', async () => {
  const home = scratch().taskwarrior([{ description: 'locked', priority: 'H' }, { description: 'other' }]);
  home.refusing('on-add', 'bad');
  home.refusing('on-modify', 'locked');
  const ui = await mountApp(home);
  await ui.does(`Ibad${ENTER}`, 'brings back');
  await ui.does(`jIgood${ENTER}`, 'Added “good” under “other”');
  await ui.does(`/locked${ENTER}I`, 'Add a subtask to “locked”', '“bad”');
  await ui.does(`\x15loose${ENTER}`, 'Added “loose” with no dependency');
  await ui.does('Inext', '│ next ');
  expect(home.stored('locked').depends).toBeUndefined();
});
