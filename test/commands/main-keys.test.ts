import { expect, it } from 'vitest';
import { pickerChoices } from '../../src/state/picker.ts';
import { ENTER, FIVE, opened } from '../views/driving.ts';

async function helpAfter(keys, files = FIVE) {
  const { press, state, overlay } = await opened(files);
  press(keys);
  return pickerChoices(state(), overlay());
}

it.each([
  ['?', 'Done', 'FollowOn'],
  ['gdzu?', 'ToggleUnlinked', 'MoveUp'],
  ['gc?', 'NextDay', 'FollowOn'],
  ['a\x1bOP', 'Submit', 'Done'],
])('opens after %j on at most twenty keys in groups, with %s and without %s', async (keys, wanted, other) => {
  const choices = await helpAfter(keys);
  const names = choices.map(({ detail }) => detail);
  expect(names).toContain(wanted);
  expect(names).not.toContain(other);
  expect(choices.length).toBeLessThanOrEqual(20);
  expect(choices.filter((choice) => choice.keys === '')).toEqual([]);
  const headings = choices.map(({ group }) => group).filter((group, index, all) => group !== all[index - 1]);
  expect(headings).toEqual([...new Set(headings)]);
});

it('follows the user’s keymap', async () => {
  const keymap = JSON.stringify([{ context: 'Table', bindings: { d: null, Z: 'Done', a: null } }]);
  const choices = await helpAfter('?', { ...FIVE, '.config/ptui/keymap.json': keymap });
  expect(choices.filter(({ detail }) => /^(Done|Add)$/.test(detail))).toMatchObject([{ detail: 'Done', keys: 'Z' }]);
});

it('searches and runs the rest', async () => {
  const { press, state } = await opened();
  press(`?preview pane${ENTER}`);
  expect(state().panes.showsPreview).toBe(true);
});
