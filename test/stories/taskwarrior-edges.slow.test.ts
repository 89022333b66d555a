import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { ENTER, ESC } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';
import { openApp } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

const intervalsOf = (home) => JSON.parse(home.run('timew', ['export', ':yes']));

describeWith(['task'], 'the corners of Taskwarrior', () => {
  it('does not take back an add that another task has come to wait for', async () => {
    const home = scratch().taskwarrior();
    const ui = await mountApp(home, [], { columns: 160 });
    await ui.does(`afresh${ENTER}`, 'Added');
    home.task('add', 'later', `depends:${home.stored('fresh').uuid}`);
    await ui.sees('later');
    await ui.does('u', 'Not undone: “later” has come to wait for it');
    expect(home.stored('later').depends).toHaveLength(1);
  });

  it('keeps the links to a task whose purge is refused', async () => {
    const home = scratch().taskwarrior([{ description: 'gone', status: 'deleted' }, 'needs']);
    const { uuid } = home.stored('gone');
    home.task(home.stored('needs').uuid, 'modify', `depends:${uuid}`);
    const ui = await mountApp(home, ['--report', 'all'], { columns: 160 });
    await ui.sees('/2 ');
    // With no `await` in between, the app answers the question before it can learn of the change.
    ui.send(`/gone${ENTER}X`);
    home.task(uuid, 'modify', 'status:pending');
    ui.send('y');
    await ui.settles();
    expect(home.tasks()).toContainEqual(expect.objectContaining({ description: 'needs', depends: [uuid] }));
    expect(ui.screen()).toContain('Dependencies on it stay');
  });

  it('purges and moves a task as it is when the question is answered', async () => {
    const home = scratch({ 'project.txt': '' }).taskwarrior([{ description: 'gone', status: 'deleted' }, 'needs']);
    const { uuid } = home.stored('gone');
    home.task(home.stored('needs').uuid, 'modify', `depends:${uuid}`);
    const ui = await mountApp(home, ['--report', 'all']);
    await ui.does(`/gone${ENTER}X`, 'Purge “gone”?');
    home.task(uuid, 'modify', 'status:pending', '+back');
    await ui.sees('☐ back');
    await ui.does('y', 'The task was reopened elsewhere');
    expect(home.stored('needs').depends).toEqual([uuid]);
    await ui.does(`gmproject${ENTER}`, 'This would be dropped');
    home.task(uuid, 'modify', '+late');
    await ui.sees('☐ late');
    await ui.does('y', 'Moved');
    expect(home.read('project.txt')).toBe('^[ ] gone ^@back ^@late\n');
  });

  it('leaves ids alone after a change in a shell, until a reload', async () => {
    const home = scratch().taskwarrior(['one', 'two', 'three']);
    const ui = await mountApp(home);
    await ui.sees(' one');
    home.task('1', 'done');
    await ui.lacks(' one');
    await ui.settles();
    expect(home.stored('two').id).toBe(2);
    await ui.does('r', 'Reloaded');
    expect(home.stored('two').id).toBe(1);
  });

  it.each([
    ['_show', 'echo "context=late" >>.taskrc; echo "context.late.read=+x" >>.taskrc', 'context late'],
    ['export', 'task add latecomer >/dev/null', 'latecomer'],
  ])('sees a change that lands just as task %s ends', async (verb, change, shown) => {
    const home = scratch().taskwarrior(['one']);
    const once = `case "$*" in *${verb}) rm armed 2>/dev/null && { ${change}; };; esac`;
    home.script('bin/task', `PATH=\${PATH#*:}; task "$@"; code=$?\n${once}\nexit $code`);
    const ui = await mountApp(home);
    home.write('armed', '');
    await ui.does('r', shown);
  });

  it('refuses a date that would break every later export', async () => {
    const home = scratch().taskwarrior(['birthday']);
    const ui = await mountApp(home);
    await ui.does(`D1975-05-01${ENTER}`, 'cannot store a date before 1980');
    await ui.does(`${ESC}D1980-01-01${ENTER}`, 'u undoes');
    expect(home.stored('birthday').due).toBe('19800101T000000Z');
  });

  it('does not take a context or UDA for a credential because of its name', async () => {
    const taskrc = 'context.secret.read=+secret\ncontext=secret\nuda.tokens.type=numeric';
    const home = scratch().taskwarrior(['reset router', { description: 'party', tags: ['secret'] }], taskrc);
    const ui = await mountApp(home);
    await ui.does(`mtokens:abc${ENTER}`, 'party', 'not a number');
    expect(ui.screen()).not.toContain('reset router');
  });

  it('gives a new task the defaults of the context', async () => {
    const home = scratch().taskwarrior([], 'context.w.read=project:Work\ncontext.w.rc.default.project=Work\ncontext=w');
    const ui = await mountApp(home);
    await ui.does(`atui${ENTER}`, 'Added');
    expect(home.stored('tui').project).toBe('Work');
  });

  it('keeps every digit of a long number through another edit', async () => {
    const home = scratch().taskwarrior([{ description: 'ticket', n: '1234567890123456789' }], 'uda.n.type=numeric');
    await (await mountApp(home)).does('P', 'Priority H');
    expect(home.task('export')).toMatch(/"n":1234567890123456789,.*"priority":"H"/);
  });

  it('brings back the instances and dependencies that went with a purged template', async () => {
    const home = scratch().taskwarrior(['after']);
    home.task('add', 'rent', 'due:today-1d', 'recur:daily');
    home.task('list');
    home.task('1', 'modify', `depends:${home.tasks('+CHILD')[0].uuid}`);
    home.task('rc.recurrence.confirmation=no', 'rent', 'delete');
    home.task('1', 'modify', `depends:${home.tasks('+CHILD')[0].uuid}`);
    const essence = () => home.tasks().map(({ uuid, status, depends }) => `${uuid} ${status} ${depends}`);
    const before = essence();
    const ui = await mountApp(home);
    await ui.does(`:filterstatus deleted${ENTER}/parent:${ENTER}`, 'rent', '1/1');
    await ui.does('X', `Purge ${before.length - 1} tasks?`);
    await ui.does('y', 'Purged');
    expect(home.tasks()).toHaveLength(1);
    await ui.does('u', 'Undone');
    expect(essence().sort()).toEqual(before.sort());
  });

  it('does not undo a recurring task whose instance has been worked on', async () => {
    const home = scratch().taskwarrior();
    const ui = await mountApp(home);
    await ui.does(`arent due:tomorrow recur:monthly${ENTER}`, 'Added');
    await expect.poll(() => home.tasks('+CHILD')).toHaveLength(1);
    home.task('rc.recurrence.confirmation=no', home.tasks('+CHILD')[0].uuid, 'append', 'paid');
    await ui.sees('paid');
    await ui.does('u', 'changed elsewhere (description)');
    expect(home.tasks().map(({ status }) => status)).toEqual(['recurring', 'pending']);
  });

  it('says so when a task could be deleted but not purged, and when recurrence is for good', async () => {
    const home = scratch().taskwarrior([{ description: 'gym', due: '20310310T000000Z' }]);
    home.script(
      'bin/task',
      `case "$*" in *purge) echo 'No purge here' >&2; exit 1;; esac\nPATH=\${PATH#*:} exec task "$@"`,
    );
    const ui = await mountApp(home, [], { columns: 160 });
    await ui.does(`mrecur:weekly${ENTER}`, 'this cannot be undone');
    await ui.does(`aslip${ENTER}u`, '“slip” is deleted, but not purged: No purge here');
  });
});

describeWith(['task', 'timew'], 'a running task', () => {
  async function started() {
    const home = scratch().taskwarrior(['write']);
    intervalsOf(home);
    const ui = await openApp(home, [], { columns: 160 });
    await ui.does('s', 'Started');
    return { home, ui };
  }

  it('takes its interval along when it is renamed', async () => {
    const { home, ui } = await started();
    await ui.does(`>more${ENTER}d`, 'Completed');
    expect(intervalsOf(home)).toMatchObject([{ tags: ['write more'], end: expect.any(String) }]);
  });

  it('is reopened by undo although other time has been tracked since', async () => {
    const { home, ui } = await started();
    await ui.does('d', 'Completed');
    home.run('timew', ['start', 'lunch', ':yes']);
    await ui.does('u', 'Tracked time is left as it is');
    expect(home.stored('write').status).toBe('pending');
    expect(intervalsOf(home).at(-1).tags).toEqual(['lunch']);
  });

  it('keeps a tag that has since become the start of a report name', async () => {
    const { home, ui } = await started();
    home.script(
      `${home.run('timew', ['diagnostics']).match(/Location: .*?\/ptui-\w+\/(.*extensions)/)[1]}/write-up`,
      '',
    );
    await ui.does('s', 'Stopped');
    expect(intervalsOf(home)).toMatchObject([{ tags: ['write'], end: expect.any(String) }]);
  });
});
