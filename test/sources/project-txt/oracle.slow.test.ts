import { createRequire } from 'node:module';
import { afterEach, expect, it, vi } from 'vitest';
import { dayAfter, isoDay } from '../../../src/model/dates.ts';
import { stateOf } from '../../../src/model/live-task.ts';
import { NOW, scopeWith, seeded } from '../../support/tasks.ts';
import { openPlan } from './plans.ts';

// The format author's library judges generated plans. docs/project-txt.md lists where it departs from the
// specification or from ptui; those forms are not generated.
const oracle = createRequire(import.meta.url)('project.txt');
const STATES = { Open: 'open', InProgress: 'in-progress', Done: 'done', OnHold: 'on-hold', Blocked: 'blocked' };

function generatePlan({ int, pick, chance }, now) {
  const workday = () => isoDay(dayAfter(NOW, 7 * int(-1, 4) + int(0, 4)));
  const lines = [
    '# people',
    ...[0, 1, 2, 3].map((n) => `^/ Person ${n} ^#p${n} ^@team${n % 2} ^@role:r${n % 3} ^=>p${n}@example.org`),
  ];
  for (let index = 0, length = int(3, 25); index < length; index++) {
    const layer = Math.floor(index / 4);
    const mark = pick([...'    xX>!Mm']);
    const needs = [
      index > 0 && chance(0.3) && `^<#t${int(0, index - 1)}`,
      index > 0 && chance(0.2) && '^<<',
      layer > 0 && chance(0.2) && pick([`^<@layer${int(0, layer - 1)}`, `^<@phase:f${int(0, layer - 1)}`]),
    ].filter(Boolean);
    // The library miscounts hours that spill into the next day, so parts of a day go only at the head of a chain.
    const parts =
      needs.length > 0 ? [] : [`${int(1, 20)}h`, `${int(5, 55)}m${int(1, 3)}d`, `${int(1, 7)}h${int(1, 59)}m`];
    const commands = [
      `^#t${index} ^@layer${layer} ^@phase:f${layer}`,
      ...needs,
      chance(0.5) && pick([`^>#p${int(0, 3)}`, `^>@team${int(0, 1)}`, `^>@role:r${int(0, 2)}`]),
      !/m/i.test(mark) && chance(0.7) && `^~${pick([`${int(1, 12)}d`, `${8 * int(1, 3)}h`, ...parts])}`,
      chance(0.2) && `^*${workday()}`,
      chance(0.2) && `^!${isoDay(dayAfter(now, int(0, 20)))}`,
    ];
    lines.push(`^[${mark}] Task ${index}${pick([' ', '\n    a note\n    '])}${commands.filter(Boolean).join(' ')}`);
  }
  return `${lines.join('\n')}\n`;
}

afterEach(() => vi.useRealTimers());

it('agrees with the reference library on states, dependencies, assignments and finish dates', () => {
  const random = seeded(7);
  for (let round = 0; round < 150; round++) {
    const now = NOW + (round % 5) * 86_400_000;
    vi.useFakeTimers({ now, toFake: ['Date'] });
    const text = generatePlan(random, now);
    const { project } = oracle.parse(text);
    const theirs = oracle.calculateDependencies(project, oracle.ProjectCalculationSettings.default());
    const { board } = scopeWith(openPlan(text).tasks, {}, now);
    const ours = board.tasks.map((task) => ({
      title: task.fields.description,
      state: stateOf(task),
      needs: board.dependencies
        .prerequisites(task)
        .map(({ fields }) => fields.description)
        .sort(),
      people: [...(task.fields.assignees ?? [])].sort(),
      finish: isoDay(board.forecast(task).finish),
    }));
    const expected = project.tasks.map((task) => ({
      title: task.title.trim(),
      state: STATES[oracle.EffectiveTaskState[theirs.getEffectiveTaskState(task)]],
      needs: theirs
        .getPrerequisites(task)
        .map(({ title }) => title.trim())
        .sort(),
      people: theirs
        .getAssignments(task)
        .map(({ name }) => name.trim())
        .sort(),
      finish: isoDay(theirs.getFinishDate(task).date.getTime()),
    }));
    expect(ours, text).toEqual(expected);
  }
});
