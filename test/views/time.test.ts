import { expect, it } from 'vitest';
import { isFiltered } from '../../src/state/rows.ts';
import { filterBar } from '../../src/views/chrome/filter-bar.ts';
import { NOW } from '../support/tasks.ts';
import { opened, textOf, todayIs } from './driving.ts';

todayIs(NOW);

const LOGS = {
  'garden.egt': 'Name: garden\n\n2026\n10 March: 8:00-8:45\n - dug\n16 March: 9:00-10:30\n - weeded\n',
  'shed.egt': 'Name: shed\n\n2026\n16 March: 7:00-8:00\n - sawed\n',
};

async function timeView(options = {}) {
  const ui = await opened(LOGS, options);
  ui.press('gl');
  return ui;
}

it.each([
  ['FilterStatus', 'Completed'],
  ['FilterPriority', 'H'],
  ['FilterDue', 'Overdue'],
])('is not narrowed by %s, which still holds for the tasks', async (command, option) => {
  const { press, run, pane, state } = await opened(LOGS);
  run(command, option);
  press('gl');
  run('FocusSearch', 'project:garden');
  expect(pane()).toContain('total 1:30');
  expect(filterBar(state()).right).toEqual([]);
  press('gt');
  expect(textOf(filterBar(state()).right)).toContain(`${option} ▾`);
});

it('does not count as filtered for a dropdown', async () => {
  const { press, run, state } = await opened(LOGS);
  run('FilterPriority', 'H');
  expect(isFiltered(state())).toBe(true);
  press('gl');
  expect(isFiltered(state())).toBe(false);
});

it.each(['Fs', 'Fp', 'Fd'])('says why %s opens no dropdown', async (keys) => {
  const { press, said, overlay } = await timeView();
  press(keys);
  expect([said(), overlay()]).toEqual(['The dropdowns narrow only tasks', undefined]);
});

it('leaves the dropdowns out of the round of panes', async () => {
  const { press, state } = await timeView();
  press('\t\t\t');
  expect(state().focus).toBe('main');
});

it.each([30, 12])('selects the interval or total that is clicked, on %i rows', async (rows) => {
  const { press, click, pane } = await timeView({ rows });
  expect(pane()).toMatch(/▶.*garden/);
  click('07:00–08:00');
  expect(pane()).toMatch(/▶.*shed/);
  press('BBBB');
  expect(pane()).toContain('Totals by project');
  for (const project of ['garden', 'shed']) {
    click(project);
    expect(pane()).toMatch(new RegExp(`▶ ${project}`));
  }
});

it('steps through the periods at a click on an arrow, and not on the title', async () => {
  const { click, lines } = await timeView();
  const [now] = lines();
  click(' to ');
  click('total');
  expect(lines()[0]).toBe(now);
  click('‹');
  expect(lines()[0]).toContain('total 0:45');
  click('›');
  expect(lines()[0]).toBe(now);
});

it('has no arrow to click where the title is cut short', async () => {
  const { clickPane, lines, state } = await timeView({ columns: 30 });
  const before = state().view.timeRange(state());
  expect(lines()[0]).not.toContain('›');
  for (let x = 3; x < 28; x++) clickPane(x, 0);
  expect(state().view.timeRange(state())).toEqual(before);
});

it('finds an interval of a work log by a word of its project', async () => {
  const { run, pane } = await timeView();
  run('FocusSearch', 'garden');
  expect(pane()).toContain('total 1:30');
});
