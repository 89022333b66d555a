import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { columnText } from '../../src/query/column-text.ts';
import { isoDuration } from '../../src/query/duration.ts';
import { displayText, editableText, parseValue } from '../../src/query/field-value.ts';
import { patchFor } from '../../src/query/modification.ts';
import { parseModification } from '../../src/query/modification-parser.ts';
import { parsePostponement } from '../../src/query/postponement.ts';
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

describe('a duration as it is shown', () => {
  const modified = (line, settings = scope.settings) =>
    patchFor(
      parseModification(line, 'modify', settings),
      { description: 'walk', status: 'pending' },
      { ...scope, settings },
    );

  it.each([
    ['span:1h 30m', { span: 'PT1H30M' }],
    ['span:2d 4h 5s +far', { span: 'P2DT4H5S', tags: ['far'] }],
    ['span:30m', { span: 'P900D' }],
    ['effort:1d 4h', { effort: '1d4h' }],
    ['effort:1h 30min', { effort: '1h30m' }],
    ['effort:1h 3d print', { effort: '1h', description: '3d print' }],
  ])('can be typed: %s', (line, patch) => expect(modified(line)).toEqual(patch));

  it('can postpone', () => expect(parsePostponement('1h 30m', 0, 'Y-M-D')).toEqual({ kind: 'by', length: 5_400_000 }));

  it('is not read in text that Taskwarrior reads too', () => {
    expect(modified('span:1h 30m', { ...scope.settings, hasStrictDates: true })).toEqual({
      span: 'PT1H',
      description: '30m',
    });
  });
});
