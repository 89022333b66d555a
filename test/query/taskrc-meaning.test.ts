import { describe, expect, it } from 'vitest';
import { exported } from '../../src/cli/export.ts';
import { update } from '../../src/model/change.ts';
import { currentValues, editsOnly } from '../../src/query/current-values.ts';
import { compileFilter, usablePart } from '../../src/query/filter.ts';
import { parseFilter, parseTaskrcFilter } from '../../src/query/filter-parser.ts';
import { contextPatch, patchFor } from '../../src/query/modification.ts';
import { parseModification } from '../../src/query/modification-parser.ts';
import { chooseReport, reportsOf } from '../../src/query/report.ts';
import { dateFieldsOf, decodeFields, encodeFields } from '../../src/query/task-json.ts';
import { printSheet, readSheet } from '../../src/query/task-sheet.ts';
import { verbCallsFor } from '../../src/query/task-verbs.ts';
import { inPlanTerms } from '../../src/services/plan-terms.ts';
import { parseShow } from '../../src/sources/taskwarrior/client.ts';
import { toStorableInTaskwarrior } from '../../src/sources/taskwarrior/storable.ts';
import { at, scopeWith, task } from '../support/tasks.ts';

const BLANK = { description: '', status: 'pending' };
const namesPassing = (filter, scope) =>
  scope.board.tasks.filter(compileFilter(filter, scope).matches).map(({ uuid }) => uuid);
const found = (text, scope) => namesPassing(parseFilter(text, scope.settings), scope);
const typed = (line, scope, purpose = 'add') =>
  patchFor(parseModification(line, purpose, scope.settings), BLANK, scope);

describe('a UDA with a name that ptui uses', () => {
  const RENAMED = 'milestone assignees startdate state finish late line source file plannedFinish'.split(' ');
  const NAMES = [...RENAMED, ...'hold assignee effort critical constructor __proto__ toString prototype'.split(' ')];
  const VALUES = { string: 'v1', numeric: 7, date: '20310310T090000Z', duration: 'PT2H' };

  function holding(name, value, rc) {
    const dateFields = dateFieldsOf(new Map(Object.entries(rc)));
    const json = { description: 'ant', status: 'pending', [name]: value };
    const fields = decodeFields(json, dateFields, expect.unreachable);
    const scope = scopeWith([task('ant', fields), task('bee', { depends: ['ant'] })], rc);
    const [ant, bee] = ['ant', 'bee'].map((uuid) => scope.board.find(uuid));
    expect([ant.status, ant.blocked, bee.blocked], name).toEqual(['pending', false, true]);
    expect(JSON.stringify(encodeFields(fields, dateFields))).toBe(JSON.stringify(json));
    const out = new Map(Object.entries(exported(ant, scope.board, dateFields)));
    expect([out.get(RENAMED.includes(name) ? `uda_${name}` : name), out.get('source')], name).toEqual([value, 'test']);
    return { scope, fields };
  }

  it.each(Object.entries(VALUES))('is read, filtered, set and exported as a %s', (type, value) => {
    for (const name of NAMES) {
      const { scope, fields } = holding(name, value, { [`uda.${name}.type`]: type });
      const { settings } = scope;
      for (const filter of [`${name}:${value}`, `${name}.any:`, '+UDA +READY'])
        expect(found(filter, scope), filter).toEqual(['ant']);
      const blank = task('ant');
      const { patch, refused } = toStorableInTaskwarrior(
        blank,
        typed(`${name}:${value}`, scope),
        settings.taskrc,
        false,
      );
      expect([refused.size, { ...blank.fields, ...patch }], name).toEqual([0, fields]);
      if (name !== '__proto__')
        expect(verbCallsFor(update(blank, patch), settings)[0].modifications).toEqual([`${name}:${value}`]);
      expect(readSheet(printSheet(fields, scope), blank.fields, scope), name).toMatchObject(patch);
      expect(currentValues(fields, scope).words).toContain(` ${name}:`);
    }
  });

  it('does no harm as an orphan', () => {
    for (const name of NAMES) expect(found('+ORPHAN +READY', holding(name, 'v1', {}).scope), name).toEqual(['ant']);
  });

  it('leaves a plan its own meaning', () => {
    const rc = Object.fromEntries(['state', 'assignee', 'milestone'].map((name) => [`uda.${name}.type`, 'string']));
    const plan = task('plan', { hold: true, assignees: ['Ada', 'Bo'] }, { isInPlan: true });
    const scope = scopeWith([plan, task('ant', { state: 'new' })], rc);
    expect(['state:on-hold', 'assignee:bo', 'state:new'].map((it) => found(it, scope))).toEqual([
      ['plan'],
      ['plan'],
      ['ant'],
    ]);
    expect(inPlanTerms(typed('state:on-hold assignee:Ada milestone:v1', scope), scope.settings)).toEqual({
      status: 'pending',
      hold: true,
      assignees: ['Ada'],
      label_milestone: 'v1',
    });
  });
});

it('checks a UDA of type uuid', () => {
  const scope = scopeWith([], { 'uda.link.type': 'uuid' });
  expect(typed('link:ABCDEF12-00', scope)).toEqual({ link: 'ABCDEF12-00' });
  for (const text of ['zz', '1', 'xxxxxxxx']) expect(() => typed(`link:${text}`, scope)).toThrow('is not a uuid');
});

it('reads contexts of any name', () => {
  const taskrc = parseShow('context.my ctx.read=+a b=c\ncontext.a.b=+old\ncontext.w.write=+w\ncontext.w.rc.due=3\n');
  expect(scopeWith([], Object.fromEntries(taskrc)).settings.contexts).toEqual([
    { name: 'a.b', read: '+old', write: '' },
    { name: 'my ctx', read: '+a b=c', write: '' },
    { name: 'w', read: '', write: '+w' },
  ]);
});

it.each([
  ['+in -work project:x due.before:eom milk', { tags: ['in'], project: 'x' }],
  ['project:x and (+a or +b) +READY priority:Z', { project: 'x' }],
  ['wait:due-1d due:2031-03-10', { due: at('2031-03-10'), wait: at('2031-03-09') }],
  ['+a or +b', {}],
])('gives a new task the plain settings of the write context %s', (write, patch) => {
  expect(contextPatch({ write }, scopeWith())).toEqual(patch);
});

describe('filters and aliases', () => {
  const scope = scopeWith(
    [task('ant', { ticket: 't1', tags: ['work'], n: 0 }), task('rm ticket', { tags: ['in'], n: 2 }), task('cat')],
    {
      'uda.ticket.type': 'string',
      'uda.n.type': 'numeric',
      'alias.W': '+work',
      'alias.HW': 'project:home W',
      'alias.rm': 'delete',
      'alias.loop': 'loop loop loop',
    },
  );

  it.each([
    ['status:pending ticket', ['ant'], 0],
    ['status:pending n', ['rm ticket'], 0],
    ["-work and '(+in or +next)'", ['rm ticket'], 0],
    ['+in limit:5 rc.context:', ['rm ticket'], 0],
    ['W projekt:x due:never (+in or nope.is:x)', ['ant'], 3],
    ['(+in', ['ant', 'rm ticket', 'cat'], 1],
  ])('obeys what it can of %s in a taskrc', (text, names, dropped) => {
    const { filter, problems } = usablePart(parseTaskrcFilter(text, scope.settings), scope);
    expect([namesPassing(filter, scope), problems.length]).toEqual([names, dropped]);
  });

  it('searches for a typed name, and expands an alias unless it is for a command', () => {
    expect(['ticket', 'W', 'rm', '"W"', 'loop'].map((text) => found(text, scope))).toEqual([
      ['rm ticket'],
      ['ant'],
      ['rm ticket'],
      [],
      [],
    ]);
  });

  it('expands only an alias for tags and attributes in an add', () => {
    expect(typed('rm HW loop -- W', scope)).toEqual({ description: 'rm loop W', project: 'home', tags: ['work'] });
    expect(editsOnly('ant HW', { words: 'ant' }, scope.settings).trim()).toBe('HW --');
  });
});

it.each([
  ['project:home list', 'list', 'project:home'],
  ['ready limit:1', 'ready', 'limit:1'],
  ['rea', 'ready', undefined],
  ['mine', 'list', '+work'],
  ['re', 'next', undefined],
  ['+x summary', 'next', undefined],
])('opens default.command=%s as task does', (command, name, defaultFilter) => {
  const reports = ['next', 'list', 'ready'].map((it) => [`report.${it}.columns`, 'id']);
  const taskrc = new Map([...reports, ['alias.mine', '+work list'], ['default.command', command]]);
  const report = chooseReport(reportsOf(taskrc), undefined, taskrc);
  expect([report.name, report.defaultFilter]).toEqual([name, defaultFilter]);
  expect(chooseReport(reportsOf(taskrc), name, taskrc).defaultFilter).toBeUndefined();
});
