import { afterEach, expect, it, vi } from 'vitest';
import { initialData } from '../../src/services/data.ts';
import { DataStore, wholeText } from '../../src/services/store.ts';
import { loadConfig } from '../../src/system/config.ts';

const { config } = await loadConfig();
const newStore = () => new DataStore(initialData(config));

afterEach(() => vi.useRealTimers());

it('leaves the old state alone, and tells listeners until they leave', () => {
  const store = newStore();
  const [before, seen] = [store.state, []];
  const leave = store.subscribe(() => seen.push(store.state.inbox));
  store.set({ inbox: 'a' });
  leave();
  store.set({ inbox: 'b' });
  expect([before.inbox, seen, store.state.inbox]).toEqual([undefined, ['a'], 'b']);
});

it('takes news away at the next key, and an error only once it could be read', () => {
  vi.useFakeTimers();
  const store = newStore();
  store.say('Saved');
  store.dismissMessages();
  expect(store.state.messages.current).toBeUndefined();
  store.complain(new Error('No room'));
  store.dismissMessages();
  expect(store.state.messages.current).toMatchObject({ kind: 'error', text: 'No room' });
  vi.advanceTimersByTime(3001);
  store.dismissMessages();
  expect(store.state.messages.current).toBeUndefined();
  expect(store.state.messages.log.map(({ text }) => text)).toEqual(['Saved', 'No room']);
});

it('keeps an alert, once, under later messages until a key follows', () => {
  vi.useFakeTimers();
  const store = newStore();
  store.alert('Refused');
  store.alert('Refused', 'm tries again');
  store.say('Saved');
  vi.advanceTimersByTime(60_000);
  expect(store.state.messages.alerts.map(wholeText)).toEqual(['Refused · m tries again']);
  store.dismissMessages();
  expect(store.state.messages.alerts).toEqual([]);
});

it('keeps only the latest messages', () => {
  const store = newStore();
  for (let number = 1; number <= 500; number++) store.say(`${number}`);
  expect(store.state.messages.log.length).toBeLessThan(250);
  expect(store.state.messages.log.at(-1).text).toBe('500');
});

it('is busy until the last work of a name has ended, even by failing', async () => {
  const store = newStore();
  let fail;
  const slow = store.whileBusy(
    'syncing',
    () =>
      new Promise((_, reject) => {
        fail = reject;
      }),
  );
  expect(await store.whileBusy('syncing', async () => 7)).toBe(7);
  expect(store.state.busy).toEqual(['syncing']);
  fail(new Error('offline'));
  await expect(slow).rejects.toThrow('offline');
  expect(store.state.busy).toEqual([]);
});
