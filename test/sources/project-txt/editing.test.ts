import fc from 'fast-check';
import { expect, it } from 'vitest';
import { patched, update } from '../../../src/model/change.ts';
import { ProjectTxtSource } from '../../../src/sources/project-txt/project-txt-source.ts';
import { scratch } from '../../support/home.ts';
import { at } from '../../support/tasks.ts';

async function opened(text, home = scratch()) {
  const source = new ProjectTxtSource(home.write('plan.txt', text));
  await source.load();
  const named = (name) => source.content.tasks.find(({ fields }) => fields.description === name);
  const storable = (task, patch) => {
    const { patch: kept, refused } = source.toStorable(task, patch);
    if (refused.size > 0) throw new Error([...refused.values()][0]);
    return kept;
  };
  return {
    source,
    home,
    named,
    text: () => home.read('plan.txt'),
    set: async (task, patch) => source.write([update(task, storable(task, patch)) ?? []].flat()),
    remove: (task) => source.write([{ kind: 'remove', task }]),
    add(fields) {
      const blank = { uuid: crypto.randomUUID(), source: source.id, fields: { description: '', status: 'pending' } };
      return source.write([
        { kind: 'create', task: { ...blank, fields: patched(blank.fields, storable(blank, fields)) } },
      ]);
    },
  };
}

const note = (description) => ({ description });

it.each([
  ['^[ ] a   ^@x\n', { description: 'b ^[ ] #1' }, '^[ ] b ^^[ ] #1   ^@x\n'],
  ['^[ ] a\n', { description: 'b\n# c' }, '^[ ] b\n     # c\n'],
  ['^[ ] a ^!2026/3/5 ^@x\n', { due: at('2026-04-01T15:00') }, '^[ ] a ^!2026-04-01 ^@x\n'],
  [
    '^[ ] a\n  ^@x\n\n# end\n',
    { tags: ['x', 'y'], wait: at('2026-04-01') },
    '^[ ] a\n  ^@x ^@y ^*2026-04-01\n\n# end\n',
  ],
  ['^[ ] a\n  ^@x\n  note\n', { tags: [] }, '^[ ] a\n  note\n'],
  ['^[ ] a ^@x ^@y', { tags: ['y'] }, '^[ ] a ^@y'],
  [
    '^[!] a\r\n  one\r\n\r\n',
    { start: 1000, annotations: [note('one'), note('two')] },
    '^[>] a\r\n  one\r\n  two\r\n\r\n',
  ],
  ['^[ ] a\n  one ^@x\n  two\n', { annotations: [] }, '^[ ] a\n   ^@x\n'],
  ['^[X] a ^@project:p\n', { status: 'pending', project: undefined, priority: 'H' }, '^[ ] a ^@priority:H\n'],
  [
    '^/ Ada King\n\n^[ ] a\n',
    { assignees: ['ada', 'Bo'] },
    '^/ Ada King ^#ada-king\n^/ Bo ^#bo\n\n^[ ] a ^>#ada-king ^>#bo\n',
  ],
])('edits %j by %j', async (before, patch, after) => {
  const plan = await opened(before);
  const { undo } = await plan.set(plan.named('a'), patch);
  expect(plan.text()).toBe(after);
  await plan.source.undo(undo);
  expect(plan.text()).toBe(before);
});

it.each([
  ['^[ ] a\n', { recur: 'weekly' }, /no recurrence/],
  ['^[ ] a\n', { project: 'two words' }, /one word/],
  ['^[M] a ^*2999-01-01\n', { status: 'completed' }, /milestone/],
  ['^/ P ^@crew\n^[ ] a ^>@crew\n', { assignees: [] }, /through \^>@crew/],
])('refuses in %j: %j', async (text, patch, reason) => {
  const plan = await opened(text);
  await expect(plan.set(plan.named('a'), patch)).rejects.toThrow(reason);
  expect(plan.text()).toBe(text);
});

it('mints an id for a new dependency, and removes one by ^<<', async () => {
  const plan = await opened('^[ ] Buy paint\n^[ ] b ^#buy-paint\n^[ ] c ^<<\n');
  await plan.set(plan.named('c'), { depends: [plan.named('Buy paint').uuid] });
  expect(plan.text()).toBe('^[ ] Buy paint ^#buy-paint-2\n^[ ] b ^#buy-paint\n^[ ] c ^<#buy-paint-2\n');
});

it('never lets ^<< come to mean another task', async () => {
  const text = '^[ ] a\n^[ ] b\n# keep\n\n^[ ] c ^<<\n';
  const plan = await opened(text);
  const removal = await plan.remove(plan.named('b'));
  expect([plan.text(), removal.notes]).toEqual(['^[ ] a\n# keep\n\n^[ ] c\n', ['“c” no longer waits for it']]);
  await plan.source.undo(removal.undo);
  await plan.source.reorder(plan.named('b').uuid, -1);
  expect(plan.text()).toBe('^[ ] b ^#b\n^[ ] a\n# keep\n\n^[ ] c ^<#b\n');
});

it('moves a task past comments without moving its neighbour', async () => {
  const plan = await opened('# One\n^[ ] sand\n\n# Two\n^[ ] build\n\n^[ ] roof\n');
  await plan.source.reorder(plan.named('sand').uuid, 1);
  expect(plan.text()).toBe('# One\n\n# Two\n^[ ] build\n^[ ] sand\n\n^[ ] roof\n');
  plan.home.write('plan.txt', '^[ ] sand\n# Two\n^[ ] build\n# Three\n');
  await plan.source.reorder(plan.named('build').uuid, -1);
  expect(plan.text()).toBe('^[ ] build\n^[ ] sand\n# Two\n# Three\n');
  plan.home.write('plan.txt', '^[ ] sand\n^/ Mira\n# Two\n^[ ] build\n');
  await plan.source.reorder(plan.named('sand').uuid, 1);
  expect(plan.text()).toBe('^/ Mira\n# Two\n^[ ] build\n^[ ] sand\n');
});

it('keeps the meaning of a ^<< that was added after the delete it undoes', async () => {
  const notes = '  1\n  2\n  3\n  4';
  const plan = await opened(`^[ ] a\n^[ ] b\n^[ ] c\n${notes}\n`);
  const removal = await plan.remove(plan.named('b'));
  plan.home.write('plan.txt', `^[ ] a\n^[ ] c\n${notes} ^<<\n`);
  await plan.source.undo(removal.undo);
  expect(plan.text()).toBe(`^[ ] a ^#a\n^[ ] b\n^[ ] c\n${notes} ^<#a\n`);
});

it('points at a marker that is mistyped', async () => {
  const { source } = await opened('^[] a\r\n^[ ] b\r\n  ^[-] c\r\n^^[] d ^[] e\r\n^[ x] f\r\n');
  expect(source.content.problems.map(({ line, message }) => `${line} ${message.split(' is ')[0]}`)).toEqual([
    '1 ^[]',
    '3 ^[-]',
    '5 ^[ x]',
  ]);
});

it('undoes around an outside edit, and field by field next to one', async () => {
  const filler = '# 1\n# 2\n# 3\n# 4\n';
  const plan = await opened(`^[ ] a\n${filler}^[ ] b ^!2026/3/5\n^[ ] c\n`);
  const dated = await plan.set(plan.named('b'), { due: undefined });
  const removal = await plan.remove(plan.named('a'));
  plan.home.write('plan.txt', `^[ ] theirs\n${plan.text()}`);
  await plan.source.undo(dated.undo);
  await plan.source.undo(removal.undo);
  expect(plan.text()).toBe(`^[ ] theirs\n^[ ] a\n${filler}^[ ] b ^!2026/3/5\n^[ ] c\n`);
});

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
    { numRuns: Number(process.env.RUNS ?? 250) },
  );
});
