import { describe, expect, it } from 'vitest';
import { pickerChoices } from '../../src/state/picker.ts';
import { NOW } from '../support/tasks.ts';
import { ENTER, opened, planOf, textOf, todayIs } from './driving.ts';

todayIs(NOW);

describe('Postpone', () => {
  const FILES = { 'project.txt': planOf('pay ^!2026-03-16', 'mow ^!2026-03-19') };

  it('offers dates, and starts on one that the file can hold', async () => {
    const { press, state, overlay, said } = await opened(FILES);
    press('Z');
    expect(pickerChoices(state(), overlay()).map(({ row }) => textOf(row(80)))).toEqual([
      'later today   A plan holds only days',
      'tomorrow      due Tue 2026-03-17',
      'the weekend   due Sat 2026-03-21',
      'next week     due Mon 2026-03-23',
    ]);
    press(ENTER);
    expect(said()).toBe('Postponed “pay” · due Tue 2026-03-17 · u undoes');
  });

  it.each([
    [`Z2d${ENTER}G.`, '18', '21'],
    [`GZ${ENTER}`, '16', '21'],
    [`VZ1w${ENTER}`, '23', '26'],
    [`VZnext${ENTER}`, '23', '23'],
  ])('by %j writes the dates', async (keys, pay, mow) => {
    const { home, press, settle } = await opened(FILES);
    press(keys);
    await settle();
    expect(home.read('project.txt')).toBe(planOf(`pay ^!2026-03-${pay}`, `mow ^!2026-03-${mow}`));
  });

  it('keeps text that it cannot read', async () => {
    const { press, overlay, said } = await opened(FILES);
    press(`Zblursday${ENTER}`);
    expect([overlay().line.text, said()]).toEqual(['blursday', expect.stringContaining('is not a duration')]);
  });
});
