import { describe, expect, it } from 'vitest';
import { dataLines, intervalsSheet } from '../../src/cli/time-output.ts';
import { HOUR } from '../../src/model/dates.ts';
import { compileFilter } from '../../src/query/filter.ts';
import { parseFilter } from '../../src/query/filter-parser.ts';
import { DEFAULT_CONFIG } from '../../src/system/config-schema.ts';
import { passes, withTasks } from '../../src/time/owners.ts';
import { targetTimeOf } from '../../src/time/targets.ts';
import { piecesOf, totalsBy } from '../../src/time/totals.ts';
import { at, NOW, scopeWith, task } from '../support/tasks.ts';
import { opened, todayIs } from '../views/driving.ts';

const WEEK = { start: at('2026-03-09'), end: at('2026-03-16') };
const PROJECTS = new Set(['web', 'home']);
const hour = (day, tags, more = {}) => ({
  start: at(`2026-03-${day}T09:00`),
  end: at(`2026-03-${day}T10:00`),
  tags,
  ...more,
});

describe('the task of an interval', () => {
  const done = (day) => ({ status: 'completed', end: at(`2026-03-${day}T12:00`) });
  const scope = scopeWith([
    task('login', { project: 'web', priority: 'H', tags: ['client'], ...done('09') }),
    task('ferns', { priority: 'L', ...done('10') }, { uuid: 'first' }),
    task('ferns', {}, { uuid: 'second' }),
    task('saw', { project: 'home' }),
  ]);
  const tracked = [hour('09', ['login', 'web']), hour('10', ['ferns']), hour('11', ['ferns']), hour('12', ['call'])];
  const logged = [
    hour('13', [], { project: 'home', annotation: 'saw; swept' }),
    hour('14', [], { project: 'home', annotation: 'glued' }),
  ];
  const pieces = withTasks(piecesOf(tracked, logged, WEEK, NOW, PROJECTS), scope.board.tasks, PROJECTS);

  it.each([
    ['+client', [9]],
    ['priority:L', [10]],
    ['status:pending', [11, 13]],
    ['project:home', [13, 14]],
    ['+call or swept', [12, 13]],
    ['project: -client', [10, 11, 12]],
  ])('decides the filter %s', (text, days) => {
    const { matches } = compileFilter(parseFilter(text, scope.settings), scope);
    expect(pieces.filter((it) => passes(it, matches)).map(({ start }) => new Date(start).getDate())).toEqual(days);
  });

  it('is the key of a total', () => {
    const totals = totalsBy('task', pieces).map(({ key, milliseconds }) => `${key} ${milliseconds / HOUR}`);
    expect(totals).toEqual(['(none) 1', 'ferns 2', 'glued 1', 'login 1', 'saw 1']);
  });
});

it('lists an interval once, clipped to the range, with its text as text', () => {
  const interval = { start: at('2026-03-08T22:00'), end: at('2026-03-10T01:30'), tags: ['=1+1', 'web'] };
  const pieces = piecesOf([{ ...interval, annotation: '-a "b"\nc\x1b' }], [], WEEK, NOW, PROJECTS);
  expect(dataLines(intervalsSheet(pieces), 'csv').slice(1)).toEqual([
    `2026-03-09T00:00:00+00:00,2026-03-10T01:30:00+00:00,91800,25.5000,web,"'=1+1, web",,"'-a ""b""\nc␛",0`,
  ]);
});

it.each([
  [{}, NOW, 40],
  [{ fri: 6, sat: 2 }, NOW, 40],
  [{ '2026-03-13': 1, '2026-03-12..2026-03-20': 4, fri: 6 }, NOW, 29],
  [{ tue: 5 }, at('2026-03-10T08:00'), 13],
  [{}, at('2026-03-01'), 0],
])('adds up the targets %j of the days that have begun', (targetHoursByDay, now, hours) => {
  expect(targetTimeOf([], WEEK, { ...DEFAULT_CONFIG, dailyTargetHours: 8, targetHoursByDay }, now)).toBe(hours * HOUR);
});

const LOGS = {
  'shed.egt': '2026\n09 March: 09:00-11:30\n - sawed\n10 March: 09:00-10:00\n - glued\n',
  'book.egt': '2026\n10 March: 13:00-17:00\n - wrote\n',
};

describe('the timesheet in the time view', () => {
  todayIs(at('2026-03-11T12:00'));

  it('has a grid that follows the filter and the period', async () => {
    const config = JSON.stringify({ dailyTargetHours: 3 });
    const ui = await opened({ ...LOGS, '.config/ptui/config.json': config });
    await ui.press('glv');
    expect(ui.pane()).toMatch(/book +· +4:00( +·){5} +4:00\n shed +2:30 +1:00( +·){5} +3:30/);
    expect(ui.pane()).toMatch(/Balance +-0:30 +\+2:00 +-3:00 +-1:30/);
    await ui.press('p/glued\r');
    expect(ui.pane()).toMatch(/1 +2–8 +9–15 .*\n shed +· +· +1:00/);
    expect(ui.pane()).not.toMatch(/book|Balance/);
  });
});
