import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { update } from '../../../src/model/change.ts';
import { HOUR, MINUTE } from '../../../src/model/dates.ts';
import { annotate } from '../../../src/sources/egt/annotate.ts';
import { DEFAULT_EGT_CONFIG } from '../../../src/sources/egt/config.ts';
import { problemsOf } from '../../../src/sources/egt/content.ts';
import { factsOf, parseEgt } from '../../../src/sources/egt/document.ts';
import { editEgt, editLog } from '../../../src/sources/egt/edit.ts';
import { at, NOW } from '../../support/tasks.ts';

const parse = (text, path = '/a/shed.egt') => parseEgt(path, text, NOW);
const hoursIn = ({ entries }) => entries.flatMap(({ start, end }) => (end === undefined ? [] : (end - start) / HOUR));
const linesNamed = (document) => problemsOf(document).map(({ line }) => line);
const annotated = (text) => annotate(parse(text), undefined, NOW);

it.each([
  ['2 March: 9:00-5:00 pm', [8]],
  ['2 March: 1:00-5:00 PM +roof', [4]],
  ['2 March: 9:00 a.m. - 5:00', [8]],
  ['2 March: 9am-12:30pm', [3.5]],
  ['2 March: 10:00 pm-12:00 am party', [2]],
  ['2 March: 9:00-12:00 am Dach', [3]],
  ['2 March: 9:00  —  11:00', [2]],
  ['2 March: 09:00-05:00', [20]],
  ['2026\n8:00 - 9:30', [1.5]],
  ['2026\n8:00–9:30 +roof', [1.5]],
  ['Start date: 2026-01-01\n\n2 March: 9:00-10:00', [1]],
  ['Name: x\nPaid by: Bob\nTags: a\n\n2 March: 9:00-10:00', [1]],
  ['2 March: 9:00-10:00\n - x\n\n\n3 March: 9:00-11:00\n\n - todo', [1, 2]],
  ['2025\n\n2 March:\n3 March: 9:00-10:00\n\n2026\n\n3 March: 9:00-11:00', [1, 2]],
  ['2 March: 9:00-10:00\n\n03 March:\n  - [completed] saw\n\n2026-04-01: call at 9:00\nMarch 3-5 away', [1]],
  ['2 March: 9:00-10:00\n\nOpening hours:\nMonday: 9:00-17:00\n - 3 March: 9:00-10:00 dentist', [1]],
])('reads %j, also once it is annotated', async (text, hours) => {
  const once = await annotated(text);
  for (const it of [text, once]) expect([hoursIn(parse(it)), linesNamed(parse(it))]).toEqual([hours, []]);
  expect(await annotated(once)).toBe(once);
});

it.each([
  ['My shed\n2026\n2 March: 9:00-10:00\n3 March: 9:00-10:00', 3],
  ['# My shed\n\n2026\n2 March:\n - x', 4],
  ['Name: x\nsee the wiki\n\n2 March: 9:00-10:00', 4],
  ['Lang: it\nlunedì: 9:00-10:00', 2],
  ['2 March 9:00-10:00', 1],
  ['2 March: 9.00-10.00', 1],
  ['2 March: 9-17', 1],
  ['## 2 March, 9:00 to 10:00', 1],
  ['8:00-9:30 fixed the roof', 1],
  ['2 March: 9:00-5:00', 1],
  ['2026\n9:00-5:00', 2],
  ['2 March: 9:00-noon', 1],
  ['2 March: 9:00-10:000', 1],
  ['2 March: from 9:00 to 17:00', 1],
  ['2 March: +roof 9:00-17:00', 1],
  ['2 March: 9:00-10:00 and 14:00-16:00', 1],
  ['2 March: 9:00-\n3 March: 9:00-10:00', 1],
  ['2 March: 9:00-10:00\n  3 March: 9:00-10:00', 2],
  ['2 March: 9:00-10:00\n 14:00-16:00', 2],
  ['2 March:\n - 9:00-12:00 roof', 2],
  ['2 March: 9:00-10:00\n\n3 March:\n - x', 3],
  ['2 March: 9:00-10:00\n\n - x\n3 Marhc: 9:00-10:00', 4],
  ['2 March: 9:00-10:00\n\n - x\n\n8:00-9:30', 5],
])('names the line of the hours in %j', async (text, line) => {
  expect(linesNamed(parse(text))).toEqual([line]);
  expect(await annotated(text)).toContain('Parse-Errors: ');
});

it('takes a header with a space for the one with a dash, and keeps the indents of a header', async () => {
  expect(factsOf(parse('Start date: 2026-01-01\n'), NOW).first).toBe(at('2026-01-01'));
  const text = 'Description: first\n    second\n\t  third\n\n2026\n\n';
  expect(await annotated(text)).toBe(text);
});

describe('when the clocks change', () => {
  afterEach(() => vi.unstubAllEnvs());

  it('reads an end in the repeated hour, and names a start in the skipped one', () => {
    vi.stubEnv('TZ', 'Europe/Berlin');
    expect(hoursIn(parse('2026\n25 October: 02:45-02:15\n'))).toEqual([0.5]);
    expect(linesNamed(parse('2026\n29 March: 02:30-03:15\n'))).toEqual([2]);
  });

  it.each([
    ['Europe/Berlin', '2026-10-25T01:00Z', '2026-03-29T01:00Z'],
    ['America/New_York', '2026-11-01T06:00Z', '2026-03-08T07:00Z'],
    ['America/Santiago', '2026-04-05T03:00Z', '2026-09-06T04:00Z'],
    ['America/Havana', '2026-11-01T05:00Z', '2026-03-08T05:00Z'],
    ['Australia/Lord_Howe', '2026-04-04T15:00Z', '2026-10-03T15:30Z'],
    ['Antarctica/Troll', '2026-10-25T01:00Z', '2026-03-29T01:00Z'],
    ['Asia/Kathmandu', '2026-12-31T18:15Z', '2026-06-01T00:00Z'],
  ])('an entry that is written in %s reads back as it was', (zone, ...changes) => {
    vi.stubEnv('TZ', zone);
    const minutes = (min, max) => fc.integer({ min, max }).map((count) => count * MINUTE);
    const property = fc.property(
      fc.constantFrom(...changes.map(Date.parse)),
      fc.oneof(minutes(-130, 130), minutes(-1440, 0)),
      fc.oneof(minutes(0, 130), minutes(0, 1439), minutes(1370, 1439)),
      fc.constantFrom('%H:%M', '%-H:%M', '%I:%M %p', '%I:%M'),
      (change, offset, length, timeFormat) => {
        const [start, end] = [change + offset, change + offset + length];
        const read = (text, now) => parseEgt('a.egt', text, now, { ...DEFAULT_EGT_CONFIG, timeFormat });
        const open = editLog(read('', start), [], start + 999, (log) => log.start()).text;
        const closed = read(editLog(read(open, end), [], end + 999, (log) => log.stop()).text, end);
        expect([closed.entries, problemsOf(closed)], closed.text).toMatchObject([[{ start, end }], []]);
      },
    );
    fc.assert(property, { numRuns: 100 });
  });
});

describe('bullets', () => {
  it('reads boxes, plus signs and rules', () => {
    const { items } = parse('- [x] buy felt\n- [ ] lay felt\n+ item\n- - -\n* * *\n* [X] saw\n- [ ]\n- [x](link)\n');
    expect(items.map(({ text, status }) => `${status} ${text}`)).toEqual([
      'completed buy felt',
      'pending lay felt',
      'pending item',
      'completed saw',
      'pending [x](link)',
    ]);
  });

  it('reads a box or a status that has no-break spaces', () => {
    const { items } = parse('- [ ] lay\n- [2026-03-02 10:00 completed] saw\n'.replaceAll(' ', '\u00a0'));
    expect(items.map(({ text, status }) => `${status} ${text}`)).toEqual(['pending lay', 'completed saw']);
  });

  it.each([
    ['- [ ] roof\n', '  - [ ] nail\n'],
    ['- roof\n    - [x] lay\n', '    - [ ] nail\n'],
    ['- [ ] roof\n  - lay\n', '  - nail\n'],
  ])('gives a new sub-bullet of %j a box only in a checklist', (text, added) => {
    const task = { uuid: 'new', fields: { description: 'nail', status: 'pending' }, outline: 'roof' };
    expect(editEgt(parse(text), ['a', 'b'], [{ kind: 'create', task }], NOW).text).toBe(text + added);
  });

  it('refuses words that would take an item out of the table', () => {
    const change = update({ uuid: 'a', fields: { description: 'lay' } }, { description: 'lay: felt' });
    expect(() => editEgt(parse('2026\n\n5 May:\n  - lay\n'), ['a'], [change], NOW)).toThrow('logged note');
  });

  it.each([
    ['- [ ] lay\n  flat\n', { status: 'completed' }, '2026\n16 March:\n - lay\n\n- [x] lay\n  flat\n'],
    ['+  [X] lay\n', { status: 'pending' }, '+  [ ] lay\n'],
    ['- [ ] lay\n', { description: 'nail' }, '- [ ] nail\n'],
    ['- [x] lay\n', { description: 'nail' }, '- [x] nail\n'],
    ['t1 lay +a depends:2\n', { description: 'nail' }, 't1 nail +a depends:2\n'],
  ])('edits %j with %j', (text, patch, expected) => {
    const document = parse(text);
    const change = update({ uuid: 'a', fields: { description: 'lay', status: document.items[0].status } }, patch);
    expect(editEgt(document, ['a'], [change], NOW).text).toBe(expected);
  });
});

it.each([
  ['/a/.b.egt', '', '.b'],
  ['/a/egt', '', 'egt'],
  ['/a/NOTES.EGT', '', 'NOTES'],
  ['/a/b.egt', 'Archived: yes\n\n2019\n5 May:\n', 'b-2019-05-06'],
  ['/a/b.egt', 'Archived: yes\n\n2019\n5 May: 23:00-01:00\n', 'b-2019-05-06'],
  ['/a/b.egt', 'Archived: yes\nEnd-date: 2020-01-02\n\n2019\n5 May:\n', 'b-2020-01-02'],
  ['/a/b.egt', 'Archived: yes\n', 'b-2026-03-16'],
])('names %s with %j as egt does', (path, text, name) => expect(factsOf(parse(text, path), NOW).name).toBe(name));
