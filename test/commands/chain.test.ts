import { describe, expect, it } from 'vitest';
import { ctrl, ENTER, ESC, FIVE, opened, planOf } from '../views/driving.ts';

const withKeys = (bindings) =>
  opened({ ...FIVE, '.config/ptui/keymap.json': JSON.stringify([{ context: 'Table', bindings }], undefined, 1) });
const SEEN = { do: [['Modify', '+seen'], 'SelectNextRow', ['Append', 'too']] };

describe('a key with several commands', () => {
  it('runs them in turn, as one step for undo and redo', async () => {
    const ui = await withKeys({ f: SEEN });
    const stored = async (keys) => {
      ui.press(keys);
      await ui.settle();
      return ui.home.read('project.txt');
    };
    const before = await stored(`G>first${ENTER}gg`);
    const after = await stored('f');
    expect(after).toBe(planOf('ant ^@seen', 'bee too', 'cat', 'dog', 'eel first'));
    expect(await stored('u')).toBe(before);
    expect(ui.said()).toBe('Undone: Modified “ant”, Appended to “bee”');
    expect(await stored(ctrl('r'))).toBe(after);
    expect(await stored('uu')).toBe(FIVE['project.txt']);
  });

  it('is one step on the stage too', async () => {
    const ui = await withKeys({ f: SEEN });
    ui.press('gsf');
    expect(ui.listed()).toContain('bee too');
    ui.press('u');
    expect(ui.state().stage.undoStack).toEqual([]);
  });

  it.each([
    [`x${ENTER}`, 'bee'],
    [ESC, 'ant'],
    [ENTER, 'ant'],
  ])('waits for a prompt, and goes on only if that is accepted: %j', async (keys, selected) => {
    const ui = await withKeys({ f: { do: ['Append', 'SelectNextRow'] } });
    ui.press('f');
    expect(ui.selected()).toBe('ant');
    ui.press(keys);
    expect(ui.selected()).toBe(selected);
  });

  it('stops at a no, and at a command that fails', async () => {
    const ui = await withKeys({ f: { do: ['Done', ['Append', 'x']] }, F: { do: [['SetDue', 'never ever'], 'Done'] } });
    ui.press(`Vfn${ESC}`);
    ui.app.store.set({ selection: { marks: [] } });
    ui.press('Fj');
    await ui.settle();
    expect(ui.home.read('project.txt')).toBe(FIVE['project.txt']);
  });

  it('binds nothing if one of them is misspelt', async () => {
    const ui = await withKeys({ f: { do: ['SelectNxtRow', 'Done'] }, h: { do: [] } });
    expect(ui.state().keymap.problems.map(({ message }) => message)).toEqual([
      'Unknown command "SelectNxtRow"; did you mean SelectNextRow?',
      expect.stringContaining('"do" takes a list'),
    ]);
    ui.press('f');
    expect(ui.listed()).toHaveLength(5);
  });
});

it('opens a prompt with text in it', async () => {
  const ui = await withKeys({ f: { prompt: ['Add', '+idea '] } });
  ui.press(`fa kite${ENTER}`);
  await ui.settle();
  expect(ui.home.read('project.txt')).toContain('a kite ^@idea');
});

describe('the edits of one key', () => {
  const MORE = ['Append', 'too'];

  it.each([
    ['one that has left the list', ['Done', MORE], 'f', /^\^\[x\] ant too\n\^\[ \] bee\n/],
    ['the marked ones', [['Append', 'one'], MORE], ' j jf', /ant one too\n.*bee one too\n.*cat\n/],
    ['a new one that the filter hides', [['Add', 'fox'], MORE], `/ant${ENTER}f`, /ant\n.*fox too\n/s],
    ['the next one after a move', [['Append', 'one'], 'SelectNextRow', MORE], 'f', /ant one\n.*bee too\n/],
    ['a postponed one', ['Postpone', MORE], `f2d${ENTER}`, /ant too \^\+/],
    ['a found one', ['Find', MORE], `fdog${ENTER}`, /ant\n.*dog too\n/s],
  ])('act on %s', async (_, commands, keys, stored) => {
    const ui = await withKeys({ f: { do: commands } });
    ui.press(keys);
    await ui.settle();
    expect(ui.home.read('project.txt')).toMatch(stored);
  });

  it('do not pass to the next task once theirs is removed', async () => {
    const ui = await withKeys({ f: { do: ['Delete', MORE] } });
    ui.press('f');
    expect([ui.listed()[0], ui.said()]).toEqual(['bee', 'No task is selected']);
  });
});
