import { expect, it } from 'vitest';
import { PersistedState } from '../../src/services/persisted-state.ts';
import { scratch } from '../support/home.ts';

const FILE = '.local/state/ptui/state.json';
const long = (index) => `${index} ${'x'.repeat(50_000)}`;

async function load() {
  const state = new PersistedState((problem) => expect.soft(problem).toBeUndefined());
  await state.load();
  return state;
}

it('drops the oldest entries of the largest history to stay small', async () => {
  const home = scratch().adopt();
  const state = await load();
  state.addToHistory('Filter', '+home');
  for (let index = 0; index < 25; index++) state.addToHistory('Annotate', long(index));
  state.addToHistory('Annotate', 'y'.repeat(1_100_000));
  await state.idle();
  expect(home.read(FILE).length).toBeLessThan(1_000_000);
  const next = await load();
  expect([next.historyOf('Filter'), next.historyOf('Annotate').at(-1) === long(24)]).toEqual([['+home'], true]);
});

it('reads a file that is too large already', async () => {
  const history = { Annotate: Array.from({ length: 25 }, (_, index) => long(index)) };
  scratch({ [FILE]: JSON.stringify({ version: 1, history, filters: { mine: '+home' } }) }).adopt();
  expect((await load()).value.filters).toEqual({ mine: '+home' });
});
