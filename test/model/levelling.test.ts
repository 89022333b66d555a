import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { boardOf } from '../../src/model/board.ts';
import { isoDay } from '../../src/model/dates.ts';
import { asEstimate, withEffortAsUda, withUdaAsEffort } from '../../src/query/effort-uda.ts';
import { settingsOf } from '../../src/query/settings.ts';
import { opened, planOf, todayIs } from '../views/driving.ts';

const day = (number) => new Date(2026, 2, number).getTime();
const MONDAY = day(16);

function planned(tasks, now = MONDAY, settings = settingsOf()) {
  const stored = Object.entries(tasks).map(([uuid, fields]) => ({
    uuid,
    source: 'plan',
    isInPlan: true,
    fields: { description: uuid, status: 'pending', effort: '1d', assignees: ['Ada'], ...fields },
  }));
  return boardOf(stored, settings, now);
}
const endsOf = (board) =>
  Object.fromEntries(board.tasks.map((task) => [task.uuid, Number(isoDay(board.planned(task).finish).slice(8))]));

describe('each person does one thing at a time', () => {
  it.each([
    ['earliest due date first', { a: {}, b: { due: day(30) }, c: { due: day(20) } }, { a: 19, b: 18, c: 17 }],
    [
      'a finished prerequisite holds nothing up',
      {
        a: { effort: '3d', assignees: ['Bo'] },
        b: { status: 'completed', wait: day(25), depends: ['a'] },
        c: { depends: ['b'] },
      },
      { a: 19, b: 16, c: 17 },
    ],
    ['two people side by side', { a: {}, b: { assignees: ['Bo'] } }, { a: 17, b: 17 }],
    [
      'only what is ready',
      { a: { effort: '2d' }, b: { due: day(17), depends: ['c'] }, c: { assignees: ['Bo'] } },
      { a: 18, b: 19, c: 17 },
    ],
    ['not before its scheduled day', { a: { due: day(17), scheduled: day(19) }, b: {} }, { a: 20, b: 17 }],
    [
      'a task for two needs both',
      { a: {}, b: { assignees: ['Bo'], effort: '2d' }, c: { assignees: ['Bo', 'Ada'] } },
      { a: 17, b: 18, c: 19 },
    ],
    [
      'a task for nobody waits for nobody',
      { a: {}, b: { assignees: undefined }, c: { assignees: undefined } },
      { a: 17, b: 17, c: 17 },
    ],
    [
      'a plan without people is one person’s',
      { a: { assignees: undefined }, b: { assignees: undefined } },
      { a: 17, b: 18 },
    ],
    ['a done task takes no time', { a: { status: 'completed' }, b: { depends: ['a'] } }, { a: 16, b: 17 }],
    ['not on the weekend', { a: { effort: '4d' }, b: { effort: '2d' } }, { a: 20, b: 24 }],
  ])('%s', (_, tasks, ends) => expect(endsOf(planned(tasks))).toEqual(ends));

  it('on a Saturday, counts what is scheduled for Monday as ready', () => {
    expect(endsOf(planned({ a: {}, b: { scheduled: day(23), due: day(24) } }, day(21)))).toEqual({ a: 25, b: 24 });
  });

  it('never ends before the forecast, nor has a person on two tasks, whatever the links', () => {
    const task = fc.record({
      effort: fc.constantFrom('1d', '3d', undefined),
      assignees: fc.subarray(['Ada', 'Bo', 'Cy']),
      depends: fc.subarray([...'0123456'], { maxLength: 2 }),
      due: fc.option(fc.integer({ min: 10, max: 30 }).map(day), { nil: undefined }),
    });
    const holds = (tasks) => {
      const board = planned({ ...tasks });
      const slots = board.tasks.map((it) => ({
        ...board.planned(it),
        people: it.fields.assignees,
        least: board.forecast(it).finish,
      }));
      for (const a of slots) {
        expect(a.finish).toBeGreaterThanOrEqual(a.least);
        const others = slots.filter(
          (b) => b !== a && b.minutes && a.minutes && b.people.some((it) => a.people.includes(it)),
        );
        expect(others.filter((b) => b.begin < a.finish && a.begin < b.finish)).toEqual([]);
      }
    };
    fc.assert(fc.property(fc.array(task, { minLength: 7, maxLength: 9 }), holds), { seed: 1, numRuns: 150 });
  });
});

describe('the effort UDA', () => {
  const settings = (type) =>
    settingsOf(new Map([['uda.estimate.type', type]]), [], {
      hoursPerDay: 8,
      workdays: [1, 2, 3, 4, 5],
      effortUda: 'estimate',
    });

  it.each([
    ['duration', 'P1DT4H'],
    ['numeric', '12'],
  ])('of type %s is written, planned with, and moved into a plan', (type, estimate) => {
    expect(withEffortAsUda({ effort: '1d4h' }, settings(type))).toEqual({ estimate });
    const board = planned({ a: { effort: undefined, estimate } }, MONDAY, settings(type));
    expect(board.planned(board.tasks[0]).minutes).toBe(720);
    expect(Object.keys(withUdaAsEffort({ estimate }, settings(type)))).toEqual(['effort']);
  });

  it.each([
    ['12h', 'PT12H'],
    ['30h', 'P3DT6H'],
    ['1d24h', 'P4D'],
  ])('holds %s as a duration of as much work', (effort, estimate) => {
    expect(withEffortAsUda({ effort }, settings('duration'))).toEqual({ estimate });
  });

  it.each([
    ['duration', 'P3DT6H', 'P3DT6H'],
    ['numeric', '30', '30h'],
  ])('of type %s takes a plan’s effort also if it is named effort', (type, stored, inPlan) => {
    const named = settingsOf(new Map([['uda.effort.type', type]]));
    const readAs = (text) => asEstimate(named.attributes.get('effort'), text).type;
    expect(['30m', '1d 4h', '3', '2weeks'].map(readAs)).toEqual(['effort', 'effort', type, type]);
    expect(withEffortAsUda({ effort: '30h' }, named)).toEqual({ effort: stored });
    expect(withEffortAsUda({ effort: stored }, named)).toEqual({ effort: stored });
    expect(withUdaAsEffort({ effort: stored }, named)).toEqual({ effort: inPlan });
  });
});

describe('the plan view', () => {
  todayIs(new Date('2026-03-16T12:00:00Z'));

  it('says what will be late and behind what, and counts missing estimates once', async () => {
    const tasks = planOf('dig ^>#ada ^~2d ^!2026-03-18', 'pour ^#pour ^>#ada ^~2d ^!2026-03-19', 'rake ^>#ada ^<#pour');
    const ui = await opened({ 'project.txt': `^/ Ada ^#ada\n${tasks}` });
    ui.press('gpB');
    expect(ui.pane()).toMatch(/Ada .*ends 20 Mar · 1 late · 1 not estimated/);
    expect(ui.pane()).toMatch(/pour.*!20 Mar *\n +1 day late, behind “dig”, which Ada does first/);
    expect(ui.pane()).not.toContain('?');
  });
});
