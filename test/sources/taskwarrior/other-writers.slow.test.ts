import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { scopeOf } from '../../../src/services/board.ts';
import { scratch } from '../../support/home.ts';
import { replicas } from '../../support/replicas.ts';
import { inProcess } from '../../support/session.ts';
import { ENTER } from '../../support/terminal.ts';
import { describeWith } from '../../support/tools.ts';
import { IS_TASK_3 } from '../../support/versions.ts';

const jobs = (length) => Array.from({ length }, (_, index) => `job ${index + 1}`);
const notesOf = (task) => (task.annotations ?? []).map(({ description }) => description);
const verbsIn = (home) =>
  home.calls('task').map((call) => / (modify|annotate|done|delete|import|export)\b/.exec(call)?.[1]);

/** Runs shell commands once, just before or after the next call of `task` that matches the pattern. */
function around(home, pattern, { before = ':', after = ':' }) {
  home.script(
    'bin/task',
    `PATH=\${PATH#*:}
case "$*" in ${pattern}) rm "$HOME/armed" 2>/dev/null || exec task "$@";; *) exec task "$@";; esac
{ ${before}; } >/dev/null 2>&1 </dev/null; task "$@"; code=$?; { ${after}; } >/dev/null 2>&1 </dev/null; exit $code`,
  );
  return () => home.write('armed', '');
}

const OLD = { modified: '20200101T000000Z' };

describeWith(['task'], 'writing beside a shell', () => {
  it('lets hooks see the verbs that a shell would use', async () => {
    const home = scratch().taskwarrior(['one', 'two'], 'journal.time=on');
    home.onModify('echo "$3" >>"$HOME/commands"');
    const { press, settle } = await inProcess(home);
    press(`m+x${ENTER}Anote${ENTER}Nnote${ENTER}ssdx`);
    await settle();
    const verbs = ['modify', 'annotate', 'denotate', 'start', 'stop', 'done', 'delete'];
    expect(home.read('commands')).toBe(verbs.map((verb) => `command:${verb}\n`).join(''));
    expect(notesOf(home.stored('one'))).toEqual(['Started task', 'Stopped task']);
  });

  it('keeps a note that a shell adds to the last of many tasks while a hook is slow', async () => {
    const home = scratch().taskwarrior(jobs(30).map((description) => ({ description, ...OLD })));
    home.onModify();
    const arm = around(home, '*modify*', { after: 'task 30 annotate theirs' });
    const { press, settle, errors } = await inProcess(home);
    arm();
    press(`Vm+mine${ENTER}`);
    await settle();
    expect([home.tasks('+mine').length, notesOf(home.stored('job 30')), errors()]).toEqual([30, ['theirs'], []]);
    press('u');
    await settle();
    expect([home.tasks('+mine').length, notesOf(home.stored('job 30')), errors()]).toEqual([0, ['theirs'], []]);
  });

  it('refuses only the task of a shared call whose field was changed at the last moment', async () => {
    const home = scratch().taskwarrior(jobs(3).map((description) => ({ description, ...OLD })));
    const arm = around(home, '*modify*', { before: 'task 2 modify project:theirs; task 3 modify +theirs' });
    const { press, settle, errors } = await inProcess(home);
    arm();
    press(`Vpmine${ENTER}`);
    await settle();
    const projects = () => jobs(3).map((name) => home.stored(name).project);
    expect(projects()).toEqual(['mine', 'theirs', 'mine']);
    expect(errors()).toEqual([
      expect.stringMatching(/^Wrote 2 of 3 changes. “job 2” was changed elsewhere \(project\)/),
    ]);
    press('u');
    await settle();
    expect([projects(), home.stored('job 3').tags]).toEqual([[undefined, 'theirs', undefined], ['theirs']]);
  });

  it('does not delete a task that was completed at the last moment', async () => {
    const home = scratch().taskwarrior([{ description: 'one', ...OLD }]);
    const arm = around(home, '*delete*', { before: 'task 1 done' });
    const { press, settle, errors } = await inProcess(home);
    arm();
    press('x');
    await settle();
    expect([home.stored('one').status, errors().join()]).toEqual(['completed', expect.stringMatching('elsewhere')]);
  });

  it('reads a task again if a shell writes between its export and its import', async () => {
    const home = scratch().taskwarrior(['one']);
    const arm = around(home, '*export', { after: 'task 1 modify +theirs' });
    const { press, settle } = await inProcess(home);
    arm();
    press(`AC:\\new\\${ENTER}`);
    await settle();
    expect(home.stored('one')).toMatchObject({ tags: ['theirs'], annotations: [{ description: 'C:\\new\\' }] });
  });

  it.each([false, true])('undoes none of what a shell wrote just after the edit (hook: %s)', async (hasHook) => {
    const home = scratch().taskwarrior(['one']);
    if (hasHook) home.onModify();
    const arm = around(home, '*modify*', { after: 'task 1 annotate +theirs priority:L note' });
    const { press, settle } = await inProcess(home);
    arm();
    press(`m+mine${ENTER}u`);
    await settle();
    expect(home.stored('one')).toMatchObject({
      tags: ['theirs'],
      priority: 'L',
      annotations: [{ description: 'note' }],
    });
  });

  it('undoes what a hook added to the edit', async () => {
    const home = scratch().taskwarrior(['one']);
    home.onModify(`case "$new" in *'"H"'*) new=$(echo "$new" | sed 's/^{/{"project":"hooked",/');; esac`);
    const { press, settle } = await inProcess(home);
    press('P');
    await settle();
    expect(home.stored('one')).toMatchObject({ priority: 'H', project: 'hooked' });
    press('u');
    await settle();
    expect(Object.keys(home.stored('one')).filter((name) => /priority|project/.test(name))).toEqual([]);
  });

  it('says so when a hook quietly keeps the task as it was', async () => {
    const home = scratch().taskwarrior(['one']);
    home.onModify('new=$old');
    const { press, settle, errors } = await inProcess(home);
    press('d');
    await settle();
    expect(errors()).toEqual(['A hook put “one” back as it was']);
  });

  it('says which part was stored when a hook refuses the second of two calls', async () => {
    const home = scratch().taskwarrior(['one']);
    home.refusing('on-modify', 'completed', 'not yet');
    const { press, settle, errors } = await inProcess(home);
    press(`m+x status:completed${ENTER}`);
    await settle();
    expect(errors().join()).toMatch('“one” was changed, but not its status, end: not yet');
    press('u');
    await settle();
    expect(home.stored('one').tags).toBeUndefined();
  });

  it.each([
    ['d', 'one', 'completed', 'pending'],
    [`anew${ENTER}`, 'new', 'pending', 'deleted'],
  ])('counts %j as stored, and can undo it, when the read after it fails', async (keys, name, stored, undone) => {
    const home = scratch().taskwarrior(['one']);
    // The first write spoils the next export. An export before it may be one that ptui makes by itself.
    home.script(
      'bin/task',
      `case "$*" in
  *export) rm "$HOME/armed" 2>/dev/null && exit 2;;
  *import* | *" done"*) [ -e "$HOME/written" ] || touch "$HOME/written" "$HOME/armed";;
esac
PATH=\${PATH#*:} exec task "$@"`,
    );
    const { app, press, settle, errors } = await inProcess(home);
    press(keys);
    await settle();
    expect([home.stored(name).status, errors()]).toEqual([stored, []]);
    expect(app.store.state.messages.current.text).toMatch('stored, but not read back');
    press('u');
    await settle();
    expect([home.stored(name).status, errors()]).toEqual([undone, []]);
  });

  it('makes two calls for one edit, and joins quick edits into one with an undo for each', async () => {
    const home = scratch().taskwarrior(jobs(11));
    home.task('list');
    home.spy('task');
    const { app, press, settle } = await inProcess(home);
    // A start that comes within milliseconds of a write cannot tell whether it has seen that write, and reads again.
    await app.loader.refresh();
    for (const keys of ['d', 'd'.repeat(10)]) {
      home.write('task.calls', '');
      press(keys);
      await settle();
      expect(verbsIn(home)).toEqual(['done', 'export']);
    }
    expect(home.tasks('status:completed')).toHaveLength(11);
    press('uu');
    await settle();
    expect(
      home
        .tasks('status:pending')
        .map(({ description }) => description)
        .sort(),
    ).toEqual(['job 10', 'job 11']);
  });

  it('says which instances stay when a new due date for a series is undone', async () => {
    const home = scratch().taskwarrior();
    home.task('add', 'rent', 'due:tomorrow', 'recur:daily');
    const { app, press, settle } = await inProcess(home);
    press(`Dtoday-2d${ENTER}a`);
    await settle();
    press('u');
    await settle();
    expect(home.tasks('+CHILD')).toHaveLength(4);
    expect(app.store.state.messages.current.text).toMatch('“rent” keeps the 3 instances made since');
  });
});

describeWith(['task'], 'Taskwarrior 3', () => {
  describe.runIf(IS_TASK_3)('with a second replica', () => {
    // The first note goes by `annotate`, the second by import.
    it.each(['plain', 'C:\\odd\\'])('keeps its edits to other fields when the note %s is added', async (note) => {
      const { here, there, syncBoth } = replicas(
        [{ description: 'shared', cost: '2.500000', hours: '1.5', tag_theirs: '', tag_kept: '' }],
        'uda.cost.type=numeric\nuda.hours.type=numeric',
      );
      const { press, settle } = await inProcess(here);
      there.task('1', 'modify', 'cost:9', 'hours:3', '-theirs');
      there.task('sync');
      press(`A${note}${ENTER}`);
      await settle();
      syncBoth();
      for (const home of [here, there])
        expect(home.tasks()).toMatchObject([
          { cost: 9, hours: 3, tags: ['kept'], annotations: [{ description: note }] },
        ]);
    });

    it('undoes an add by deleting, so that what the other has yet to send is kept', async () => {
      const { here, there, syncBoth } = replicas([]);
      const { press, settle } = await inProcess(here);
      press(`amine${ENTER}`);
      await settle();
      syncBoth();
      there.task('1', 'annotate', 'theirs');
      press('u');
      await settle();
      syncBoth();
      expect(there.tasks()).toMatchObject([{ status: 'deleted', annotations: [{ description: 'theirs' }] }]);
      press('\x12');
      await settle();
      expect(here.tasks()).toMatchObject([{ status: 'pending' }]);
    });

    it('does not undo an add that the other has worked on', async () => {
      const { here, there, syncBoth } = replicas([]);
      const { press, settle, errors } = await inProcess(here);
      press(`amine${ENTER}`);
      await settle();
      syncBoth();
      there.task('1', 'annotate', 'theirs');
      there.task('sync');
      syncBoth();
      press('u');
      await settle();
      syncBoth();
      expect(errors().join()).toMatch('changed elsewhere (annotations)');
      expect(there.tasks()).toMatchObject([{ status: 'pending', annotations: [{ description: 'theirs' }] }]);
    });
  });

  it.runIf(IS_TASK_3)('keeps what a shell writes to a task while its hook runs, through undo too', async () => {
    const home = scratch().taskwarrior(['one']);
    home.onModify('rm "$HOME/armed" 2>/dev/null && task rc.hooks=off 1 annotate theirs >/dev/null 2>&1');
    const { press, settle } = await inProcess(home);
    home.write('armed', '');
    press(`m+mine${ENTER}`);
    await settle();
    expect(home.stored('one')).toMatchObject({ tags: ['mine'], annotations: [{ description: 'theirs' }] });
    press('u');
    await settle();
    expect([home.stored('one').tags, notesOf(home.stored('one'))]).toEqual([undefined, ['theirs']]);
  });

  it.runIf(IS_TASK_3)('asks for import-v2 until it has been run, and ignores what that leaves behind', async () => {
    const line = '[description:"old" entry:"1700000000" status:"pending" tags:"home" tags_home:"x"';
    const home = scratch({
      'project.txt': '',
      '.task/pending.data': `${line} uuid:"11111111-1111-4111-8111-111111111111"]\n`,
    }).taskwarrior();
    const { app, press, settle, errors } = await inProcess(home);
    const problems = () => app.store.state.sources[0].content.problems.map(({ message }) => message);
    expect(problems()).toEqual([expect.stringMatching('Run task import-v2')]);
    home.task('rc.hooks=0', 'import-v2');
    await expect.poll(problems).toEqual([]);
    expect(scopeOf(app.store.state).board.tasks[0].fields).not.toHaveProperty('tags_home');
    press('Y');
    await settle();
    expect([home.tasks('+home').length, errors()]).toEqual([2, []]);
    press(`ggVgmproject${ENTER}`);
    await settle();
    expect(home.read('project.txt')).toBe('^[ ] old ^@home\n'.repeat(2));
  });

  it.runIf(IS_TASK_3)('tries again while the database is locked', async () => {
    const home = scratch().taskwarrior(['one']);
    const fault = 'rm "$HOME/armed" 2>/dev/null && { echo "database is locked" >&2; exit 2; }';
    home.script('bin/task', `case "$*" in *done) ${fault};; esac\nPATH=\${PATH#*:} exec task "$@"`);
    const { press, settle, errors } = await inProcess(home);
    home.write('armed', '');
    press('d');
    await settle();
    expect([home.stored('one').status, existsSync(home.path('armed')), errors()]).toEqual(['completed', false, []]);
  });
});
