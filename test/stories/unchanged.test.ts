import fc from 'fast-check';
import { expect, it } from 'vitest';
import { update } from '../../src/model/change.ts';
import { printSheet, readSheet } from '../../src/query/task-sheet.ts';
import { formAttributes } from '../../src/state/form.ts';
import { scratch } from '../support/home.ts';
import { ctrl, ENTER } from '../support/keys.ts';
import { inProcess } from '../support/session.ts';
import { NOW, scopeWith, task } from '../support/tasks.ts';
import { describeWith } from '../support/tools.ts';

const UDAS = { note: 'string', constructor: 'string', toString: 'numeric', 'a:b': 'string', review: 'date' };
const RC = Object.fromEntries(Object.entries(UDAS).map(([name, type]) => [`uda.${name}.type`, type]));

const PIECES = ['a', 'é', '会', ' ', '\t', '\n', '\r\n', '\r', '#', ':', ',', '+', 'note: ', 'due: x', '\u2028'];
const text = fc.string({ unit: fc.constantFrom(...PIECES), minLength: 1, maxLength: 6 });
const date = fc.integer({ min: 0, max: 2 }).map((seconds) => NOW + seconds * 1000);
const anyFields = fc
  .record(
    {
      description: text,
      project: text,
      priority: text,
      tags: fc.uniqueArray(fc.oneof(text, fc.constant('OVERDUE')), { minLength: 1, maxLength: 3 }),
      depends: fc.subarray(['other', 'a task that is gone'], { minLength: 1 }),
      due: date,
      recur: fc.constantFrom('weekly', 'odd'),
      annotations: fc.array(fc.record({ entry: date, description: text }, { requiredKeys: ['description'] })),
      note: text,
      'a:b': text,
      review: date,
    },
    { requiredKeys: ['description'] },
  )
  .chain((fields) =>
    fc.constantFrom({}, { constructor: 'x', toString: 1e21 }).map((odd) => ({ ...fields, ...odd, status: 'pending' })),
  );

const scope = scopeWith([task('other', {}, { id: 2 })], RC);
const changeBy = (fields, edit) =>
  update(task('it', fields), readSheet(edit(printSheet(fields, scope)), fields, scope))?.after;

it.each([
  ['leaves it as it is', (sheet) => sheet],
  ['ends lines with CRLF', (sheet) => sheet.replaceAll('\n', '\r\n')],
  ['strips the ends of lines', (sheet) => sheet.replace(/[ \t]+(?=\n)/g, '')],
])('a sheet changes nothing if the editor %s', (_, edit) => {
  fc.assert(fc.property(anyFields, (fields) => changeBy(fields, edit) === undefined));
});

it.each([
  ['description', 'description', 'new', 'new'],
  ['project', 'project', 'new', 'new'],
  ['note', 'note', 'new', 'new'],
  ['uda.constructor', 'constructor', 'new', 'new'],
  ['a:b', 'a%3Ab', 'new', 'new'],
  ['review', 'review', '2031-03-10', Date.UTC(2031, 2, 10)],
])('a changed line changes only its field: %s', (name, key, typed, value) => {
  const edit = (sheet) => sheet.replace(new RegExp(`\n${key}: [^\n]*(\n\t[^\n]*)*`), `\n${key}: ${typed}`);
  fc.assert(fc.property(anyFields, (fields) => void expect(changeBy(fields, edit)).toEqual({ [name]: value })));
});

it('a new note leaves the others as they are', () => {
  fc.assert(
    fc.property(anyFields, (fields) => {
      expect(changeBy(fields, (sheet) => `${sheet.trimEnd()} more\n`)).toEqual({
        annotations: [...(fields.annotations ?? []), { description: 'more' }],
      });
    }),
  );
});

it('a new tag leaves those that could not be typed', () => {
  const fields = { description: 'it', status: 'pending', tags: ['a b', 'c,d', 'OVERDUE', 'gone'] };
  expect(changeBy(fields, (sheet) => sheet.replace('gone', 'new'))).toEqual({ tags: ['a b', 'c,d', 'OVERDUE', 'new'] });
});

describeWith(['task'], 'the form', () => {
  it('changes nothing if each field is entered as it is', async () => {
    const taskrc = Object.entries(RC).map((pair) => pair.join('='));
    const { app, press } = await inProcess(scratch().taskwarrior(['it'], taskrc.join('\n')));
    const { store } = app;
    const { sources } = store.state;
    app.persisted.addToHistory = () => undefined;
    fc.assert(
      fc.property(anyFields, (fields) => {
        const holding = (content) => ({ ...content, tasks: content.tasks.map((it) => ({ ...it, fields })) });
        store.set({ sources: sources.map((it) => ({ ...it, content: holding(it.content) })), overlays: [] });
        press('E');
        for (const _ of formAttributes(store.state, store.state.overlays[0])) press(`${ENTER}${ENTER}j`);
        press(ctrl('s'));
        expect([store.state.overlays, store.state.messages.current.text]).toEqual([[], 'Nothing to change']);
      }),
      { numRuns: 40 },
    );
  });
});
