import { describe, expect, it } from 'vitest';
import { continuationsOf, hintsOf } from '../../src/commands/help.ts';
import { pickerChoices } from '../../src/state/picker.ts';
import { ctrl, DOWN, ENTER, FIVE, LEFT, opened, RIGHT } from '../views/driving.ts';

const hints = ({ app, state }) => hintsOf(app, state()).map(({ keys, label }) => `${keys} ${label}`);
const choices = ({ state, overlay }) => pickerChoices(state(), overlay());

describe('the hints', () => {
  it('name only keys that work now, and help last', async () => {
    const ui = await opened();
    expect(hints(ui)).toContain('d done');
    expect(hints(ui)).not.toContain('u undo');
    expect(hints(ui).at(-1)).toBe('? help');
    ui.press('Vdy');
    expect(hints(ui)).toContain('u undo');
    expect(hints(ui)).not.toContain('d done');
  });

  it.each([
    [' ', 'esc unmark'],
    ['i', 'esc unmark'],
    ['gdzuf', 'esc unfocus'],
    [`/ant${ENTER}gdzuf`, 'esc unfocus'],
    [`/ant${ENTER}`, 'esc clear'],
  ])('say what Clear does after %j', async (keys, hint) => {
    const ui = await opened();
    ui.press(keys);
    expect(hints(ui)).toContain(hint);
  });

  it('name no printable key while text is typed', async () => {
    const ui = await opened();
    ui.press('a');
    expect(hints(ui)).toEqual(expect.arrayContaining(['enter accept', 'esc cancel', 'f1 help']));
    expect(hints(ui).filter((hint) => /^. /.test(hint))).toEqual([]);
  });

  it('follow the user’s keymap', async () => {
    const keymap = JSON.stringify([{ context: 'Table', bindings: { d: null, Z: 'Done' } }]);
    const ui = await opened({ ...FIVE, '.config/ptui/keymap.json': keymap });
    expect(hints(ui).filter((hint) => hint.endsWith(' done'))).toEqual(['Z done']);
  });

  it('list what may follow the start of a sequence', async () => {
    const { app, press, state } = await opened();
    press('g');
    expect(continuationsOf(app, state())).toContainEqual({ keys: 'c', label: 'Show the calendar' });
    press('c');
    expect(continuationsOf(app, state())).toEqual([]);
  });
});

describe('help', () => {
  it('gives each command’s keys, and why it cannot run', async () => {
    const ui = await opened();
    ui.press('?');
    const entry = (name) => choices(ui).find(({ detail }) => detail === name);
    expect(entry('SelectNextRow')).toMatchObject({ keys: 'j, down', obstacle: undefined });
    expect(entry('Undo')).toMatchObject({ keys: 'u', obstacle: 'Nothing to undo' });
  });

  it('lists over a modal only what the modal admits', async () => {
    const ui = await opened();
    ui.press(`gL?`);
    const names = choices(ui).map(({ detail }) => detail);
    expect(names).toContain('CloseModal');
    expect(names).not.toContain('Done');
  });

  it('runs what is chosen', async () => {
    const { press, listed } = await opened();
    press(`?complete the task${ENTER}`);
    expect(listed()).toEqual(['bee', 'cat', 'dog', 'eel']);
  });
});

describe('the palette', () => {
  it('passes on an argument, but not to a command that takes none', async () => {
    const { press, said, listed } = await opened();
    press(`:append hill${ENTER}:done now${ENTER}`);
    expect([listed()[0], said()]).toEqual(['ant hill', 'Done takes no argument']);
  });

  it('runs a line that was edited in the middle', async () => {
    const { press, listed } = await opened();
    press(`:ppend hll${ctrl('a')}A${ctrl('e')}${LEFT.repeat(3)}${RIGHT}i${ENTER}`);
    expect(listed()[0]).toBe('ant hill');
  });

  it('keeps the choice while the caret moves, and not when the text changes', async () => {
    const { press, overlay } = await opened();
    press(`:show${DOWN}${DOWN}${LEFT}${ctrl('a')}`);
    expect(overlay().position.index).toBe(2);
    press(ctrl('d'));
    expect(overlay()).toMatchObject({ line: { text: 'how' }, position: { index: 0 } });
  });
});

it.each([':', '?', 'R', 'Fs', 'a', '/'])('lets the line that %s opens be edited', async (keys) => {
  const { press, overlay } = await opened();
  press(`${keys}bd${LEFT}c${ctrl('a')}a${RIGHT}${ctrl('k')}`);
  expect(overlay().line).toMatchObject({ text: 'ab', cursor: 2 });
  press(`${ctrl('a')}${ctrl('y')}`);
  expect(overlay().line).toMatchObject({ text: 'cdab', cursor: 2 });
});
