import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import {
  BACKSPACE,
  ctrl,
  DOWN,
  ENTER,
  ESC,
  LEFT,
  openApp,
  openTerminal,
  ptuiCommand,
  UP,
} from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

const planOf = (titles) => ({ 'project.txt': titles.map((title) => `^[ ] ${title}\n`).join('') });
const MANY = planOf(Array.from({ length: 200 }, (_, index) => `task ${index + 1}.`));

function expectRestored(ui) {
  expect(['alternate_on', 'cursor_flag', 'wrap_flag', 'mouse_any_flag'].map((name) => ui.property(name))).toEqual([
    '0',
    '1',
    '1',
    '0',
  ]);
  expect(ui.home.run('stty', ['-a', '-F', ui.property('pane_tty')])).toMatch(/ icanon .* echo /);
}

describeWith(['tmux'], 'terminal manners', () => {
  it('survives a held key and resizing mid-prompt, and leaves the scrollback as it was', async () => {
    const ui = await openApp(scratch(MANY), [], { before: 'seq 100', columns: 140 });
    await ui.does(DOWN.repeat(120), '121/200');
    await ui.does('ahalf a thought', 'half a thought');
    for (const columns of [60, 140]) {
      ui.resize(columns, 30);
      await ui.sees(new RegExp(`^╭ Add.{${columns - 6}}╮$`, 'm'), 'half a thought');
    }
    await ui.does(ESC, '121/200');
    expect(ui.screen().match(/ptui {2}Today/g)).toHaveLength(1);
    ui.send('q');
    await ui.sees('exit 0');
    expect(ui.screen('-S', '-').trim().split('\n')).toEqual([
      ...Array.from({ length: 100 }, (_, index) => `${index + 1}`),
      'exit 0',
    ]);
    expectRestored(ui);
  });

  it('leaves nothing stale around clusters and flags', async () => {
    const ui = await openApp(scratch(planOf(['a漢字 first', '🇩🇪 day', 'हिन्दी काम', 'น้ำ ทำ'])), [], { columns: 80 });
    const before = ui.screen();
    await ui.does('gdzu', 'can start');
    await ui.does(`gt/day${ENTER}`, '1/1', '🇩🇪 day');
    await ui.does(`${ESC}gg`, '1/4');
    expect(ui.screen().split('\n').slice(0, 7)).toEqual(before.split('\n').slice(0, 7));
    for (const title of ['हिन्दी काम', 'น้ำ ทำ']) expect(before).toMatch(new RegExp(`${title} .* \\d\\.\\d │$`, 'm'));
  });

  it.each([
    [40, 10],
    [80, 24],
    [250, 70],
  ])('keeps borders in line around wide characters at %i×%i', async (columns, rows) => {
    const titles = ['予定表の確認', '⚠️ ✅ 🇳🇿 👩‍🚀', `x${'確認'.repeat(80)}`, '確認'.repeat(80)];
    const ui = await openApp(scratch(planOf(titles)), [], { columns, rows });
    await ui.does('jjj', '4/4');
    // Where each row ends is asked of the terminal itself, whose idea of emoji widths is the one that counts.
    for (let row = 1; row < 7; row++) {
      ui.tmux(
        'copy-mode',
        ';',
        'send',
        '-X',
        'top-line',
        ';',
        'send',
        '-X',
        '-N',
        `${row}`,
        'cursor-down',
        ';',
        'send',
        '-X',
        'end-of-line',
      );
      expect(Number(ui.property('copy_cursor_x')), `row ${row}`).toBeGreaterThanOrEqual(columns - 1);
      ui.tmux('send', '-X', 'cancel');
    }
    expect(
      ui
        .screen()
        .split('\n')
        .slice(2, rows - 2)
        .filter((line) => !line.endsWith('│')),
    ).toEqual([]);
  });

  it('edits by visible character, and brings a draft back from history', async () => {
    const home = scratch({ 'project.txt': '' });
    const ui = await openApp(home);
    await ui.does(`aчай 会議 👩‍🚀 project:Café.Menú${LEFT.repeat(18)}${BACKSPACE}${LEFT}${BACKSPACE}${ENTER}`, 'Added');
    expect(home.read('project.txt')).toBe('^[ ] чай 会 ^@project:Café.Menú\n');
    await ui.does(`ahalf a task${UP}`, /│ чай/);
    await ui.does(DOWN, /│ half a task/);
  });

  it.each([
    ['SIGTERM', 143],
    ['SIGINT', 130],
    ['SIGHUP', 129],
  ])('restores the terminal on %s', async (signal, code) => {
    const ui = await openApp(scratch(MANY));
    process.kill(ui.pid, signal);
    await ui.sees(`exit ${code}`);
    expectRestored(ui);
  });

  it('restores the terminal on a crash', async () => {
    const home = scratch({ ...MANY, 'crash.cjs': 'process.on("SIGUSR2", () => { throw new TypeError("boom"); });' });
    home.env.NODE_OPTIONS = `--require ${home.path('crash.cjs')}`;
    const ui = await openApp(home);
    process.kill(ui.pid, 'SIGUSR2');
    await ui.sees('ptui hit a bug (boom)', 'exit 1');
    expectRestored(ui);
  });

  it('suspends by Ctrl+Z, and redraws at the new size after fg', async () => {
    const ui = openTerminal(scratch(MANY), 'PS1="$ " exec bash --norc -i');
    ui.send(ptuiCommand(), ENTER);
    await ui.sees('1/200');
    ui.send('j', ctrl('z'));
    await ui.sees('Stopped');
    expect(ui.property('alternate_on')).toBe('0');
    ui.resize(90, 20);
    ui.send('fg', ENTER);
    await ui.sees('2/200', /^╰.{88}╯$/m);
    await ui.does('j', '3/200');
    ui.send('q');
    await ui.lacks('3/200');
  });

  it('shows nothing but the size that it needs in a window that is too small', async () => {
    const ui = await openApp(scratch(MANY));
    ui.resize(25, 6);
    await expect.poll(() => ui.screen().trim()).toBe('Needs 20×7');
  });

  it('uses no colour under NO_COLOR', async () => {
    const home = scratch(planOf(['late ^!2020-01-01']));
    home.env.NO_COLOR = '1';
    const ui = await openApp(home);
    await ui.does(':', 'Commands');
    expect(ui.screen('-e')).not.toMatch(/\x1b\[(\d+;)*(3[0-8]|4[0-8]|9[0-7])[;m]/);
    expect(ui.screen('-e')).toMatch(/\x1b\[(\d+;)*7m/);
  });
});
