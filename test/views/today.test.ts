import { describe, expect, it } from 'vitest';
import { headerLine } from '../../src/views/chrome/header.ts';
import { promptLines } from '../../src/views/overlays/input.ts';
import { ENTER, opened, planOf, textOf, todayIs } from './driving.ts';

todayIs(new Date('2026-03-16T12:00:00Z'));

const PLAN = {
  'project.txt': planOf(
    'late ^!2026-03-13',
    'owed ^!2026-03-16 ^~2h ^@work',
    'planned ^+2026-03-16 ^~3h30m',
    'left ^+2026-03-14',
    'soon ^!2026-03-18',
    'later ^+2026-03-20',
    'idle',
  ),
};
const header = (ui) => textOf(headerLine(ui.state(), ui.state().size.columns));
const inToday = (files = PLAN, options = {}) => opened(files, { view: 'today', ...options });

describe('Today', () => {
  it('lists what is overdue, what falls on today, and what could be next, with the reason', async () => {
    const ui = await inToday();
    expect(ui.pane()).toMatch(
      /Overdue {2}1\n.*late.*3 days ago.*\n Today {2}2\n.*owed.*due.*2h.*\n.*planned.*3h 30m.*\n Left over.*\n.*left.*planned 2 days ago.*\n Could be next\n.*soon.*due Wed.*\n.*idle.*ready/,
    );
    expect(ui.listed()).not.toContain('later');
    expect(textOf(ui.state().view.border(ui.state()).corner)).toBe('5h 30m planned of 8h');
  });

  it('follows the filter, as do the counts in the header of every view', async () => {
    const ui = await inToday();
    ui.press('gc');
    expect(header(ui)).toContain('1 overdue · 2 today');
    ui.press(`gy/+work${ENTER}`);
    expect(ui.listed()).toEqual(['owed']);
    expect(header(ui)).toMatch(/[^·]{3}1 today/);
  });

  it('puts a task on today, on tomorrow and off the list with one key each', async () => {
    const ui = await opened({ 'project.txt': planOf('idle') });
    for (const [key, text] of [
      ['*', 'idle ^+2026-03-16'],
      ['n', 'idle ^+2026-03-17'],
      ['O', 'idle'],
    ]) {
      ui.press(key);
      await ui.settle();
      expect(ui.home.read('project.txt')).toBe(planOf(text));
    }
  });

  it.each([
    ['nn', 'owed ^!2026-03-16 ^+2026-03-17'],
    ['ny', 'owed ^!2026-03-17 ^+2026-03-17'],
    ['Oy', 'owed'],
  ])('changes a due date only if told to: %s', async (keys, text) => {
    const ui = await inToday({ 'project.txt': planOf('owed ^!2026-03-16') });
    ui.press(keys[0]);
    expect(ui.overlay().text).toMatch(/^“owed” is due today\. (Move|Remove) the due date too\?$/);
    ui.press(keys[1]);
    await ui.settle();
    expect(ui.home.read('project.txt')).toBe(planOf(text));
  });

  it('previews all of a new task in 80 columns, and does not call the file’s project new', async () => {
    const ui = await inToday({ 'project.txt': '' });
    ui.press('aask about the long ladder due:next monday');
    const lines = promptLines(ui.state(), ui.overlay(), 78).map(textOf);
    expect(lines.at(-1)).toMatch(/^.{0,40}due → Mon 2026-03-23 \(next monday\)$/);
    expect(lines.join()).not.toContain('(new');
  });

  it('plans a new task for today', async () => {
    const ui = await inToday({ 'project.txt': '' });
    expect(ui.pane()).toMatch(/Nothing is due or planned today.*\n.*a adds a task/);
    ui.press(`acall${ENTER}`);
    expect(ui.pane()).toMatch(/Today {2}1\n.*call/);
  });
});

describe('the view to open on', () => {
  const state = (view) => ({ '.local/state/ptui/state.json': JSON.stringify({ version: 1, view }) });
  const config = { '.config/ptui/config.json': '{ "view": "plan" }' };

  it.each([
    ['tasks', {}, undefined],
    ['calendar', state('calendar'), undefined],
    ['tasks', state('of a later version'), undefined],
    ['plan', { ...state('calendar'), ...config }, undefined],
    ['today', config, 'today'],
  ])('is %s', async (name, files, view) => {
    expect((await opened({ ...PLAN, ...files }, { view })).state().view.name).toBe(name);
  });

  it('is the table if a report is asked for, which Today would not show', async () => {
    const ui = await opened({ ...PLAN, ...state('today') }, { report: 'all' });
    expect(ui.state().view.name).toBe('tasks');
    ui.press('gy');
    ui.run('PickReport', 'next');
    expect(ui.state().view.name).toBe('tasks');
  });

  it('is remembered if it was asked for', async () => {
    const ui = await inToday();
    await ui.settle();
    expect(JSON.parse(ui.home.read('.local/state/ptui/state.json')).view).toBe('today');
  });

  it('is remembered', async () => {
    const ui = await opened(PLAN);
    ui.press('gy');
    await ui.settle();
    expect(JSON.parse(ui.home.read('.local/state/ptui/state.json')).view).toBe('today');
  });
});

it('says where new tasks go, and why, when there is no Taskwarrior', async () => {
  expect((await opened({}, { taskwarrior: true })).pane()).toMatch(
    /New tasks go to .local\/share\/ptui\/project.txt\n.*because `task` is not on PATH/,
  );
});
