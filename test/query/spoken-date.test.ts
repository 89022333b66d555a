import { expect, it, vi } from 'vitest';
import { isoLocal } from '../../src/model/dates.ts';
import { parseDate, parsePastDate, parseTaskwarriorDate } from '../../src/query/date-expression.ts';
import { compileFilter } from '../../src/query/filter.ts';
import { parseFilter } from '../../src/query/filter-parser.ts';
import { contextPatch, patchFor } from '../../src/query/modification.ts';
import { parseModification } from '../../src/query/modification-parser.ts';
import { scopeWith } from '../support/tasks.ts';

const asked = vi.hoisted(() => []);
vi.mock('chrono-node/en', async (original) => {
  const { parse } = await original();
  return { parse: (text, now) => asked.push(text) && parse(text, now) };
});

/** A Wednesday. */
const now = new Date(2026, 2, 18, 12, 30, 10).getTime();
const scope = scopeWith([], { 'uda.review.type': 'date' }, now);
const shown = (instant) => instant && isoLocal(instant);
const added = (line) =>
  patchFor(parseModification(line, 'add', scope.settings), { description: '', status: 'pending' }, scope);

it.each([
  ['apr 5', '2026-04-05'],
  ['5 April', '2026-04-05'],
  ['30 Nov', '2026-11-30'],
  ['17 mar', '2027-03-17'],
  ['18 mar', '2026-03-18'],
  ['feb 29', '2028-02-29'],
  ['5th of April, 2027', '2027-04-05'],
  ['apr 2027', '2027-04-01'],
  ['next monday', '2026-03-23'],
  ['in 3 days', '2026-03-21'],
  ['in two weeks', '2026-04-01'],
  ['in 2 hours', '2026-03-18T14:30:10'],
  ['fri noon', '2026-03-20T12:00'],
  ['wed noon', '2026-03-25T12:00'],
  ['tomorrow 5pm', '2026-03-19T17:00'],
  ['Tomorrow at 5 PM', '2026-03-19T17:00'],
  ['9am next monday', '2026-03-23T09:00'],
  ['eom 9:30', '2026-03-31T09:30'],
  ['apr 5 17:00', '2026-04-05T17:00'],
  ['noon', '2026-03-19T12:00'],
  ['Fri 2026-03-20 09:30', '2026-03-20T09:30'],
])('reads %s', (text, expected) => expect(shown(parseDate(text, now, 'Y-M-D'))).toBe(expected));

it.each([
  'apr 31',
  'apr 45',
  'apr 5 or so',
  'apr 5-7',
  'next',
  'fri 3',
  'fri 25:00',
  'mon apr 5',
  '4/5',
  'in 2 hours 5pm',
])('refuses %s', (text) => expect(parseDate(text, now, 'Y-M-D')).toBeUndefined());

it('leaves to Taskwarrior’s syntax all that it reads, without chrono', () => {
  asked.length = 0;
  for (const text of ['wed', 'march', '3 days', '9am', '9am +1d', 'eom - 2d', '2026-04-02T09:30', '1st'])
    expect(parseDate(text, now, 'Y-M-D')).toBe(parseTaskwarriorDate(text, now, 'Y-M-D') ?? 'a date');
  expect(shown(added('call due:fri noon').due)).toBe('2026-03-20T12:00');
  expect(asked).toEqual([]);
});

it.each([
  ['apr 5', '2025-04-05'],
  ['mon noon', '2026-03-16T12:00'],
  ['wed 9:30', '2026-03-18T09:30'],
  ['3 days ago', '2026-03-15'],
])('reads %s as past', (text, expected) => expect(shown(parsePastDate(text, now))).toBe(expected));

it.each([
  ['pay rent due:next monday +home', 'pay rent', '2026-03-23'],
  ['due:apr 5 call Ada', 'call Ada', '2026-04-05'],
  ['call due:tomorrow 5pm about it', 'call about it', '2026-03-19T17:00'],
  ['due:in two weeks at noon lunch', 'lunch', '2026-04-01T12:00'],
  ['due:5 may call', 'call', '2026-05-05'],
  ['due:5pm fri call', 'call', '2026-03-20T17:00'],
  ['due:fri 3 eggs', '3 eggs', '2026-03-20'],
  ['due:fri 1000 eggs', '1000 eggs', '2026-03-20'],
  ['due:apr 5 2000 steps', '2000 steps', '2026-04-05'],
  ['due:tomorrow may be late', 'may be late', '2026-03-19'],
  ['due:20th may be late', 'may be late', '2026-03-20'],
  ['due:mon at the bank', 'at the bank', '2026-03-23'],
  ['due:5pm sun cream', 'sun cream', '2026-03-18T17:00'],
  ["due:'fri' noon walk", 'noon walk', '2026-03-20'],
  ['due:fri -- 5pm club', '5pm club', '2026-03-20'],
])('splits %s', (line, description, due) => {
  const patch = added(line);
  expect([patch.description, shown(patch.due)]).toEqual([description, due]);
});

it('reads a date UDA, and refuses a day that does not exist', () => {
  expect(shown(added('x review:30 Nov').review)).toBe('2026-11-30');
  expect(() => added('due:apr 31 call')).toThrow('“apr 31” is not a date');
});

it('keeps Taskwarrior’s meaning in filters and contexts', () => {
  expect(() => compileFilter(parseFilter("due:'next monday'", scope.settings), scope)).toThrow('next monday');
  expect(contextPatch({ write: "due:'apr 5'" }, scope)).toEqual({});
  expect(contextPatch({ write: 'due:apr 5' }, scope)).toEqual(contextPatch({ write: 'due:apr' }, scope));
});
