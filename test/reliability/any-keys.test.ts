import { existsSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { undoStacks } from '../../src/state/history.ts';
import { mount } from '../../src/ui/mount.tsx';
import { scratch } from '../support/home.ts';
import { inProcess } from '../support/session.ts';
import { seeded } from '../support/tasks.ts';
import { ctrl, DOWN, ENTER, ESC, TAB } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

const FILES = {
  'project.txt': `Plan\n^/ Ann ^#ann\n^[X] dig ^#dig ^~1d\n^[ ] build ^<< ^~2d ^>#ann ^!2031-03-10\n  a note\n^[M] 完成 ^<<\n`,
  'house.egt': 'Name: house\n\n2019\n5 May: 10:00-12:00\n - painted\n\n - buy nails\n - fix door\n',
};

const KEYS = [
  ...'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123.,<>=/?:#$[]+- 会',
  ...[...'dursfbnpgwtx'].map(ctrl),
  ...['gt', 'gd', 'gp', 'gc', 'gb', 'gl', 'go', 'zp', 'za', 'zg', 'anew\r', 'mdue:fri +x\r', 'Anote\r', 'y', DOWN, TAB],
  ...Array(12).fill([ENTER, ESC, 'j']).flat(),
];

async function hammerAndUndo(home, seed, keys) {
  const { app, press, settle } = await inProcess(home);
  const { store } = app;
  let frame = '';
  onTestFinished(mount(app, (drawn) => (frame = drawn)));
  const random = seeded(seed);
  let deepest = 0;
  for (let index = 0; index < keys; index++) {
    if (random.chance(0.02)) store.set({ size: { columns: random.int(1, 200), rows: random.int(1, 60) } });
    press(random.pick(KEYS));
    if (random.chance(0.25)) await (random.chance(0.5) ? settle() : setImmediate());
    deepest = Math.max(deepest, undoStacks(store.state).undo.length);
  }
  await settle();
  store.set({ overlays: [], view: store.state.views[1], focus: 'main', size: { columns: 120, rows: 30 } });
  for (let tries = 0; tries < keys && undoStacks(store.state).undo.length > 0; tries++) {
    press(`${ESC}u`);
    await settle();
  }
  await expect.poll(() => frame).toMatch('Projects');
  expect(deepest).toBeGreaterThan(0);
  expect(existsSync(home.path('.local/state/ptui/bugs.log')) && home.read('.local/state/ptui/bugs.log')).toBe(false);
}

it.each([1, 2, 3])('survives any keys on files, and undoes them all (seed %i)', async (seed) => {
  const home = scratch(FILES);
  home.only();
  await hammerAndUndo(home, seed, 1000);
  for (const [name, text] of Object.entries(FILES)) expect(home.read(name)).toBe(text);
});

describeWith(['task'], 'with Taskwarrior', () => {
  it.each([7])('survives any keys, and undoes them all (seed %i)', async (seed) => {
    const home = scratch(FILES).taskwarrior(['one', { description: 'two', project: 'house', tags: ['x'] }, 'three']);
    home.only('task');
    const essence = () => home.tasks().map(({ id, modified, urgency, ...rest }) => JSON.stringify(rest));
    const before = essence();
    await hammerAndUndo(home, seed, 600);
    expect(essence().sort()).toEqual(before.sort());
    for (const [name, text] of Object.entries(FILES)) expect(home.read(name)).toBe(text);
  });
});
