import { describe, expect, it } from 'vitest';
import { mainSize } from '../../src/state/layout.ts';
import { lineWidth } from '../../src/text/lines.ts';
import { NOW } from '../support/tasks.ts';
import { ENTER, FIVE, opened, todayIs } from './driving.ts';

todayIs(NOW);

const SHED = {
  'shed.project.txt': `^/ Ada ^#ada
^[x] draw
^[ ] dig ^#dig ^~1d ^>#ada ^!2026-03-16
^[ ] pour 基礎 ^<#dig ^~2d ^!2026-03-18
`,
  'garden.egt': 'Name: garden\n\n2026\n16 March: 9:00-10:30\n - weeded\n',
};

describe.each([
  ['today', 'gy', [/Today {2}1\n.*dig/], 'ny'],
  ['tasks', 'gt', [/▶.*dig/, /pour 基礎/], 'zg'],
  ['graph', 'gd', [/dig/, /▸/, /pour 基礎/], 'B'],
  ['plan', 'gp', [/2 tasks · 3d of work/, /dig.*█/], 'B'],
  ['calendar', 'gc', [/March 2026/, /1 task/, /▶.*dig/], 'll'],
  ['time', 'gl', [/total 1:30/, /09:00–10:30.*garden/], 'B'],
  ['charts', 'gb', [/[Bb]urndown/], 'l'],
])('the %s view', (name, opener, patterns, change) => {
  it('draws its content within the pane', async () => {
    const { press, state, pane } = await opened(SHED);
    press(opener);
    expect(state().view.name).toBe(name);
    for (const pattern of patterns) expect(pane()).toMatch(pattern);
    const { lines } = state().view.render(state());
    expect(lines.length).toBeLessThanOrEqual(mainSize(state()).height);
    expect(Math.max(...lines.map(lineWidth))).toBeLessThanOrEqual(mainSize(state()).width);
  });

  it('is as it was left after a round of the others', async () => {
    const { press, pane } = await opened(SHED);
    press(opener);
    const first = pane();
    press(change);
    const changed = pane();
    expect(changed).not.toBe(first);
    press(']'.repeat(7));
    expect(pane()).toBe(changed);
  });
});

it.each([
  ['', {}, /No tasks in report next\.\n *a adds a task/],
  [`/zebra${ENTER}`, FIVE, /No task matches\.\n *esc clears the filters/],
  ['gp', { 'a.egt': ' - weed\n' }, /No task here has a date.*\n *g t returns to the table/],
  ['gc', FIVE, /No listed task falls on this day/],
  ['gl', FIVE, /No time in this period/],
])('says after %j why there is nothing to show', async (keys, files, note) => {
  const { press, pane } = await opened(files);
  press(keys);
  expect(pane()).toMatch(note);
});

it.each([
  ['a click on its tab', (ui) => ui.clickTab('Plan')],
  ['its key', (ui) => ui.press('gp')],
  ['stepping', (ui) => ui.press(']]')],
])('drops an open range, and keeps the marks, when a view is opened by %s', async (_, open) => {
  const ui = await opened();
  ui.press('G ggvj');
  expect(ui.marked()).toEqual(['ant', 'bee', 'eel']);
  open(ui);
  expect([ui.state().view.name, ui.marked()]).toEqual(['plan', ['eel']]);
});

it.each(['gt', 'gd', 'gdB', 'gp', 'gc'])('marks the first end of a link after %s', async (keys) => {
  const { press, pane } = await opened(SHED);
  press(keys);
  expect(pane()).not.toContain('■');
  press('i');
  expect(pane()).toContain('■');
});
