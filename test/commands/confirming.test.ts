import { describe, expect, it } from 'vitest';
import { problemsOf } from '../../src/state/problems.ts';
import { ENTER, FIVE, opened } from '../views/driving.ts';

const asking = (confirm, bindings = {}) =>
  opened({
    ...FIVE,
    '.config/ptui/config.json': JSON.stringify({ confirm }),
    '.config/ptui/keymap.json': JSON.stringify([{ context: 'Table', bindings }]),
  });

describe('the confirm setting', () => {
  it.each([
    ['Done', 'd', 'Complete “ant”?', 'Completed “ant”'],
    ['Done', 'Vd', 'Complete 5 tasks?', 'Completed 5 tasks'],
    ['Modify', `m+x${ENTER}`, 'Modify “ant”?', 'Modified “ant”'],
    ['Add', `afox${ENTER}`, 'Add “fox”?', 'Added “fox”'],
    ['ToggleHold', '!', 'Toggle hold “ant”?', '“ant”'],
    ['Undo', 'dd2u', 'Undo up to 2 steps, this first? Completed “bee”', 'Undone: Completed “ant”'],
    ['Undo', 'gsdu', 'Undo this? Completed “ant”', 'Undone on the stage'],
    ['Repeat', 'd.', 'Complete “bee”?', 'Completed “bee”'],
    ['Done', 'dy.', 'Complete “bee”?', 'Completed “bee”'],
  ])('asks once about %s, after %j', async (command, keys, question, said) => {
    const ui = await asking({ [command]: true });
    ui.press(keys);
    expect(ui.overlay().text).toBe(question);
    ui.press('y');
    expect(ui.overlay()).toBeUndefined();
    expect(ui.said()).toContain(said);
  });

  it('asks once when a command and its repeat are both named, and when q is pressed twice', async () => {
    const ui = await asking({ Done: true, Repeat: true, Quit: true });
    ui.press('dy.yqq');
    expect(ui.listed()).toEqual(['cat', 'dog', 'eel']);
    expect(ui.state().overlays.map(({ text }) => text)).toEqual(['Quit?']);
  });

  it('turns the question about many tasks off, for that command alone', async () => {
    const ui = await asking({ Delete: false });
    ui.press('Vd');
    expect(ui.overlay().text).toBe('Complete 5 tasks?');
    ui.press('nx');
    expect(ui.listed()).toEqual([]);
  });

  it('holds up the rest of a key, which a no drops and one undo takes back', async () => {
    const ui = await asking({ ToggleHold: true }, { f: { do: [['Append', 'a'], 'ToggleHold', ['Append', 'b']] } });
    ui.press('fnjfy');
    expect(ui.listed().slice(0, 2)).toEqual(['ant a', 'bee a b']);
    ui.press('u');
    await ui.settle();
    expect(ui.listed().slice(0, 2)).toEqual(['ant a', 'bee']);
  });

  it('keeps the text of a key for the prompt after the question', async () => {
    const ui = await asking({ AddSubtask: true }, { f: { prompt: ['AddSubtask', '+idea '] } });
    ui.press('fy');
    expect(ui.overlay().line.text).toBe('+idea ');
  });

  it('does not act on another task than the one that it asked about', async () => {
    const ui = await asking({ ToggleHold: true });
    ui.press('!');
    await ui.rewrite('project.txt', FIVE['project.txt'].replace(/.*\n/, ''));
    ui.press('y');
    expect(ui.said()).toBe('The tasks changed meanwhile, so ToggleHold was not run');
  });

  it('reports a name that is no command', async () => {
    expect(problemsOf((await asking({ done: true })).state())).toMatchObject([
      { message: 'confirm: there is no command done' },
    ]);
  });
});
