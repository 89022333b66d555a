import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { withPrograms } from '../support/programs.ts';
import { openTerminal } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

const PLAN = { 'project.txt': '^[ ] paint ^@garden\n' };
const STATE = '.local/state/ptui/state.json';

/** What a popup of 60×6 leaves inside its border. */
const POPUP = { columns: 58, rows: 4 };

const open = (home, command, size = POPUP) =>
  openTerminal(withPrograms(home), `${command}; echo "exit $?"; read -r line`, size);

it('points to add when there is no terminal', () => {
  expect(() => withPrograms(scratch()).run('ptui-task', ['capture'])).toThrow(/needs a terminal.*ptui-task add/);
});

describeWith(['tmux'], 'capture', () => {
  it('keeps keys from before it starts, Enter included, and ignores those after that', async () => {
    const home = scratch(PLAN);
    const terminal = open(home, 'read -r go; ptui-task --no-taskwarrior capture', { columns: 80, rows: 8 });
    terminal.send('\rbuy seeds +gar\t\rud');
    await terminal.sees(/Added \w{8} “buy seeds” in .*\+garden/, 'exit 0');
    expect(home.read('project.txt')).toMatch(/paint.*\n+.*buy seeds \^@garden\n$/);
    expect(JSON.parse(home.read(STATE))).toMatchObject({ history: { Add: ['buy seeds +garden'] } });
  });

  it('keeps cancelled text in the history, follows the keymap, and leaves the view alone', async () => {
    const home = scratch({
      ...PLAN,
      [STATE]: JSON.stringify({ version: 1, view: 'graph' }),
      '.config/ptui/keymap.json': JSON.stringify([{ context: 'TextInput', bindings: { 'ctrl-l': 'InputPrev' } }]),
    });
    const terminal = open(home, 'for n in 1 2; do ptui-task --no-taskwarrior capture --to inbox || exit; done');
    await terminal.sees(/Add +to inbox/i, 'enter accept');
    terminal.send('call Ada');
    await terminal.sees('call Ada');
    terminal.send('\x03');
    await terminal.sees('description +tag');
    terminal.send('\x0c today\x0f');
    await terminal.sees('call Ada today', 'to project.txt');
    terminal.send('\x1b');
    await terminal.sees('exit 0');
    expect(JSON.parse(home.read(STATE))).toMatchObject({
      view: 'graph',
      history: { Add: ['call Ada', 'call Ada today'] },
    });
    expect(home.read('project.txt')).toBe(PLAN['project.txt']);
  });
});

describeWith(['tmux', 'task'], 'capture into Taskwarrior', () => {
  it('stays with the lines that a hook refuses, picks a date, and keeps the ids', async () => {
    const home = scratch().taskwarrior(['first', 'second']);
    home.task('1', 'done');
    home.refusing('on-add', 'nuts', 'allergy');
    const ids = () => home.tasks('second').map(({ id }) => id);
    const before = ids();
    const terminal = open(home, 'ptui-task capture');
    await terminal.sees('to Taskwarrior');
    terminal.send('\x1b[200~buy jam\nbuy nuts\x1b[201~\r');
    await terminal.sees('Add 2 tasks');
    terminal.send('n');
    await terminal.sees('buy jam↵buy nuts');
    terminal.send('\ry');
    await terminal.sees(/^ buy nuts *\n.*✗.*allergy/m);
    terminal.send('\x17figs due:2031-03-31\x07');
    await terminal.sees('▶31');
    terminal.send('j');
    await terminal.sees('▶ 7');
    terminal.resize(100, 10);
    terminal.send('\r\r');
    await terminal.sees(/Added \d+ “buy jam”.*\nAdded \d+ “buy figs”/, 'exit 0');
    expect(home.tasks('buy').map(({ description, due }) => [description, due])).toEqual([
      ['buy jam', undefined],
      ['buy figs', '20310407T000000Z'],
    ]);
    expect(ids()).toEqual(before);
  });
});
