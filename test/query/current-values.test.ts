import fc from 'fast-check';
import { expect, it } from 'vitest';
import { completeWord } from '../../src/query/completion.ts';
import { currentValues, editsOnly, lineWith } from '../../src/query/current-values.ts';
import { patchFor } from '../../src/query/modification.ts';
import { parseModification } from '../../src/query/modification-parser.ts';
import { scopeWith, task } from '../support/tasks.ts';

const scope = scopeWith();
const due = new Date(2031, 2, 10, 9, 30, 15).getTime();

function written(fields, edit) {
  const current = currentValues(fields, scope);
  const text = editsOnly(edit(lineWith(current)), current, scope.settings);
  return patchFor(parseModification(text, 'modify', scope.settings), fields, scope);
}

it('writes nothing for an unchanged line, and only an added tag, whatever the values hold', () => {
  const parts = ['a', ' ', ' ', "'", '"', 'due:', 'x:', '+x', '-y', '--', '/', '\n', '5pm', 'project:', '\\'];
  const text = fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 8 }).map((it) => it.join(''));
  fc.assert(
    fc.property(text, text, text, (description, project, tag) => {
      fc.pre(description.trim() !== '');
      const { fields } = task(description, { project, tags: [tag], due });
      expect(written(fields, (line) => line)).toEqual({});
      expect(written(fields, (line) => `+new ${line}`)).toEqual({ tags: [tag, 'new'] });
    }),
    { numRuns: 300 },
  );
});

it.each([
  ['Ada', 'Bo', { description: 'call Bo' }],
  ['Garden', 'Yard', { project: 'Back Yard' }],
  [' +home', '', { tags: ['phone'] }],
  [' priority:H', '', { priority: undefined }],
  ['priority:H', 'priority:', { priority: undefined }],
  ['call Ada ', '', {}],
])('writes only the change of %j to %j', (from, to, patch) => {
  const { fields } = task('call Ada', { project: 'Back Garden', priority: 'H', tags: ['home', 'phone'], due });
  expect(written(fields, (line) => line.replace(from, to))).toStrictEqual(patch);
});

it('refuses a stray word, which would replace a description in quotes', () => {
  expect(() => written(task('say +1 or +x').fields, (line) => `${line} oops`)).toThrow('“oops” is outside');
});

it('completes projects and tags by any part, those that begin with it first', () => {
  const known = scopeWith(['bakery.web', 'website', 'home'].map((it) => task(it, { project: it, tags: [`${it}s`] })));
  const offered = (text) => completeWord(text, 'filter', known).candidates;
  expect(offered('project:web')).toEqual(['website', 'bakery.web']);
  expect(offered('project:bkw')).toEqual(['bakery.web']);
  expect(offered('+site')).toEqual(['websites']);
});
