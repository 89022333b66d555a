import { describe, expect, it } from 'vitest';
import { DAY, HOUR } from '../../src/model/dates.ts';
import { colourRules } from '../../src/query/colour-rules.ts';
import { columnText } from '../../src/query/column-text.ts';
import { compileComparison } from '../../src/query/comparison.ts';
import { parseTaskwarriorDate } from '../../src/query/date-expression.ts';
import { displayText, editableText, parseValue } from '../../src/query/field-value.ts';
import { parseSort, sortTasks } from '../../src/query/sort.ts';
import { VERSION_KEY } from '../../src/query/task-version.ts';
import { at, NOW, scopeWith, task } from '../support/tasks.ts';

// The expected values are those of Taskwarrior 3.5.0, or of 2.6.2 where a case says so.

const OLD = { [VERSION_KEY]: '2.6.2' };
const UDAS = {
  'uda.len.type': 'duration',
  'uda.cost.type': 'numeric',
  'uda.when.type': 'date',
  'uda.size.type': 'string',
  'uda.size.values': 'big,small',
};
const PLACE = { start: 0, end: 0 };
const names = (tasks) => tasks.map(({ uuid }) => uuid).join(' ');

describe('urgency', () => {
  const urgencies = (tasks, taskrc) => scopeWith(tasks, { ...UDAS, ...taskrc }).board.tasks.map((it) => it.urgency);

  it('gives the coefficient of an empty value to tasks that have none', () => {
    const tasks = [task('a'), task('b', { priority: 'L' }), task('c', { priority: 'H' })];
    expect(urgencies(tasks, { 'urgency.uda.priority..coefficient': '1.8' })).toEqual([1.8, 1.8, 6]);
  });

  it.each([
    ['uda.cost.2.5', [100, 0]],
    ['uda.when.1930367167', [100, 0]],
    ['uda.when.', [0, 100]],
    ['uda.size.a b.c', [100, 0]],
    ['user.keyword.v1. x', [100, 0]],
    ['user.project.', [100, 100]],
  ])('reads urgency.%s.coefficient', (key, expected) => {
    const tasks = [task('v1. x', { cost: 2.5, when: 1_930_367_167_000, size: 'a b.c' }), task('b')];
    expect(urgencies(tasks, { [`urgency.${key}.coefficient`]: '100' })).toEqual(expected);
  });

  it.each([
    ['3.5.0', [0.01, -4.99, 3.01]],
    ['3.0.2', [0, -4.99, 3]],
    ['2.6.2', [0.01, 0.01, 3]],
  ])('is inherited as in %s', (version, expected) => {
    const blockers = [task('a'), task('b', { cost: 1 }), task('c', { cost: 2 })];
    const taskrc = {
      [VERSION_KEY]: version,
      'urgency.inherit': '1',
      'urgency.blocking.coefficient': '0',
      'urgency.uda.cost.1.coefficient': '-9',
      'urgency.uda.cost.2.coefficient': '3',
    };
    expect(urgencies([...blockers, task('d', { depends: ['a', 'b', 'c'] })], taskrc)).toEqual([...expected, -5]);
  });
});

describe('durations and numbers', () => {
  const scope = scopeWith([], UDAS);
  const stored = (name, text, within = scope) =>
    parseValue(text, within.settings.attributes.get(name), {}, PLACE, within);

  it.each([
    ['len', '-1h', '-PT1H'],
    ['len', '1h+30min', 'PT1H30M'],
    ['len', '1h - 2h', '-PT1H'],
    ['len', '-1h+30min', '-PT30M'],
    ['len', '(1h+1h)*2', 'PT4H'],
    ['len', '1d/2', 'PT12H'],
    ['len', 'P1D+30', 'P1DT30S'],
    ['cost', '1+2*3', 7],
    ['cost', '7/2', 3],
    ['cost', '1e3', 1000],
  ])('stores %s:%s as %s', (name, text, value) => expect(stored(name, text)).toBe(value));

  it.each(['90', '1h+', '(1h', '1h/0', '1h*1h', '1h+soon'])('refuses len:%s', (text) =>
    expect(() => stored('len', text)).toThrow('is not a duration'),
  );

  it('refuses a negative duration that the installed version would read as zero', () =>
    expect(() => stored('len', '-1h', scopeWith([], { ...UDAS, ...OLD }))).toThrow('needs Taskwarrior 3.5'));

  it('shows a negative duration as text that reads back', () => {
    const texts = [displayText, editableText].map((textOf) => textOf('len', '-PT1H30M', scope));
    expect(texts).toEqual(['-1h 30m', '-90min']);
    expect(texts.map((text) => stored('len', text))).toEqual(['-PT1H30M', '-PT1H30M']);
  });
});

describe('order', () => {
  const scope = scopeWith(
    [task('a', { len: 'PT1H', size: 'small' }), task('b', { len: '-PT1H', size: 'big' }), task('c')],
    UDAS,
  );

  it.each([
    ['len+', 'b c a'],
    ['size+', 'a b c'],
    ['size-', 'c b a'],
  ])('sorts by %s', (keys, expected) =>
    expect(names(sortTasks(scope.board.tasks, parseSort(keys), scope))).toBe(expected),
  );

  it.each([
    ['len', '<', '-30min', 'b'],
    ['len', '=', '30min+30min', 'a'],
    ['len', '>', '3599', 'a'],
    ['size', '>', 'small', 'b c'],
  ])('filters by %s %s %s', (name, operator, value, expected) => {
    const comparison = { attribute: scope.settings.attributes.get(name), operator, value, ...PLACE };
    expect(names(scope.board.tasks.filter(compileComparison(comparison, scope)))).toBe(expected);
  });

  it('shuffles for random, and keeps that order when a task leaves', () => {
    const many = scopeWith(Array.from({ length: 40 }, (_, index) => task(`task${index}`)));
    const shuffled = (tasks) => sortTasks(tasks, parseSort('random'), many);
    const [first, ...rest] = many.board.tasks;
    expect(names(shuffled(many.board.tasks))).not.toBe(names(many.board.tasks));
    expect(names(shuffled(rest))).toBe(names(shuffled(many.board.tasks).filter((it) => it !== first)));
  });
});

it.each([
  ['H:N', '17:30', '2026-03-16T17:30'],
  ['H:N', '01:30', '2026-03-16T01:30'],
  ['H.N', '24.00', '2026-03-17'],
  ['N', '45', '2026-03-16T12:45'],
  ['D', '05', '2026-03-05'],
  ['M', '07', '2026-07-01'],
  ['Y-V', '2031-10', '2031-01-01'],
  ['a.D.b.y', 'Tue.04.Mar.31', '2031-03-04'],
  ['A', 'tomorrow', '2026-03-17'],
])('with the date format %s, reads %s', (format, text, expected) =>
  expect(parseTaskwarriorDate(text, NOW, format)).toBe(at(expected)),
);

describe('a cell', () => {
  const cell = (column, fields, taskrc = {}, format = 'Y-M-D') => {
    const [attribute, style = ''] = column.split('.');
    const scope = scopeWith([task('a', fields), task('b', {}, { id: 7 }), task('c', {}, { id: 3 })], taskrc);
    return columnText({ attribute, style }, format, scope)(scope.board.tasks[0]);
  };

  it.each([
    ['due.countdown', { due: NOW - 3 * DAY }, {}, '-3d'],
    ['due.countdown', { due: NOW - 3 * DAY }, OLD, ''],
    ['due.countdown', { due: NOW + 3 * HOUR }, {}, '3h'],
    ['due.remaining', { due: NOW - 3 * DAY }, {}, ''],
    ['due.julian', { due: at('2020-01-02') }, {}, '2458850.5'],
    ['urgency', { priority: 'H' }, { 'urgency.uda.priority.H.coefficient': '12.0714' }, '12.1'],
    ['urgency.real', { priority: 'H' }, {}, '6'],
    ['start.active', { start: NOW, end: NOW, status: 'deleted' }, {}, ''],
    ['rtype.indicator', { rtype: 'periodic' }, {}, 'P'],
    ['tags.indicator', { tags: ['x'] }, { 'tag.indicator': '' }, ''],
    ['depends', { depends: ['b', 'c'], status: 'completed' }, {}, '3 7'],
  ])('of %s for %j under %j is “%s”', (column, fields, taskrc, text) =>
    expect(cell(column, fields, taskrc)).toBe(text),
  );

  it.each([
    [{ weekstart: 'sunday' }, '0.00.2.002.6'],
    [{ weekstart: 'monday' }, '53.53.2.002.6'],
    [{ weekstart: 'sunday', ...OLD }, '53.53.2.002.6'],
  ])('numbers weeks under %j', (taskrc, text) =>
    expect(cell('due', { due: at('2027-01-02') }, taskrc, 'v.V.j.J.w')).toBe(text),
  );
});

it.each([
  ['uda.cost.2.5', { cost: 2.5 }],
  ['due', { due: NOW + 90 * DAY }],
])('applies the colour rule %s', (rule, fields) => {
  const taskrc = { ...UDAS, due: '0', 'rule.precedence.color': 'due,uda.', [`color.${rule}`]: 'red' };
  const scope = scopeWith([task('a', fields), task('b', { cost: 2 })], taskrc);
  expect(scope.board.tasks.map(colourRules(scope))).toEqual(['31', undefined]);
});
