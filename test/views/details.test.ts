import { describe, expect, it } from 'vitest';
import { scopeOf } from '../../src/services/board.ts';
import { activeContext } from '../../src/state/focus.ts';
import { NOW } from '../support/tasks.ts';
import { ENTER, ESC, FIVE, opened, planOf, todayIs } from './driving.ts';

todayIs(NOW);

const withKeys = (...sections) => ({ ...FIVE, '.config/ptui/keymap.json': JSON.stringify(sections) });

describe('the details', () => {
  it('edit the task that is shown, and leave the marks alone', async () => {
    const { press, listed, marked } = await opened();
    press(` j ${ENTER}>line${ENTER}`);
    expect(listed().slice(0, 2)).toEqual(['ant', 'bee line']);
    expect(marked()).toEqual(['ant', 'bee line']);
  });

  it('stay on a task that has left the list', async () => {
    const { press, listed, said, selected } = await opened();
    press(`${ENTER}d`);
    expect(said()).toBe('Completed “ant” · u undoes');
    press('d');
    expect([said(), selected(), listed()]).toEqual([
      'Only a pending task can be completed',
      'ant',
      ['bee', 'cat', 'dog', 'eel'],
    ]);
    press('uxx');
    expect([said(), listed()]).toEqual(['No task is selected', ['bee', 'cat', 'dog', 'eel']]);
  });

  it.each([
    ['JJK', 'bee'],
    ['9J', 'eel'],
    ['K', 'ant'],
    ['JdJ', 'cat'],
    ['JdK', 'ant'],
    ['9JdK', 'dog'],
  ])('step by %s to %s, and q leaves the cursor there', async (keys, name) => {
    const { press, selected, overlay } = await opened();
    press(ENTER + keys);
    expect(selected()).toBe(name);
    press('q');
    expect([overlay(), selected()]).toEqual([undefined, name]);
  });

  it('follow a task to another source', async () => {
    const { press, selected, said } = await opened({ ...FIVE, 'other.project.txt': '' });
    press(`${ENTER}gmother${ENTER}`);
    expect([said(), selected()]).toEqual([expect.stringContaining('Moved “ant”'), 'ant']);
  });

  it('take a user’s keys from Modal first, then from the table', async () => {
    const { press, listed, overlay } = await opened(
      withKeys(
        { context: 'Modal', bindings: { J: 'CloseModal', x: null, 'd d': 'Help' } },
        { context: 'Table', bindings: { f: ['Append', 'hill'] } },
      ),
    );
    press(`${ENTER}xdkfJ`);
    expect([overlay(), listed()[0]]).toEqual([undefined, 'ant hill']);
  });

  it('are a strict modal with the gpui preset', async () => {
    const { press, run, listed, said, state } = await opened(FIVE, { keymap: 'gpui' });
    press(`${ENTER}dJ`);
    run('Done');
    expect([activeContext(state()), said()]).toEqual(['Modal', 'Done is not available here; esc closes this first']);
    expect(listed()).toHaveLength(5);
  });

  it('are not alone in closing on q', async () => {
    const { press, overlay } = await opened();
    press('gLqghq');
    expect(overlay()).toBeUndefined();
  });
});

describe('Find', () => {
  const FILES = { 'project.txt': `${planOf('ant', 'bee', 'cat ^!2026-04-02')}^[x] dodo\n` };

  it.each([
    ['', 'be', 'bee'],
    [`/ant${ENTER}`, 'be', 'bee'],
    [ENTER, 'be', 'bee'],
    ['gc', 'ct', 'cat'],
  ])('after %j puts the cursor on what %s finds', async (before, query, name) => {
    const { press, selected, overlay, state } = await opened(FILES);
    press(before);
    const { view } = state();
    press(`g/${query}${ENTER}`);
    expect([overlay(), selected(), state().view]).toEqual([undefined, name, view]);
  });

  it('may open details, which take the global task keys, though a sidebar has the focus', async () => {
    const { press, said, app } = await opened({ 'project.txt': planOf('ant', 'bee ^*2026-09-01') });
    app.store.set({ focus: 'tags' });
    app.store.open({
      kind: 'page',
      subject: { of: 'task', uuid: scopeOf(app.store.state).board.tasks[1].uuid },
      top: 0,
    });
    press('*');
    expect(said()).toContain('Planned for today: “bee”');
  });

  it('opens a finished task, which can then be reopened', async () => {
    const { press, run, listed } = await opened(FILES);
    run('Find', 'dodo');
    press(`${ENTER}U${ESC}`);
    expect(listed()).toContain('dodo');
  });
});
