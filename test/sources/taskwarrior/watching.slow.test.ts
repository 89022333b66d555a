import { expect, it } from 'vitest';
import { compactUtc, DAY, SECOND } from '../../../src/model/dates.ts';
import { nextOccurrence } from '../../../src/query/recurrence.ts';
import { scopeOf, settingsIn } from '../../../src/services/board.ts';
import { rowsOf } from '../../../src/state/rows.ts';
import { scratch } from '../../support/home.ts';
import { inProcess } from '../../support/session.ts';
import { describeWith } from '../../support/tools.ts';
import { IS_TASK_3 } from '../../support/versions.ts';

async function watching(tasks, taskrc = '') {
  const home = scratch().taskwarrior(tasks, taskrc);
  home.spy('task');
  const session = await inProcess(home);
  const { store } = session.app;
  const names = () => scopeOf(store.state).board.tasks.map(({ fields }) => fields.description);
  return {
    ...session,
    home,
    rows: () => rowsOf(store.state).map(({ fields }) => fields.description),
    knows: (name) => expect.poll(names).toContain(name),
  };
}

describeWith(['task'], 'watching Taskwarrior', () => {
  it.each(['', 'recurrence=off'])('leaves ids alone when a shell adds a recurring task (%s)', async (taskrc) => {
    const { home, knows } = await watching(['one', 'two', 'three'], taskrc);
    home.task('1', 'done');
    home.task('add', 'rent', 'due:tomorrow', 'recur:daily');
    await knows('rent');
    home.task('add', 'later');
    await knows('later');
    expect([home.stored('two').id, home.tasks('+CHILD')]).toEqual([2, []]);
  });

  it('leaves ids alone after its own edit', async () => {
    const { home, press, settle } = await watching(['one', 'two']);
    press('d');
    await settle();
    expect(home.stored('two').id).toBe(2);
  });

  it('leaves the add of a recurring task for task undo', async () => {
    const { home, knows } = await watching(['one']);
    home.task('add', 'rent', 'due:tomorrow', 'recur:daily');
    await knows('rent');
    home.task('undo');
    expect(home.tasks().map(({ description }) => description)).toEqual(['one']);
  });

  it('makes only calls that cannot write, and does not wake itself', async () => {
    const { home, knows } = await watching(['one']);
    home.write('task.calls', '');
    for (const name of ['two', 'three', 'four']) {
      home.task('add', name, 'due:yesterday', 'recur:daily');
      await knows(name);
    }
    expect(home.calls('task').filter((call) => !/rc\.gc=off rc\.recurrence=off .*export$/.test(call))).toEqual([]);
    expect(home.calls('task').length).toBeLessThanOrEqual(6);
  });

  it('makes an instance, and expires a task, at the first key after that has fallen due', async () => {
    const soon = Date.now() + 3 * SECOND;
    const { home, press, rows, knows } = await watching([
      'one',
      { description: 'offer', until: compactUtc(soon) },
      { description: 'rent', status: 'recurring', recur: 'daily', due: compactUtc(soon) },
    ]);
    home.task('1', 'done');
    home.task('add', 'two');
    await knows('two');
    const { id } = home.stored('two');
    await expect.poll(() => Date.now()).toBeGreaterThan(soon + 2 * SECOND);
    if (IS_TASK_3) expect(home.stored('offer').status).toBe('pending');
    expect([home.stored('two').id, home.tasks('+CHILD').length]).toEqual([id, 1]);
    press('j');
    await expect.poll(() => rows().sort()).toEqual(['rent', 'rent', 'two']);
  });

  it('asks for upkeep only once where the taskrc turns it off', async () => {
    const { app } = await watching(
      [{ description: 'rent', status: 'recurring', recur: 'daily', due: '20300101T000000Z' }],
      'gc=off',
    );
    expect(app.store.state.sources[0].source.database.isUpkeepDue(Date.now())).toBe(false);
  });

  it('sees a task that lands just after an export that brought nothing new', async () => {
    const { home, press, knows } = await watching(['one']);
    const once = 'case "$*" in *export) rm armed 2>/dev/null && task add late >/dev/null 2>&1;; esac';
    home.script('bin/task', `PATH=\${PATH#*:}; task "$@"; code=$?\n${once}\nexit $code`);
    home.write('armed', '');
    press('r');
    await knows('late');
  });

  it('sees a change in a file that the taskrc includes', async () => {
    const home = scratch({ 'more.rc': '' });
    const { app } = await inProcess(home.taskwarrior([], 'include ~/more.rc'));
    home.write('more.rc', 'due=3\n');
    await expect.poll(() => settingsIn(app.store.state).dueDays).toBe(3);
  });

  it('dates instances as task does', () => {
    const periods = ['daily', 'weekdays', '3d', 'weekly', 'monthly', '2m', '1mo', 'quarterly', '1q', 'yearly', 'P1M'];
    const due = Date.UTC(new Date(Date.now() - 60 * DAY).getUTCFullYear() + 1, 11, 31, 9);
    const templates = periods.map((recur) => ({
      description: recur,
      status: 'recurring',
      recur,
      due: compactUtc(due),
    }));
    const home = scratch().taskwarrior(templates, 'recurrence.limit=5');
    home.task('export');
    const instances = home.tasks('+CHILD').sort((a, b) => a.imask - b.imask);
    for (const recur of periods) {
      const ours = [due];
      while (ours.length < 5) ours.push(nextOccurrence(ours.at(-1), recur));
      const theirs = instances.flatMap((task) => (task.description === recur ? task.due : []));
      expect(ours.map(compactUtc), recur).toEqual(theirs);
    }
  });
});
