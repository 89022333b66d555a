import { existsSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { importFindings } from '../../src/cli/switching/found.ts';
import { run } from '../../src/cli/switching/importing.ts';
import { mergedConfig } from '../../src/cli/switching/merging.ts';
import { fromVit } from '../../src/cli/switching/vit.ts';
import { describeAction } from '../../src/keymap/action.ts';
import { formatKeys } from '../../src/keymap/chord.ts';
import { settingsOf } from '../../src/query/settings.ts';
import { problemsOf } from '../../src/state/problems.ts';
import { DEFAULT_CONFIG } from '../../src/system/config-schema.ts';
import { scratch } from '../support/home.ts';
import { mountApp } from '../support/mounted.ts';
import { inProcess } from '../support/session.ts';
import { FIVE } from '../views/driving.ts';

const [KEYMAP, CONFIG] = ['.config/ptui/keymap.json', '.config/ptui/config.json'];

async function imported(home, program, write = true) {
  home.adopt();
  const stdout = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  try {
    await run({ operands: [program], flag: () => write });
    return stdout.mock.calls.join('');
  } finally {
    stdout.mockRestore();
  }
}

const withVit = (ini, files = {}) => {
  const home = scratch({ ...FIVE, '.vit/config.ini': ini, ...files });
  home.only();
  return home;
};

describe('a binding of vit', () => {
  const translated = (lines) => fromVit(`[keybinding]\n${lines}`, { settings: settingsOf(), home: '/home/ada' });

  it.each([
    ['x,<Ctrl>p,<Meta> X = {ACTION_TASK_DONE}', 'x: Done; ctrl-p: Done; alt-shift-x: Done'],
    ['<Shift> <F5>,<Page Down>,<Colon> = {ACTION_REFRESH}', 'shift-f5: Reload; pagedown: Reload; :: Reload'],
    ['gn = :next +a<Enter>', 'g n: PickReport next, FocusSearch +a; g: nothing'],
    ['F = tfrog<Enter>', 'F: Task frog'],
    ['F = tfrog<Enter>\nt = {ACTION_TASK_TAGS}', 'F: EditTags +frog; t: EditTags'],
    ['i = a+idea<Space>', 'i: Add +idea …'],
    ['i = Phdyj', 'i: CyclePriority H, Done, SelectNextRow'],
    ['i = A100%%<Enter>\no = ij', 'i: Annotate 100%; o: Annotate 100%, SelectNextRow'],
  ])('%j is %j', (lines, expected) => {
    const { keys, left } = translated(lines);
    const shown = keys.map((it) => `${formatKeys(it.keys)}: ${it.action ? describeAction(it.action) : 'nothing'}`);
    expect([shown.join('; '), left]).toEqual([expected, []]);
  });

  it('that runs a program becomes a custom command', () => {
    expect(translated('o = :!wr note "a b" {TASK_UUID}<Enter>\nO = :!r note a b<Enter>').config.commands).toMatchObject(
      [
        { name: 'VitNoteAB', argv: ['note', 'a b', '{uuid}'], run: 'terminal' },
        { name: 'VitNoteAB2', pause: false },
      ],
    );
  });

  it.each([
    ['o = o', 'calls itself'],
    ['o = {ACTION_COMMAND_BAR_SEARCH_NEXT}', 'no command for'],
    ['o = :nosuch<Enter>', 'no report'],
    ['o = :!wr echo {MINE}<Enter>', '{MINE} is no attribute'],
    ['o = :!wr sh -c "echo {TASK_DESCRIPTION}"<Enter>', 'a shell would run'],
    ['o = mproject:{TASK_PROJECT}<Enter>', 'only be given to a program'],
    ['<Hyper> = {ACTION_QUIT}', 'no key <hyper>'],
  ])('%j has no equivalent', (line, reason) => {
    expect(translated(line)).toEqual({ keys: [], config: { keymap: 'vit' }, left: [expect.stringContaining(reason)] });
  });
});

it.each([
  ['// only this', '// only this\n{\n  "mouse": false\n}\n'],
  ['{ "theme": "dark" // a, b\n}', '{ "theme": "dark", // a, b\n  "mouse": false\n}'],
  ['{\r\n  "theme": "dark",\r\n}', '{\r\n  "theme": "dark",\r\n  "mouse": false\r\n}'],
])('a setting is added to %j', (before, after) => expect(mergedConfig(before, { mouse: false }).text).toBe(after));

describe('ptui keymap import', () => {
  const INI = `[vit]\nconfirmation = True\nmouse = False\ntheme = classic\n[keybinding]
w = {ACTION_NOOP}\nwa = Aseen<Enter>\ni = a+idea<Space>\nX,Y = {ACTION_TASK_DONE}\no = :!wr note {TASK_UUID}<Enter>`;

  it('only prints without --write', async () => {
    const home = withVit(INI);
    expect(await imported(home, 'vit', false)).toMatch(/"X": "Done".*"mouse": false.*No equivalent:\n.*theme/s);
    expect(existsSync(home.path('.config/ptui'))).toBe(false);
  });

  it('merges with the user’s own, once, and the keys then work', async () => {
    const home = withVit(INI, {
      [KEYMAP]: '[\n  { "context": "Table", "bindings": { "Y": "SelectLastRow" } } // mine\n]\n',
      [CONFIG]: '{ /* mine */ "mouse": true, "confirm": { "Delete": false } }',
    });
    expect(await imported(home, 'vit')).toMatch(
      /kept:\n {2}mouse is true.*confirm.Delete is false.*Y runs SelectLastRow/s,
    );
    const written = [KEYMAP, CONFIG].map((name) => home.read(name));
    expect(written).toEqual([expect.stringContaining('}, // mine\n'), expect.stringContaining('/* mine */')]);
    expect(await imported(home, 'vit')).toMatch(/nothing to add\n.*nothing to add/);
    expect([KEYMAP, CONFIG].map((name) => home.read(name))).toEqual(written);
    const { app, press } = await inProcess(home, { taskwarrior: false });
    const after = (keys) => press(keys) ?? app.store.state;
    expect(problemsOf(app.store.state)).toEqual([]);
    expect(after('wa').messages.current.text).toContain('Annotated “ant”');
    expect(after('YX').overlays[0].text).toBe('Complete “eel”?');
    expect(after('ni').overlays[0].line.text).toBe('+idea ');
  });

  it.each([KEYMAP, CONFIG])('writes neither file if %s has a syntax error', async (name) => {
    const home = withVit(INI, { [name]: '\n[{' });
    await expect(imported(home, 'vit')).rejects.toThrow(`${name}:2: Not valid JSON`);
    expect([KEYMAP, CONFIG].map((it) => existsSync(home.path(it)) && home.read(it)).filter(Boolean)).toEqual(['\n[{']);
  });

  it('brings the settings of taskwarrior-tui, and runs no hook or shortcut', async () => {
    const home = scratch();
    const settings = [
      ...['keyconfig.done=D', 'keyconfig.down=k', 'keyconfig.up=j', 'quick-tag.name=frog', 'style.navbar=red'],
      ...['shortcuts.1=~/bin/note "a b" $HOME/c', 'keyconfig.shortcut1=n', 'task-report.prompt-on-done=true'],
      ...['task-report.next.filter=status:pending -later', 'task-report.show-info=true'],
    ];
    const taskrc = settings.map((line) => `uda.taskwarrior-tui.${line}\n`).join('');
    home.taskwarrior(['ant', 'bee', { description: 'cat', tags: ['later'] }], taskrc);
    for (const name of ['bin/note', '.task/hooks/on-launch']) home.script(name, 'touch "$HOME/ran"');
    expect(await imported(home, 'taskwarrior-tui')).toMatch(/style.navbar=red.*SetDue loses D/s);
    expect(existsSync(home.path('ran'))).toBe(false);
    expect(JSON.parse(home.read(CONFIG))).toMatchObject({
      preview: true,
      commands: [{ name: 'Shortcut1', argv: [home.path('bin/note'), 'a b', home.path('c'), '{uuid}'] }],
    });
    const ui = await mountApp(home);
    await ui.sees('1/2');
    await ui.does('dk', '2/2');
    await ui.does('t', /Tagged “(ant|bee)”/, 'frog');
    await ui.does('D', /Complete “(ant|bee)”\?/);
    await ui.does('y', '1/1');
  });

  it('is mentioned at the first start alone, and by doctor until there is a keymap', async () => {
    const home = withVit(INI);
    const said = async () => {
      const { app, settle } = await inProcess(home, { taskwarrior: false });
      await settle();
      return app.store.state.messages.current?.text;
    };
    expect(await said()).toContain('ptui keymap import vit');
    expect(await said()).toBeUndefined();
    expect(importFindings(DEFAULT_CONFIG)).toMatchObject([{ text: 'There are settings of vit' }]);
    home.write(KEYMAP, '[]');
    expect(importFindings(DEFAULT_CONFIG)).toEqual([]);
  });
});
