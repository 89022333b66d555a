import fc from 'fast-check';
import { expect, it } from 'vitest';
import { colourRules } from '../../src/query/colour-rules.ts';
import { completeWord } from '../../src/query/completion.ts';
import { patchFor } from '../../src/query/modification.ts';
import { parseModification } from '../../src/query/modification-parser.ts';
import { orProblem } from '../../src/query/problem.ts';
import { printSheet, readSheet } from '../../src/query/task-sheet.ts';
import { at, scopeWith, task } from '../support/tasks.ts';

const rc = { 'uda.cost.type': 'numeric', 'uda.span.type': 'duration', dateformat: 'D.M.Y' };
const subject = task(
  'feed the cat, the cat',
  { tags: ['pet'], project: 'Back Garden', annotations: [{ entry: 1000, description: 'two\nlines' }] },
  { id: 1 },
);
const scope = scopeWith([subject, task('other', {}, { id: 2 })], rc);
const patch = (text, purpose = 'modify') =>
  orProblem(() => patchFor(parseModification(text, purpose, scope.settings), subject.fields, scope));

it.each([
  "the cat's vet",
  'fix bug #42 today',
  '5" pipe',
  'C:\\tmp\\',
  'mail landlord re: boiler',
  'a  b',
  "'a' and 'b'",
  'use -v +1 /a/b/',
  'status: unclear',
  'see http://x.org',
])('keeps %j as typed', (text) => expect(patch(text, 'add')).toEqual({ description: text }));

it.each([
  ['+follow-up -pet', { tags: ['follow-up'] }],
  ["pro:'My Proj' pri:h", { project: 'My Proj', priority: 'H' }],
  ['project:', { project: undefined }],
  ['wait:due-1d due:fri', { due: at('2026-03-20'), wait: at('2026-03-19') }],
  ['due:2026-12-25-3d', { due: at('2026-12-22') }],
  ['due:02.04.2026', { due: at('2026-04-02') }],
  ['due:2026-04-02T09:30', { due: at('2026-04-02T09:30') }],
  ['cost:1.5 span:90min', { cost: 1.5, span: 'PT1H30M' }],
  ['depends:2', { depends: ['other'] }],
  ['/the cat/her/', { description: 'feed her, the cat' }],
  ['/c.t/dog/g', { description: 'feed the dog, the dog' }],
  ['recur:weekly due:mon', { recur: 'weekly', status: 'recurring' }],
  ['@phase:mvp effort:1.5d', { phase: 'mvp', effort: '1d4h' }],
  ['+x -- project:home +y', { description: 'project:home +y', tags: ['pet', 'x'] }],
])('understands %s', (text, expected) => expect(patch(text)).toMatchObject(expected));

it.each([
  ['due:soon', /not a date/],
  ['due:2026-12-21s', /not a date/],
  ['due:2026-12-25d', /not a date/],
  ['priority:X', /one of H, M, L/],
  ['cost:many', /not a number/],
  ['+OVERDUE', /virtual/],
  ['recur:weekly', /needs a due date/],
  ['depends:9', /No task/],
])('refuses %s', (text, message) => expect(patch(text).message).toMatch(message));

it.each(['prjoect:home', 'new words prjoect:home', '+1x', 'urgency:3', 'foo:bar'])('has doubts about %s', (text) => {
  expect(parseModification(text, 'modify', scope.settings).doubts).toHaveLength(1);
});

it('gives a patch or a problem for any text', () => {
  const words = [
    ...' /"\'\\:+-@(',
    '--',
    'due:',
    'tags:',
    'depends:',
    'state:',
    'recur:',
    'status:',
    'fri',
    '1',
    'g',
    '__proto__',
  ];
  fc.assert(
    fc.property(
      fc.oneof(fc.string({ unit: fc.constantFrom(...words) }), fc.string({ unit: 'binary' })),
      (text) => typeof patch(text) === 'object',
    ),
    { numRuns: 3000 },
  );
});

it.each([
  ['x +pet', ['pet']],
  ['project:ba', ["'Back Garden'"]],
  ['due:tom', ['tomorrow']],
  ['sch', ['scheduled:']],
  ['due.be', ['before:', 'below:']],
])('completes %s', (text, candidates) => expect(completeWord(text, 'filter', scope).candidates).toEqual(candidates));

it('reads back from the editor only what was changed', () => {
  const sheet = printSheet(subject.fields, scope);
  expect(readSheet(sheet, subject.fields, scope)).toEqual({ annotations: subject.fields.annotations });
  expect(readSheet(sheet.replace('due: ', 'due: fri'), subject.fields, scope).due).toBe(at('2026-03-20'));
  expect(() => readSheet(sheet.replace('due: ', 'due: soon'), subject.fields, scope)).toThrow(/^Line 6: due/);
});

it('colours by the rules of the taskrc, strongest first', () => {
  const rules = {
    'rule.precedence.color': 'tag.,project.',
    'color.tag.pet': 'bold red',
    'color.project.Back': 'rgb005 on gray3',
  };
  const colour = (merge) => colourRules(scopeWith([], { ...rules, 'rule.color.merge': merge }))(scope.board.tasks[0]);
  expect([colour('on'), colour('off')]).toEqual(['1;31;48;5;235', '1;31']);
});
