import { describe, expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { ENTER, ESC } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';

const PLAN = '^[ ] one\n^[ ] two\n^[ ] three\n';
const KEYMAP = '.config/ptui/keymap.json';

describe('keys and discovery', () => {
  it('obeys a custom keymap, shows it in the hints, and reloads it on save', async () => {
    const bindings = { n: 'SelectNextRow', 'g e': 'SelectLastRow', d: null, C: 'Done', 'ctrl-w': ['Modify', '+later'] };
    const home = scratch({ 'project.txt': PLAN, [KEYMAP]: JSON.stringify([{ context: 'Table', bindings }]) });
    const ui = await mountApp(home);
    await ui.does('dn', '2/3', 'C done');
    await ui.does('g', /e +Go to the last row/);
    await ui.does('e\x17', 'Modified “three”');
    expect(home.read('project.txt')).toBe('^[ ] one\n^[ ] two\n^[ ] three ^@later\n');

    home.write(KEYMAP, '[{"context": "Table", "bindings": {\n"Q": "Done",\n"x": "Delte"}}]');
    await ui.sees('keymap.json:3: Unknown command "Delte"; did you mean Delete?', 'Q done');
  });

  it('runs a bound prefix when nothing follows it', async () => {
    const home = scratch({
      'project.txt': PLAN,
      'mine.json': '[{"context": "Table", "bindings": {"g": "SelectLastRow"}}]',
    });
    await (await mountApp(home, ['--keymap', 'mine.json'])).does('g', '3/3');
  });

  it('runs commands from help and the palette, and says why one is unavailable', async () => {
    const home = scratch({ 'project.txt': PLAN });
    const ui = await mountApp(home);
    await ui.does('?complete the task', /▶ d +Complete the task/);
    await ui.does(ENTER, 'Completed “one”');
    await ui.does(`:sellast${ENTER}`, '2/2');
    await ui.does(`:modify +x${ENTER}`, 'Modified “three”');
    await ui.does(':sync', 'Taskwarrior is not in use');
    await ui.does(`${ESC}\x12`, 'Nothing to redo');
    expect(home.read('project.txt')).toBe('^[x] one\n^[ ] two\n^[ ] three ^@x\n');
  });

  it('puts a command that is asked for by name first in help, even if it is unavailable', async () => {
    const ui = await mountApp(scratch({ 'project.txt': PLAN }));
    await ui.does('?undo', /▶ .*Take back the last edit/, 'Nothing to undo');
  });

  it('gives the whole reason for an unavailable command on a narrow screen', async () => {
    const ui = await mountApp(scratch({ 'project.txt': PLAN }), [], { columns: 80, rows: 24 });
    await ui.does('?ToggleGraphFocus', /Only in the graph view · 1\/\d+ ╯/);
  });
});
