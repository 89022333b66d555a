import { describe, expect, it } from 'vitest';
import { ENTER, opened, planOf } from '../views/driving.ts';

async function stored(ui, keys, file) {
  ui.press(keys);
  await ui.settle();
  return ui.home.read(file);
}

describe('AddSubtask', () => {
  it('adds a prerequisite in the same project, as one undo step', async () => {
    const before = planOf('shed ^@project:yard');
    const ui = await opened({ 'project.txt': before });
    expect(await stored(ui, `Idig +heavy${ENTER}`, 'project.txt')).toMatch(
      /shed.*\^<#(\w+).*\n\^\[ \] dig(?=.*\^#\1)(?=.*@project:yard)(?=.*@heavy)/,
    );
    expect([ui.selected(), ui.pane()]).toEqual(['shed', expect.stringContaining('shed 0/1')]);
    expect(await stored(ui, 'u', 'project.txt')).toBe(before);
  });

  it.each([
    [' - a\n - b\n', 1, ' - a\n   - new\n - b\n'],
    [
      '- a\n  note\n    - old\n      its note\n\ntext\n',
      1,
      '- a\n  note\n    - old\n      its note\n    - new\n\ntext\n',
    ],
    [' - a\n - a\n - b', 2, ' - a\n - a\n   - new\n - b'],
  ])('adds a sub-bullet to %j', async (body, line, after) => {
    const ui = await opened({ 'p.egt': `Name: p\n\n${body}` }, { filter: `line:${line + 2}` });
    expect(await stored(ui, `Inew${ENTER}`, 'p.egt')).toBe(`Name: p\n\n${after}`);
    expect(await stored(ui, 'u', 'p.egt')).toBe(`Name: p\n\n${body}`);
  });

  it('puts a staged sub-bullet under its own parent, whatever else is staged', async () => {
    const ui = await opened({ 'p.egt': 'Name: p\n\n - a\n' });
    const on = (name) =>
      ui.run(
        'JumpToId',
        ui
          .state()
          .view.tasks.listing(ui.state())
          .tasks.find((it) => it.fields.description === name).uuid,
      );
    ui.press(`gsab${ENTER}ac${ENTER}`);
    for (const name of ['b', 'a']) {
      on(name);
      ui.press(`I${name}1${ENTER}`);
    }
    ui.press(`C${ENTER}`);
    await expect.poll(() => ui.home.read('p.egt')).toBe('Name: p\n\n - a\n   - a1\n - b\n   - b1\n - c\n');
  });
});

it('shows a tree that folds, with each task once', async () => {
  const ui = await opened({
    'project.txt': `${planOf('shed ^<#dig ^<#buy ^<#draw', 'dig ^#dig ^<#buy', 'buy ^#buy', 'x ^#x ^<#y', 'y ^#y ^<#x')}^[x] draw ^#draw\n`,
  });
  ui.press('ztgg');
  expect(ui.pane()).toMatch(/▾ shed 1\/3.*\n.* {3}buy.*\n.* {3}dig 0\/1.*\n.*▾ [xy] 0\/1.*\n.* {3}[xy] 0\/1/);
  ui.press('jh');
  expect([ui.selected(), ui.listed().length, ui.pane()]).toEqual(['shed', 3, expect.stringContaining('▸ shed')]);
  ui.press('l');
  expect(ui.listed()).toHaveLength(5);
});

it('puts a tree where its most urgent task would be', async () => {
  const ui = await opened({ 'project.txt': planOf('idle', 'shed ^<#dig', 'dig ^#dig ^@next') });
  ui.press('zt');
  expect(ui.listed()).toEqual(['shed', 'dig', 'idle']);
});
