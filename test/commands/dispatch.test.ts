import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { whyNot } from '../../src/commands/dispatcher.ts';
import { builtInCommands, commandsWith } from '../../src/views/registry.ts';
import { VIEWS } from '../../src/views/views.ts';
import { ROOT } from '../support/home.ts';
import { NOW } from '../support/tasks.ts';
import { ENTER, ESC, opened, planOf, todayIs } from '../views/driving.ts';

todayIs(NOW);

describe('a guard', () => {
  it.each([
    [`/zebra${ENTER}`, 'Done', 'No task is selected'],
    ['gl', 'Done', 'No task is selected'],
    ['', 'Undo', 'Nothing to undo'],
    ['dgs', 'Undo', 'Nothing to undo on the stage'],
    ['', 'Redo', 'Nothing to redo'],
    ['', 'Repeat', 'There is no last edit that can be repeated'],
    ['', 'Sync', 'Taskwarrior is not in use'],
    ['', 'ZoomIn', 'Only in the plan view'],
    ['', 'NextDay', 'Only in the calendar or the date picker'],
    ['', 'Submit', 'Only while typing'],
    ['', 'ShowProblems', 'There are no problems'],
    ['gs', 'MoveDown', 'This cannot be staged; turn staging off first'],
  ])('after %j refuses %s: %s', async (keys, command, reason) => {
    const { press, run, said } = await opened();
    press(keys);
    run(command);
    expect(said()).toBe(reason);
  });

  it('needs only one of the marked tasks to suit', async () => {
    const { press, said } = await opened({ 'project.txt': '^[ ] dig ^#dig\n^[m] dug ^<#dig\n' });
    press('G!');
    expect(said()).toBe('A milestone cannot be put on hold');
    press('V!');
    expect(said()).toContain('Marked on-hold “dig”');
  });
});

describe('an open modal', () => {
  it('keeps edits from the task behind it, and says how to leave', async () => {
    const { press, run, said, listed } = await opened();
    press('E');
    run('Done');
    expect(said()).toBe('Done is not available here; esc closes this first');
    expect(listed()).toContain('ant');
    press(ESC);
    run('Done');
    expect(listed()).not.toContain('ant');
  });

  it('admits help, quitting and motions, and no way to another view', async () => {
    const { app, press, state } = await opened();
    press('gL');
    const admitted = (name) => whyNot(app.commands().get(name), state()) === undefined;
    expect(['Help', 'Quit', 'SelectNextRow', 'NextView', 'Undo', 'Add'].filter(admitted)).toEqual([
      'Help',
      'Quit',
      'SelectNextRow',
    ]);
  });

  it('that asks a question takes only an answer', async () => {
    const { press, said, listed, overlay } = await opened();
    press('Vd');
    expect(overlay().text).toBe('Complete 5 tasks?');
    press('u');
    expect(said()).toBe('Answer with y or n first');
    press('n');
    expect(listed()).toHaveLength(5);
    press('dy');
    expect(listed()).toEqual([]);
  });
});

describe('a command that fails', () => {
  it('ends as a message', async () => {
    const { run, state } = await opened();
    run('Yank', 'colour');
    expect(state().messages.current).toMatchObject({ kind: 'error', text: 'There is no attribute “colour” to copy' });
    run('Fly');
    expect(state().messages.current).toMatchObject({ kind: 'error', text: 'There is no command Fly' });
  });

  it('keeps its prompt open, with the text and the reason', async () => {
    const { press, overlay } = await opened();
    press(`Dblursday${ENTER}`);
    expect(overlay()).toMatchObject({
      line: { text: 'blursday' },
      error: { message: expect.stringContaining('blursday') },
    });
  });
});

describe('a count', () => {
  it('multiplies a motion, names a row, and serves only once', async () => {
    const { press, selected } = await opened();
    const after = (keys) => {
      press(keys);
      return selected();
    };
    expect(['3j', 'k', '2G', '99j', '3gg'].map(after)).toEqual(['dog', 'cat', 'bee', 'eel', 'cat']);
  });

  it('undoes that many edits, or as many as there are', async () => {
    const { home, press, settle, listed } = await opened();
    press('ddd2u');
    expect(listed().sort()).toEqual(['bee', 'cat', 'dog', 'eel']);
    press('9u');
    await settle();
    expect(home.read('project.txt')).not.toContain('[x]');
  });

  it('has a limit', async () => {
    const { press, said } = await opened();
    press('9'.repeat(12));
    expect(said()).toContain('A count cannot pass the limit');
  });
});

describe('Repeat', () => {
  it('makes the last edit, with its text, on the task under the cursor', async () => {
    const { press, listed } = await opened();
    press(`>hill${ENTER}j.`);
    expect(listed().slice(0, 3)).toEqual(['ant hill', 'bee hill', 'cat']);
  });

  it.each([
    ['3L.', '22'],
    ['3L2.', '21'],
    ['3L2..', '23'],
    ['3LL.', '21'],
    ['2H.', '12'],
    ['3Lu.', '19'],
  ])('keeps its count unless it is given one: %s', async (keys, day) => {
    const { home, press, settle } = await opened({ 'project.txt': planOf('pay ^!2026-03-16') });
    press(`gc${keys}`);
    await settle();
    expect(home.read('project.txt')).toBe(planOf(`pay ^!2026-03-${day}`));
  });
});

it('lets a custom command keep any name that the first release left free', () => {
  const { commands: released } = JSON.parse(readFileSync(join(ROOT, 'test/released/names.json'), 'utf8'));
  const custom = builtInCommands(VIEWS).flatMap(({ name }) =>
    released.includes(name) ? [] : { name, argv: ['true'] },
  );
  expect(commandsWith(VIEWS, custom, []).clashes).toEqual([]);
});
