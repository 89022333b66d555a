import { describe, expect, it } from 'vitest';
import { targetsOf } from '../../src/state/cursor.ts';
import { ENTER, ESC, FIVE, opened, planOf } from '../views/driving.ts';

describe('the cursor', () => {
  it('follows its task when rows come above it', async () => {
    const { press, rewrite, selected, listed } = await opened();
    press('jj');
    await rewrite('project.txt', `${planOf('urgent ^!2020-01-01')}${FIVE['project.txt']}`);
    expect([listed().indexOf('cat'), selected()]).toEqual([3, 'cat']);
  });

  it('goes to the task that takes its row, or to the last', async () => {
    const { press, selected } = await opened();
    press('jd');
    expect(selected()).toBe('cat');
    press('Gd');
    expect(selected()).toBe('dog');
  });

  it('returns to a task that undo brings back', async () => {
    const { press, selected } = await opened();
    press('jdGu');
    expect(selected()).toBe('bee');
  });

  it('stays on its task through a filter, or else goes to the top', async () => {
    const { press, run, selected } = await opened();
    press('G');
    run('FocusSearch', 'e');
    expect(selected()).toBe('eel');
    run('FocusSearch', 'a');
    expect(selected()).toBe('ant');
  });

  it('is kept in view by scrolling, also when the screen shrinks', async () => {
    const tasks = Array.from({ length: 60 }, (_, index) => `task${100 + index}`);
    const { app, press, pane } = await opened({ 'project.txt': planOf(...tasks) });
    press('40G');
    expect(pane()).toMatch(/▶.*task139/);
    expect(pane()).not.toContain('task100');
    app.store.set({ size: { columns: 80, rows: 8 } });
    expect(pane()).toMatch(/▶.*task139/);
  });
});

describe('marks', () => {
  it('take the place of the cursor as what an edit applies to, and end with the edit', async () => {
    const { press, listed, marked } = await opened();
    press(' jj jd');
    expect([listed(), marked()]).toEqual([['bee', 'dog', 'eel'], []]);
  });

  it('stretch from the anchor to the cursor, either way, until the range is ended', async () => {
    const { press, marked } = await opened();
    press('jjvj');
    expect(marked()).toEqual(['cat', 'dog']);
    press('kk');
    expect(marked()).toEqual(['bee', 'cat']);
    press('vG');
    expect(marked()).toEqual(['bee', 'cat']);
  });

  it('outlast a filter, which ends a range', async () => {
    const { press, run, marked, footnote } = await opened();
    press('vj');
    run('FocusSearch', 'eel');
    expect(marked().sort()).toEqual(['ant', 'bee']);
    expect(footnote()).toContain('2 marked (2 not listed)');
  });

  it('go on all rows, or off them', async () => {
    const { press, marked, listed } = await opened();
    press(' V');
    expect(marked()).toEqual(listed());
    press('V');
    expect(marked()).toEqual([]);
  });

  it('are cleared before the filter is', async () => {
    const { press, marked, listed } = await opened();
    press(`/bee${ENTER} `);
    press(ESC);
    expect([marked(), listed()]).toEqual([[], ['bee']]);
    press(ESC);
    expect(listed()).toHaveLength(5);
  });

  it('on a task that has gone do not hand an edit to the cursor', async () => {
    const { press, rewrite, state, said } = await opened();
    press('G ');
    await rewrite('project.txt', planOf('ant'));
    expect(targetsOf(state())).toEqual([]);
    press('d');
    expect(said()).toBe('The marked tasks are gone; esc unmarks them');
  });
});
