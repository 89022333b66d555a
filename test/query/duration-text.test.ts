import fc from 'fast-check';
import { expect, it } from 'vitest';
import { columnText } from '../../src/query/column-text.ts';
import { isoDuration } from '../../src/query/duration.ts';
import { displayText, editableText, parseValue } from '../../src/query/field-value.ts';
import { scopeWith, task } from '../support/tasks.ts';

const scope = scopeWith([task('walk', { span: 'PT90M', recur: 'weekly' })], { 'uda.span.type': 'duration' });

it.each([
  ['span', 'PT3H', '3h'],
  ['span', 'PT90M', '1h 30m'],
  ['span', 'P2DT4H5S', '2d 4h 5s'],
  ['span', 'PT0S', '0s'],
  ['span', 'Plenty', 'Plenty'],
  ['effort', '1d4h', '1d 4h'],
  ['recur', 'P7D', '7d'],
  ['recur', 'weekly', 'weekly'],
  ['description', 'PT3H', 'PT3H'],
])('shows the %s %s as %s', (name, value, text) => expect(displayText(name, value, scope)).toBe(text));

it('keeps the form of task in a column that names a style', () => {
  const cell = (attribute, style) => columnText({ attribute, style }, 'Y-M-D', scope)(scope.board.tasks[0]);
  expect([cell('span', ''), cell('span', 'iso')]).toEqual(['1h 30m', 'PT1H30M']);
  expect([cell('recur', ''), cell('recur', 'duration')]).toEqual(['weekly', 'P7D']);
});

it('offers a duration for editing as text that reads back the same', () => {
  expect(['PT3H', 'PT30M'].map((value) => editableText('span', value, scope))).toEqual(['3h', '30min']);
  const attribute = scope.settings.attributes.get('span');
  fc.assert(
    fc.property(fc.nat(5000), fc.constantFrom(1, 60, 3600, 86_400), (amount, seconds) => {
      const value = isoDuration(amount * seconds * 1000);
      expect(parseValue(editableText('span', value, scope), attribute, {}, { start: 0, end: 0 }, scope)).toBe(value);
    }),
  );
});
