import { describe, expect, it } from 'vitest';
import { at, NOW, task } from '../support/tasks.ts';
import { ctrl, ENTER, opened, planOf, todayIs } from './driving.ts';

todayIs(NOW);

describe('the calendar', () => {
  it.each(['gclJhJgt', 'gclgcgt', 'gcl][gt'])('leaves the table’s cursor where it was: %s', async (keys) => {
    const { press, selected } = await opened({ 'project.txt': planOf('pay ^!2026-03-17', 'ant', 'bee') });
    press(`G${keys}`);
    expect(selected()).toBe('bee');
  });

  it('keeps the typed time when a day is picked for a prompt', async () => {
    const { press, overlay } = await opened();
    press(`D2026-03-20T14:30${ctrl('g')}l${ENTER}`);
    expect(overlay().line.text).toBe('2026-03-21T14:30');
  });

  it('shows the occurrences that are yet to be made, up to until, and no edit reaches them', async () => {
    const { app, press, state, pane, said } = await opened();
    const [first, ...others] = state().sources;
    const series = { status: 'recurring', recur: 'weekly', mask: '+-', due: at('2026-03-10T09:00') };
    const ferns = task('ferns', { ...series, until: at('2026-04-01') }, { source: first.source.id });
    app.store.set({ sources: [{ ...first, content: { ...first.content, tasks: [ferns] } }, ...others] });
    press('gc');
    expect(pane().match(/↻ ferns/g)).toHaveLength(2);
    press('8ld');
    expect(pane()).toMatch(/0 tasks, 1 to come.*\n +↻ ferns +repeats 09:00/);
    expect(said()).toBe('No task is selected');
    press('jj');
    expect(pane()).toContain('No listed task');
    press(`=/cactus${ENTER}`);
    expect(pane()).not.toContain('ferns');
  });
});
