import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { boardOf } from '../../../src/model/board.ts';
import { isoDay } from '../../../src/model/dates.ts';
import { stateOf } from '../../../src/model/live-task.ts';
import { isReady } from '../../../src/model/virtual-tags.ts';
import { settingsOf } from '../../../src/query/settings.ts';
import { parseDocument, print, tokenize } from '../../../src/sources/project-txt/syntax.ts';
import { at, NOW, scopeWith } from '../../support/tasks.ts';
import { openPlan } from './plans.ts';

const boardFor = (text, now = NOW) => scopeWith(openPlan(text).tasks, {}, now).board;

it('reads every part of an entry', () => {
  const { tasks, people } = openPlan(
    [
      'A title',
      '^/ Ada: ^#ada ^=>ada@example.org ^@crew',
      '^[>] Raise 2^^8 ^@big #1 flags ^!2026-04-01 ^+2026/3/20 ^*2026-3-5',
      '# ^[ ] a comment',
      '   # not a comment ^~20m2h ^>@crew',
      '   more ^@priority:high ^@project:yard ^@phase:a ^@phase:b ^@status:odd ^[X] on the same line',
    ].join('\n'),
  );
  expect(people).toEqual([{ name: 'Ada', email: 'ada@example.org' }]);
  expect(tasks.map(({ fields, location }) => ({ ...fields, line: location.line }))).toEqual([
    {
      description: 'Raise 2^8 #1 flags',
      status: 'pending',
      start: 0,
      tags: ['big'],
      due: at('2026-04-01'),
      scheduled: at('2026-03-20'),
      startdate: at('2026-03-05'),
      effort: '20m2h',
      assignees: ['Ada'],
      annotations: [{ description: '# not a comment' }, { description: 'more' }],
      priority: 'H',
      project: 'yard',
      phase: 'a,b',
      label_status: 'odd',
      line: 3,
    },
    { description: 'on the same line', status: 'completed', project: 'plan', line: 6 },
  ]);
});

it('works out the effective states', () => {
  const board = boardFor(
    '^[x] a ^#a\n^[M] reached ^<#a\n^[ ] free ^<<\n^[m] ahead ^<<\n^[>] going ^<<\n^[!] held\n^[ ] later ^*2026-03-17\n',
  );
  expect(board.tasks.map(stateOf)).toEqual(['done', 'done', 'open', 'blocked', 'in-progress', 'on-hold', 'blocked']);
  expect(board.tasks.filter((task) => isReady(task, NOW)).map(({ fields }) => fields.description)).toEqual([
    'free',
    'going',
  ]);
});

it('reports each problem at its line, and loads the rest', () => {
  const { tasks, problems } = openPlan(
    '^[ ] a ^<< ^#x\n  ^<#nope ^>@nobody\n^[ ] b ^#x ^!2026-02-30 ^+01/02/2026 ^*25.03.2026 ^~2w\n^[ ] c ^#c ^<#d\n^[ ] d ^#d ^<#c\n',
  );
  expect(tasks).toHaveLength(4);
  expect(tasks[1].fields.startdate).toBe(at('2026-03-25'));
  expect(problems.map(({ line, message }) => `${line} ${message.slice(0, 36)}`)).toEqual([
    '1 No task comes before this ^<<',
    '2 Unknown reference: no task has #nope',
    '2 Unknown reference: no person has @no',
    '3 Duplicate id #x; line 1 has it too',
    '3 Bad date 2026-02-30: the calendar ha',
    '3 The date 01/02/2026 is ambiguous: da',
    '3 Bad effort “2w”: write days, hours a',
    '4 Dependency cycle: “c” (line 4), “d” ',
  ]);
});

it('prints any text as it was parsed', () => {
  const units = [...'^^^[] xM>!#@<:/~\n\r\t1é', '^[ ]', '^<<', '^@a', '^<@a', '\r\n'];
  fc.assert(
    fc.property(
      fc.oneof(fc.string({ unit: fc.constantFrom(...units), size: 'medium' }), fc.string({ unit: 'binary' })),
      (text) => {
        const { preamble, blocks } = parseDocument(text);
        expect([print(tokenize(text)), preamble + blocks.map((block) => block.text).join('')]).toEqual([text, text]);
        expect(boardFor(text).tasks.length).toBeLessThanOrEqual(blocks.length);
      },
    ),
    { numRuns: 1500 },
  );
});

describe('the forecast', () => {
  it('flags what is unknown, late and critical', () => {
    const board = boardFor(
      '^[ ] long ^#l ^~4d ^!2026-03-19\n^[ ] short ^#s ^~3h ^!2026-03-16\n^[ ] vague ^#v\n^[ ] end ^<#l ^<#s ^~1d\n^[M] all ^<#v\n',
    );
    expect(
      board.tasks.map((task) => ({ ...board.forecast(task), finish: isoDay(board.forecast(task).finish) })),
    ).toMatchObject([
      { finish: '2026-03-20', late: true, critical: true, unknown: false },
      { finish: '2026-03-16', late: false, critical: false },
      { unknown: true },
      { finish: '2026-03-23', critical: true },
      { unknown: true },
    ]);
  });

  it('does no work at the weekend, unless the week says so', () => {
    const { tasks } = openPlan('^[ ] a ^~2h\n^[ ] b ^~12h\n');
    const finishes = (week) => {
      const board = boardOf(tasks, settingsOf(undefined, [], week), at('2026-03-21T10:00'));
      return board.tasks.map((task) => isoDay(board.forecast(task).finish));
    };
    expect(finishes(undefined)).toEqual(['2026-03-23', '2026-03-24']);
    expect(finishes({ hoursPerDay: 4, workdays: [0, 6] })).toEqual(['2026-03-21', '2026-03-29']);
  });

  it('carries hours over into the next day', () => {
    const board = boardFor('^[ ] a ^~6h\n^[ ] b ^<< ^~6h\n^[ ] c ^<< ^~3h\n^[ ] d ^<< ^~1h\n');
    expect(board.tasks.map((task) => isoDay(board.forecast(task).finish).slice(8))).toEqual(['16', '17', '17', '18']);
  });

  it('follows a chain of 50,000', () => {
    const board = boardFor(
      `^[ ] first ^~1h\n${Array.from({ length: 49_999 }, (_, index) => `^[ ] t${index} ^<< ^~1h\n`).join('')}`,
    );
    expect(isoDay(board.forecast(board.tasks.at(-1)).finish)).toBe('2050-02-28');
  });

  it('keeps 1,000 tasks that wait for 1,000 others to 2,000 edges', () => {
    const lines = (text) => Array.from({ length: 1000 }, (_, index) => `^[ ] ${text}${index} ^~1d\n`).join('');
    const board = boardFor(lines('^@base a') + lines('^<@base b'));
    expect(board.dependencies.order.flat().flatMap((node) => board.dependencies.needs(node))).toHaveLength(2000);
    expect(isoDay(board.forecast(board.tasks.at(-1)).finish)).toBe('2026-03-18');
  });
});
