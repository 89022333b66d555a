import fc from 'fast-check';
import { expect, it } from 'vitest';
import { update } from '../../../src/model/change.ts';
import { scratch } from '../../support/home.ts';
import { at } from '../../support/tasks.ts';
import { note, opened } from './opened.ts';

it('restores the bytes by undo after any edits of any text, and changes no other task', async () => {
  const home = scratch();
  const pieces = [
    '^[ ] ',
    '^[x] ',
    '^[M] ',
    '^/ ',
    'a',
    'b c',
    ' ',
    '  ',
    '\n',
    '\n',
    '\r\n',
    '# c\n',
    '^<< ',
    '^@t ',
    '^#i ',
    '^<#i ',
    '^^',
    '^',
    '#',
    '^!2026-3-5 ',
  ];
  const words = fc.string({ unit: fc.constantFrom(...'ab ^#[]@\n'), minLength: 1 }).map((text) => `${text}z`);
  const patch = fc.oneof(
    words.map((description) => ({ description })),
    words.map((text) => ({ annotations: [note(text)] })),
    fc.constantFrom(
      { tags: [] },
      { tags: ['n'] },
      { due: undefined },
      { due: at('2026-05-05') },
      { effort: '1h' },
      { depends: [] },
      { assignees: ['Q'] },
    ),
  );
  const edits = fc.array(fc.tuple(fc.constantFrom('set', 'set', 'add', 'remove', 'move'), fc.nat(), patch), {
    minLength: 1,
    maxLength: 3,
  });
  const meanings = (tasks, gone) =>
    tasks
      .map(({ uuid, fields }) => [
        uuid,
        fields.description,
        fields.tags,
        (fields.depends ?? []).filter((it) => it !== gone),
      ])
      .sort();
  await fc.assert(
    fc.asyncProperty(
      fc.string({ unit: fc.constantFrom(...pieces), size: 'medium', maxLength: 40 }),
      edits,
      async (text, steps) => {
        const plan = await opened(text, home);
        const undos = [];
        for (const [kind, pick, fields] of steps) {
          const { tasks, problems } = plan.source.content;
          const task = tasks[pick % tasks.length];
          const act = {
            set: () => plan.set(task, fields),
            remove: () => plan.remove(task),
            move: () => plan.source.reorder(task.uuid, 1),
            add: () => plan.add({ description: 'new', ...fields }),
          };
          const { undo } = await act[task ? kind : 'add']().catch((error) =>
            error.constructor === Error ? {} : Promise.reject(error),
          );
          if (undo) undos.unshift(undo);
          const others = (list) =>
            list.filter(({ uuid }) => uuid !== task?.uuid && tasks.some((old) => old.uuid === uuid));
          if (problems.length === 0)
            expect(meanings(others(plan.source.content.tasks), task?.uuid)).toEqual(
              meanings(others(tasks), task?.uuid),
            );
          const edited = plan.source.content.tasks.find(({ uuid }) => uuid === task?.uuid);
          if (kind === 'set' && task && undo && problems.length === 0)
            expect(update(edited, plan.source.toStorable(task, fields).patch)).toBeUndefined();
        }
        for (const undo of undos) await plan.source.undo(undo);
        expect(plan.text()).toBe(text);
      },
    ),
    { numRuns: Number(process.env.RUNS ?? 100) },
  );
});
