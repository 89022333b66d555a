import { expect, it } from 'vitest';
import { isWithinProject } from '../../src/model/task.ts';
import { nearDate, vagueSpan } from '../../src/model/wording.ts';
import { at, NOW, scopeWith, task } from '../support/tasks.ts';

it('blocks only between open tasks', () => {
  const { board } = scopeWith([
    task('a'),
    task('b', { depends: ['a'] }),
    task('c', { status: 'completed' }),
    task('d', { depends: ['c', 'gone'] }),
  ]);
  expect(board.tasks.map(({ blocked, blocking }) => [blocked, blocking])).toEqual([
    [false, true],
    [true, false],
    [false, false],
    [false, false],
  ]);
});

it('finds a cycle without failing', () => {
  const { board } = scopeWith([
    task('a', { depends: ['b'] }),
    task('b', { depends: ['a'] }),
    task('c', { depends: ['a'] }),
  ]);
  expect(board.dependencies.cycles().map((cycle) => cycle.map(({ uuid }) => uuid).sort())).toEqual([['a', 'b']]);
});

it('makes a task wait by the clock', () => {
  expect(
    scopeWith([task('a', { wait: NOW + 1 }), task('b', { wait: NOW })]).board.tasks.map(({ status }) => status),
  ).toEqual(['waiting', 'pending']);
});

it('hands urgency down a chain when the taskrc says so', () => {
  const tasks = [task('a'), task('b', { depends: ['a'] }), task('c', { depends: ['b'], tags: ['next'] })];
  expect(scopeWith(tasks, { 'urgency.inherit': 'on' }).board.tasks.map(({ urgency }) => urgency.toFixed(2))).toEqual([
    '10.82',
    '10.81',
    '10.80',
  ]);
});

it('takes projects by dotted name', () => {
  expect(['work', 'work.web', 'workshop'].map((name) => isWithinProject(name, 'work'))).toEqual([true, true, false]);
});

it('words dates by their distance', () => {
  const days = ['2026-03-13', '2026-03-16T23:00', '2026-03-17', '2026-03-20', '2026-04-02', '2027-04-02'];
  expect(days.map((day) => nearDate(at(day), NOW))).toEqual([
    '3 days ago',
    'today',
    'tomorrow',
    'Fri',
    '2 Apr',
    '2027-04-02',
  ]);
  expect([59, 3600, 86400 * 14, 86400 * 90, 86400 * 548].map((seconds) => vagueSpan(seconds * 1000))).toEqual([
    '59s',
    '1h',
    '2w',
    '3mo',
    '1.5y',
  ]);
});
