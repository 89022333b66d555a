import { expect, it } from 'vitest';
import { deleted, inserted, MOTIONS, transposed } from '../../src/text/line-editing.ts';

// `|` stands for the cursor.
const read = (text) => ({ text: text.replace('|', ''), cursor: text.indexOf('|') });
const shown = ({ text, cursor }) => `${text.slice(0, cursor)}|${text.slice(cursor)}`;

it.each([
  ['left', 'a👨‍👩‍👧|', 'a|👨‍👩‍👧'],
  ['left', '|a', '|a'],
  ['right', '|e\u0301x', 'e\u0301|x'],
  ['right', 'a|', 'a|'],
  ['wordLeft', 'due:größe  |', 'due:|größe  '],
  ['wordRight', 'a| +tag b', 'a +tag| b'],
  ['blankLeft', 'a due:today |', 'a |due:today '],
  ['start', 'ab|c', '|abc'],
  ['end', 'a|bc', 'abc|'],
])('moves %s from %s', (motion, before, after) => {
  const line = read(before);
  expect(shown({ ...line, cursor: MOTIONS[motion](line) })).toBe(after);
});

it('inserts at the cursor, or in the place of what is being completed', () => {
  expect(shown(inserted(read('a|c'), 'b'))).toBe('ab|c');
  expect(shown(inserted(read('x pro| y'), 'project:', 2))).toBe('x project:| y');
});

it('remembers a kill through single deletions and kills of nothing', () => {
  const killed = deleted(read('one two|'), MOTIONS.wordLeft);
  expect([shown(killed), killed.killed]).toEqual(['one |', 'two']);
  const later = deleted(deleted(killed, MOTIONS.left), MOTIONS.end);
  expect([shown(later), later.killed]).toEqual(['one|', 'two']);
});

it.each([
  ['a|bc', 'ba|c'],
  ['ab|', 'ba|'],
  ['a🙂|', '🙂a|'],
  ['|ab', '|ab'],
  ['a|', 'a|'],
])('transposes %s to %s', (before, after) => {
  expect(shown(transposed(read(before)))).toBe(after);
});
