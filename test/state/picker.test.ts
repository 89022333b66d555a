import { expect, it } from 'vitest';
import { namedChoice, pickerChoices } from '../../src/state/picker.ts';
import { lineOf } from '../../src/text/line-editing.ts';

const CHOICES = [
  { label: 'Redo', obstacle: 'Nothing to redo' },
  { label: 'RedoEverything' },
  { label: 'Delete', detail: 'Throw the task away', keys: 'x, del' },
  { label: 'Export' },
];

const pickerWith = (text, more) => ({ kind: 'picker', choices: CHOICES, line: lineOf(text), ...more });

function ranked(text, more = {}) {
  const picker = pickerWith(text, more);
  return pickerChoices({ overlays: [picker] }, picker).map(({ label }) => label);
}

it.each([
  ['keeps the order until something is typed', ' ', ['Redo', 'RedoEverything', 'Delete', 'Export']],
  ['puts what cannot run last', 'red', ['RedoEverything', 'Redo']],
  ['puts a whole name first, even if it cannot run', 'redo', ['Redo', 'RedoEverything']],
  ['searches the details', 'throw', ['Delete']],
  ['offers nothing if nothing is alike', 'zzz', []],
])('%s', (_, text, labels) => {
  expect(ranked(text)).toEqual(labels);
});

it('puts the choice that has the typed key first', () => {
  expect(ranked('x')[0]).toBe('Delete');
});

it('takes what follows a whole name as its argument, if the picker has arguments', () => {
  expect(ranked('export to a file', { takesArgument: true })).toEqual(['Export']);
  expect(namedChoice(pickerWith('export to a file', { takesArgument: true }))).toEqual([CHOICES[3], 'to a file']);
  expect(namedChoice(pickerWith('export to a file'))).toBeUndefined();
});
