import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compileFilter } from '../../src/query/filter.ts';
import { admitsFinished } from '../../src/query/filter-facts.ts';
import { parseFilter } from '../../src/query/filter-parser.ts';
import { orProblem, SyntaxProblem } from '../../src/query/problem.ts';
import { joinArguments } from '../../src/query/words.ts';
import { at, scopeWith, task } from '../support/tasks.ts';

const scope = scopeWith([
  task(
    'Buy Milk',
    { project: 'Back Garden', tags: ['a-b'], due: at('2026-03-18'), scheduled: at('2026-03-17') },
    { id: 1 },
  ),
  task('learn c++ by due', { assignees: ['Ada King'], effort: '2d' }, { id: 2 }),
  task('see https://example.org/x', { effort: '3h' }, { id: 3 }),
  task(`${'a'.repeat(5000)}!`, {}, { id: 4 }),
]);
const compile = (text, smartCase = false) =>
  orProblem(() => compileFilter(parseFilter(text, scope.settings), scope, smartCase));
const ids = (text, smartCase = false) => scope.board.tasks.filter(compile(text, smartCase).matches).map(({ id }) => id);

it.each([
  ['+a-b', [1]],
  ['c++', [2]],
  ['due', [2]],
  ['https://example.org/x', [3]],
  ['"by due"', [2]],
  ['! +a-b', [2, 3, 4]],
  ['+a-b or 3', [1, 3]],
  ["project:'Back Garden'", [1]],
  ['due.after:scheduled', [1]],
  ['due < now + 3d', [1]],
  ['assignee:ada', [2]],
  ['effort.over:9h', [2]],
  ['state:open 2-3', [2, 3]],
])('%s', (text, expected) => expect(ids(text)).toEqual(expected));

it('ignores case for lower-case words in the filter bar only', () => {
  expect([ids('milk', true), ids('MILK', true), ids('milk')]).toEqual([[1], [], []]);
});

it('ends on a pattern that would backtrack for ever', () => expect(ids('/^(a+)+$/')).toEqual([]));

it.each([
  ['+x projekt:a', 'projekt:a', /did you mean project/],
  ['pr:a', 'pr:a', /could be project or priority/],
  ['due.befor:eow', 'due.befor:eow', /did you mean before/],
  ['due:noon', 'due:noon', /not a date/],
  ['status:pendng', 'status:pendng', /did you mean pending/],
  ['a ( b', '(', /not closed/],
  ['a or', 'or', /must follow/],
  ['a && b', '&&', /and/],
  ['/\\d/', '/\\d/', /\[0-9\]/],
  ['/a(/', '/a(/', /Bad pattern/],
  [`${'('.repeat(200)}a`, '(', /limit of 100/],
])('points at the mistake in %s', (text, culprit, message) => {
  const problem = compile(text);
  expect(problem.message).toMatch(message);
  expect(text.slice(problem.start, problem.end)).toBe(culprit);
});

it('knows when finished tasks are not needed', () => {
  const texts = ['status:pending +x', '+READY or +WAITING', 'status:pending or +x', 'status.not:pending', ''];
  expect(texts.map((text) => admitsFinished(parseFilter(text, scope.settings)))).toEqual([
    false,
    false,
    true,
    true,
    true,
  ]);
});

it('keeps one argument with spaces as one value', () => {
  expect(joinArguments(['project:Back Garden', 'status:pending +x'])).toBe("project:'Back Garden' status:pending +x");
});

it('gives a test or a problem for any text', () => {
  const words = [
    ...' ()!/"\'\\:.+-=<~,*[',
    'and',
    'or',
    'xor',
    'due',
    'project',
    'before',
    'has',
    'eow',
    '3d',
    '1',
    'constructor',
    '\ud800',
  ];
  fc.assert(
    fc.property(
      fc.oneof(fc.string({ unit: fc.constantFrom(...words, ' ', ' ') }), fc.string({ unit: 'binary' })),
      (text) => {
        const result = compile(text);
        return (
          result instanceof SyntaxProblem || scope.board.tasks.every((it) => typeof result.matches(it) === 'boolean')
        );
      },
    ),
    { numRuns: 3000 },
  );
});
