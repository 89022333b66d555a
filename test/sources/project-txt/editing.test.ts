import { expect, it } from 'vitest';
import { at } from '../../support/tasks.ts';
import { note, opened } from './opened.ts';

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
