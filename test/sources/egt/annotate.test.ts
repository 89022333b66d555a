import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isoLocal } from '../../../src/model/dates.ts';
import { annotate } from '../../../src/sources/egt/annotate.ts';
import { factsOf, parseEgt } from '../../../src/sources/egt/document.ts';
import { LineEditor } from '../../../src/sources/egt/line-editor.ts';
import { languageOf } from '../../../src/sources/egt/log-date.ts';
import { at, NOW } from '../../support/tasks.ts';

const parse = (text, path = '/nowhere/shed.egt') => parseEgt(path, text, NOW);
const annotated = (text) => annotate(parse(text), undefined, NOW);
const cases = new URL('cases/', import.meta.url);
const read = (name) => readFileSync(new URL(name, cases), 'utf8');

it.each(readdirSync(cases).filter((name) => name.endsWith('.egt')))('prints what egt prints for %s', async (name) => {
  const expected = read(name.replace('.egt', '.annotated'));
  expect(await annotated(read(name))).toBe(expected);
  expect(await annotated(expected)).toBe(expected);
});

it.each([
  [
    'Name: a\nBackup:\n maps\n data/raw\nAbout: one\n two\n\n2026\n1 March:\n - plan\n',
    'Name: a\nBackup:\n maps\n data/raw\nAbout: one\n two\n\n2026\n1 March:\n - plan\n\n',
  ],
  ['Total:\n\n1 March:\n', 'Total: 24h\n\n2026\n1 March:\n\n'],
  ['2025\n1 May:\n++\n - x\n +\n10:00+\n', '2025\n1 May:\n2026\n16 March:\n - x\n16 March: 10:00-\n\n'],
  [
    '2026\n31 February: 9:00-10:00\n - kept\n',
    'Parse-Errors: Cannot read a date in “31 February: 9:00-10:00”\n\n2026\n31 February: 9:00-10:00\n - kept\n\n',
  ],
  ['Parse-Errors: old\r\n\r\n2026\r\n1 May: 9:00-9:30 billed\r\n', '2026\r\n1 May: 9:00-9:30 0h 30m billed\r\n\r\n'],
])('annotates %j', async (text, expected) => expect(await annotated(text)).toBe(expected));

it.each([
  ['9:00-11:30 drove 2h to town, cut 5m of pipe', '9:00-11:30 2h 30m drove 2h to town, cut 5m of pipe'],
  ['9:00-11:30 1h 15m +roof', '9:00-11:30 2h 30m +roof'],
  ['9:00-11:00 3h drive', '9:00-11:00 2h 3h drive'],
  ['9:00-11:00 5m of pipe', '9:00-11:00 2h 5m of pipe'],
  ['9:00-9:45 45m fixed it', '9:00-9:45 0h 45m fixed it'],
  ['9:00-11:00 +run 400m', '9:00-11:00 2h +run 400m'],
  ['+swim 800m', '+swim 800m'],
  ['bought 30m cable', 'bought 30m cable'],
])('replaces only the duration in “%s”', async (written, expected) => {
  const once = await annotated(`2026\n1 May: ${written}\n`);
  expect([once, await annotated(once)]).toEqual(Array(2).fill(`2026\n1 May: ${expected}\n\n`));
});

it('reports a second span on a line, and a slip in the first line of a log', async () => {
  expect(await annotated('2026\n1 May: 9:00-10:00, 14:00-16:00\n')).toMatch(/^Parse-Errors: Give each span/);
  expect(await annotated('2026\n1 May: 9:00-10:00 1h 14:00-16:00 2h\n')).toMatch(/^Parse-Errors: Give each span/);
  expect(parse('Name: x\n\nPhase 1: order wood\n - paint\nMarch: build\n').items).toHaveLength(1);
  const once = await annotated('Total:\n\n3 Febuary:\n - x\n4 February: 9:00-12:00\n\n - todo\n');
  expect(once).toMatch(/^Total: 3h\nParse-Errors: Cannot read a date in “3 Febuary:”\n\n3 Febuary:\n - x\n2026\n4 Feb/);
  expect([await annotated(once), parse(once).items.map(({ text }) => text)]).toEqual([once, ['todo']]);
  expect(parse('Name: x\n\nOpening hours:\nMonday: 9:00-17:00\n').entries).toEqual([]);
});

describe('dates', () => {
  it.each([
    [undefined, 'june 28', '2024-06-28'],
    [undefined, '3rd of Sept. 2020', '2020-09-03'],
    [undefined, '2020-03-04', '2020-03-04'],
    [undefined, '3/4', '2024-03-04'],
    [undefined, '13/4/20', '2020-04-13'],
    [undefined, 'thu', '2024-01-11'],
    ['it', '3/4', '2024-04-03'],
    ['it', '2020-03-04', '2020-03-04'],
    ['it', 'giovedi', '2024-01-11'],
    ['de', '5. März', '2024-03-05'],
    ['es', '5 de mayo de 2021', '2021-05-05'],
    ['ru', '5 мая', '2024-05-05'],
    ['ja', '2021年5月6日', '2021-05-06'],
  ])('in %s, %s', (lang, text, day) => expect(languageOf(lang).parse(text, at('2024-01-10'))).toBe(at(day)));

  it.each(['fr', 'pl', 'fi', 'el', 'zh', 'ko', 'ar', 'th', 'vi', 'pt_BR'])(
    'reads back what it writes in %s',
    (lang) => {
      for (let month = 1; month <= 12; month++) {
        const day = at(`2026-${String(month).padStart(2, '0')}-09`);
        expect(languageOf(lang).parse(languageOf(lang).format(day), NOW)).toBe(day);
      }
    },
  );

  it('lets a span run over midnight', () => {
    const [{ start, end }] = parse('2025\n31 December: 23:00-1:00 +party\n').entries;
    expect([start, end].map(isoLocal)).toEqual(['2025-12-31T23:00', '2026-01-01T01:00']);
  });
});

it.each([
  ['Total:\n', 1, 0],
  ['monday:\n - x\n', 0, 1],
  ['Shopping list:\n - x\n', 0, 0],
  ['- may\n- june\n', 0, 0],
])('tells header, log and body apart in %j', (text, fields, entries) => {
  expect([parse(text).header.fields.length, parse(text).entries.length]).toEqual([fields, entries]);
});

it('names a project by its header, file or folder, with the end date if it is archived', () => {
  const name = (text, path) => factsOf(parse(text, path), NOW).name;
  expect([name('', '/a/.egt'), name('', '/a/.b.egt'), name('NAME: c\n', '/a/b.egt')]).toEqual(['a', '.b', 'c']);
  expect(name('Archived: yes\n\n2019\n5 May: 9:00-10:00\n', '/a/b.egt')).toBe('b-2019-05-05');
});

it('reads any text losslessly, and annotating loses no note', async () => {
  const units = [
    '\n',
    '\n',
    '\n',
    '\r\n',
    ' ',
    ':',
    '-',
    '+',
    '2026',
    '5 May',
    '9:00',
    'Name',
    'Lang: it',
    't1 ',
    ' - ',
    '[completed] ',
    '§',
    '\t',
  ];
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: fc.constantFrom(...units), size: 'medium' }), async (text) => {
      expect(new LineEditor(parse(text)).toString()).toBe(text);
      expect((await annotated(text)).split('§').length).toBeGreaterThanOrEqual(text.split('§').length);
    }),
    { numRuns: 1500 },
  );
});
