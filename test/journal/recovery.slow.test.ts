import { cpSync, rmSync } from 'node:fs';
import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { dropRecords, JOURNAL, records, unendedSteps, writeRecords } from '../support/journal.ts';
import { mountApp } from '../support/mounted.ts';
import { ENTER, ESC, openApp } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

const WIDE = { columns: 180, rows: 30 };
const PLAN = '^[ ] dig\n^[ ] pour\n';
const GARDEN = 'Name: garden\n\n2026\n\n - weed\n';

/** Makes an edit, and leaves the journal as if ptui had been killed before it heard that the edit was stored. */
async function interrupted(home, keys, shown) {
  const ui = await mountApp(home, [], WIDE);
  await ui.does(keys, shown);
  await ui.close();
  dropRecords(home, 'end');
}

const killed = async (ui) => {
  process.kill(ui.pid, 'SIGKILL');
  await ui.sees('exit 137');
  await ui.closeWindow();
};

describeWith(['task'], 'an edit of a file that a kill interrupted', () => {
  const EDITS = [
    ['project.txt', PLAN, `adig${ENTER}`, 'Added'],
    ['project.txt', PLAN, 'd', 'Completed'],
    ['project.txt', PLAN, 'x', 'Deleted'],
    ['project.txt', PLAN, `Aa note${ENTER}`, 'Annotated'],
    ['garden.egt', GARDEN, `aweed${ENTER}`, 'Added'],
    ['garden.egt', GARDEN, `gooAwatered${ENTER}`, 'undoes'],
  ];

  it.each(EDITS)('is made once, whether or not %s had it (%#)', async (name, text, keys, shown) => {
    const home = scratch({ [name]: text });
    await interrupted(home, keys, shown);
    const edited = home.read(name);
    expect(edited).not.toBe(text);
    for (const hadIt of [true, false]) {
      dropRecords(home, 'end', 'claim');
      if (!hadIt) home.write(name, text);
      const ui = await mountApp(home, [], WIDE);
      await ui.sees('Finished 1 edit from an earlier run');
      expect(home.read(name)).toBe(edited);
      await ui.close();
    }
    await (await mountApp(home, [], WIDE)).does('uy', 'Undone');
    expect(home.read(name)).toBe(text);
  });

  it('goes to the stage if its field has changed meanwhile', async () => {
    const home = scratch({ 'project.txt': '^[ ] dig ^@room:hall\n' });
    await interrupted(home, `mroom:shed${ENTER}`, 'Modified');
    home.write('project.txt', '^[ ] dig ^@room:loft\n');
    await (await mountApp(home, [], WIDE)).sees('Put on the stage: Modified “dig”', 'staging 1');
    expect(home.read('project.txt')).toBe('^[ ] dig ^@room:loft\n');
  });

  it('goes to the stage if its own line has been edited at the end of the file', async () => {
    for (const [keys, shown, edited] of [
      [`aroof${ENTER}`, 'Added', `${PLAN}^[x] roof\n`],
      ['jx', 'Deleted', '^[ ] dig\n^[ ] pour it\n'],
    ]) {
      const home = scratch({ 'project.txt': PLAN });
      await interrupted(home, keys, shown);
      home.write('project.txt', edited);
      const ui = await mountApp(home, [], WIDE);
      await ui.sees('Put on the stage');
      await ui.close();
      expect(home.read('project.txt')).toBe(edited);
    }
  });

  it('finds its task, which the edit before it had just added', async () => {
    const home = scratch({ 'project.txt': PLAN });
    await interrupted(home, `aroof${ENTER}d`, 'Completed');
    const all = records(home);
    writeRecords(
      home,
      all.toSpliced(
        all.findLastIndex(({ type }) => type === 'rewrite'),
        1,
      ),
    );
    home.write('project.txt', `${PLAN}^[ ] roof\n`);
    await (await mountApp(home, [], WIDE)).sees('Finished 2 edits');
    expect(home.read('project.txt')).toBe(`${PLAN}^[x] roof\n`);
  });

  it('does not also come back as the stage that it was applying', async () => {
    const home = scratch({ 'project.txt': PLAN });
    await interrupted(home, `gsaroof${ENTER}C${ENTER}`, 'Applied');
    writeRecords(
      home,
      records(home).filter(({ type, changes }) => type !== 'stage' || changes.length > 0),
    );
    const ui = await mountApp(home, [], WIDE);
    await ui.sees('Finished 1 edit');
    expect(ui.screen()).not.toMatch('staging');
  });

  it('is quoted if it is a log line that cannot be stored', async () => {
    const home = scratch({ 'garden.egt': GARDEN });
    await interrupted(home, `gooAwatered${ENTER}`, 'undoes');
    home.write('garden.egt', 'Name: garden\n');
    await (await mountApp(home, [], WIDE)).sees(/Not stored: Logged in .*“watered”/);
  });

  it('waits for a ptui that has the file open', async () => {
    const home = scratch({ 'project.txt': PLAN, 'other/project.txt': '^[ ] rest\n' });
    await interrupted(home, 'd', 'Completed');
    home.write('project.txt', PLAN);
    const other = await mountApp(home, ['other/project.txt'], WIDE);
    await other.sees('Left for a ptui that has their sources open: Completed “dig”');
    await other.close();
    expect(home.read('project.txt')).toBe(PLAN);
    await (await mountApp(home, [], WIDE)).sees('Finished 1 edit');
    expect(home.read('project.txt')).toMatch('[x] dig');
  });
});

describeWith(['task', 'timew', 'tmux'], 'an edit in Taskwarrior that a kill interrupted', () => {
  const summary = (home) =>
    home
      .tasks()
      .map(({ description, status, annotations, start }) => [description, status, annotations?.length, !!start]);

  it.each([
    [`aone${ENTER}`, 'Added'],
    [`Aa note${ENTER}`, 'Annotated'],
    ['d', 'Completed'],
    ['s', 'Started'],
  ])('is made once, whether or not it was stored (%j)', async (keys, shown) => {
    const home = scratch().taskwarrior(['one']);
    cpSync(home.path('.task'), home.path('before'), { recursive: true });
    await interrupted(home, keys, shown);
    const edited = summary(home);
    for (const wasStored of [true, false]) {
      dropRecords(home, 'end', 'claim');
      if (!wasStored) {
        rmSync(home.path('.task'), { recursive: true });
        cpSync(home.path('before'), home.path('.task'), { recursive: true });
      }
      const ui = await mountApp(home, [], WIDE);
      await ui.sees('Finished 1 edit from an earlier run');
      expect(summary(home)).toEqual(edited);
      await ui.close();
    }
    await (await mountApp(home, [], WIDE)).does('uy', 'Undone');
    expect(summary(home).filter(([, status]) => status !== 'deleted')).toEqual([['one', 'pending', undefined, false]]);
  });

  it('goes to the stage if a shell has changed its field meanwhile', async () => {
    const home = scratch().taskwarrior(['one']);
    await interrupted(home, `mproject:mine${ENTER}`, 'Modified');
    home.task('1', 'modify', 'project:theirs');
    await (await mountApp(home, [], WIDE)).sees(/Put on the stage: Modified “one”.*project/, 'staging 1');
    expect(home.stored('one').project).toBe('theirs');
  });

  it('is undone without purging what a shell has added since', async () => {
    const home = scratch().taskwarrior([]);
    await interrupted(home, `aone${ENTER}`, 'Added');
    home.task(home.stored('one').uuid, 'annotate', 'theirs');
    await (await mountApp(home, [], WIDE)).does('uy', 'Undone');
    expect(home.stored('one')).toMatchObject({ status: 'deleted', annotations: [{ description: 'theirs' }] });
  });

  it('leaves an interval running that was begun since', async () => {
    const home = scratch({ 'project.txt': PLAN });
    home.run('timew', [':yes', 'export']);
    await interrupted(home, 's', 'Started');
    writeRecords(
      home,
      records(home).map((it) => (it.at ? { ...it, at: it.at - 60_000 } : it)),
    );
    home.run('timew', ['cancel']);
    home.run('timew', ['start', 'other']);
    await (await mountApp(home, [], WIDE)).sees('The running interval began later');
    expect(JSON.parse(home.run('timew', ['export'])).map(({ tags, end }) => [tags, end])).toEqual([
      [['other'], undefined],
    ]);
  });

  it('waits for the call of task that the killed run left going', async () => {
    const home = scratch().taskwarrior(['one']);
    const open = home.gate('hold', 'exec "$@"');
    home.script(
      'bin/task',
      `PATH=\${PATH#*:}\ncase "$*" in *annotate*) touch "$HOME/called"; exec "$HOME/hold" task "$@";; esac\nexec task "$@"`,
    );
    const first = await openApp(home, [], WIDE);
    first.send(`Aa note${ENTER}`);
    await expect.poll(() => home.run('ls', [])).toMatch('called');
    await killed(first);
    const second = await openApp(home, [], { ...WIDE, settle: false });
    await second.sees('recovering');
    open();
    await second.sees('Finished 1 edit');
    expect(home.stored('one').annotations).toHaveLength(1);
  });

  it('is left to the ptui that is still making it', async () => {
    const home = scratch().taskwarrior(['one', 'two']);
    const open = home.gate('.task/hooks/on-modify', 'read -r old; read -r new; printf "%s\\n" "$new"');
    const first = await openApp(home, [], WIDE);
    first.send('d');
    await first.sees('Completed');
    const second = await mountApp(home, [], WIDE);
    expect([unendedSteps(home).length, records(home).filter(({ type }) => type === 'claim')]).toEqual([1, []]);
    open();
    await first.settles();
    await second.does('u', /Undo this, from another ptui .*Completed “one”/);
    await second.does('y', 'Undone');
    expect(home.stored('one').status).toBe('pending');
  });
});

describeWith(['task', 'tmux'], 'after kill -9', () => {
  it('the stage is back, and not applied', async () => {
    const home = scratch({ 'project.txt': PLAN });
    const first = await openApp(home, [], WIDE);
    await first.does(`gsdaroof${ENTER}`, 'staging 2');
    await killed(first);
    const ui = await mountApp(home, [], WIDE);
    await ui.sees('Brought back 2 staged changes', 'staging 2');
    expect(home.read('project.txt')).toBe(PLAN);
    await ui.does(`C${ENTER}`, 'Applied 2');
    expect(home.read('project.txt')).toBe('^[x] dig\n^[ ] pour\n^[ ] roof\n');
    await ui.close();
    expect((await mountApp(home, [], WIDE)).screen()).not.toMatch('staging');
  });

  it.each([
    ['a prompt', 'ahalf typed', 'a'],
    ['a form', `E${ENTER} half typed${ENTER}`, 'E'],
    ['a field of the form', `E${ENTER} half typed`, `E${ENTER}`],
  ])('the same key brings back %s', async (_, keys, again) => {
    const home = scratch({ 'project.txt': PLAN });
    const first = await openApp(home, [], WIDE);
    await first.does(keys, 'half typed');
    await killed(first);
    const ui = await mountApp(home, [], WIDE);
    await ui.sees('What you were typing is kept');
    await ui.does(again, 'half typed');
    expect(home.read('project.txt')).toBe(PLAN);
  });

  it('a note’s draft is not offered for another task', async () => {
    const home = scratch({ 'project.txt': PLAN });
    const first = await mountApp(home, [], WIDE);
    await first.does('Ahalf typed', 'half typed');
    await first.close();
    const ui = await mountApp(home, [], WIDE);
    await ui.does('jAnew', /│ new/);
    await ui.does(`${ESC}kA`, 'half typed');
  });

  it('a field’s draft is not offered for another task', async () => {
    const home = scratch({ 'project.txt': PLAN });
    const first = await openApp(home, [], WIDE);
    await first.does(`E${ENTER} half typed`, 'half typed');
    await killed(first);
    const ui = await mountApp(home, [], WIDE);
    await ui.does(`jE${ENTER}!`, 'pour!');
    await ui.does(`${ESC}${ESC}kE${ENTER}`, 'dig half typed');
  });

  it('the editor gets back what it had saved', async () => {
    const home = scratch().taskwarrior(['dig']);
    home.env.EDITOR = home.script('dying', 'sed -i "s/dig/dig deep/" "$1"; kill -9 "$(cat "$HOME/.pid")"');
    const first = await openApp(home, [], WIDE);
    first.send('e');
    await first.sees('exit 137');
    await first.closeWindow();
    home.env.EDITOR = 'true';
    const ui = await openApp(home, [], WIDE);
    await ui.sees('the sheet of “dig”');
    await ui.does('e', 'Edited');
    expect(home.tasks().map(({ description }) => description)).toEqual(['dig deep']);
  });
});

describeWith(['tmux'], 'a journal on a full disk', () => {
  it('is named, does not stop edits, and has none made again', async () => {
    const home = scratch({ 'project.txt': PLAN });
    const names = Array.from({ length: 12 }, (_, index) => `task ${index}`);
    const first = await openApp(home, [], { ...WIDE, before: 'ulimit -f 8' });
    await first.does(
      names.map((name) => `a${name}${ENTER}`).join(''),
      /Cannot write the journal .*Edits are still stored/,
    );
    await killed(first);
    await (await mountApp(home, [], WIDE)).settles();
    expect(home.read('project.txt')).toBe(PLAN + names.map((name) => `^[ ] ${name}\n`).join(''));
  });
});

describeWith(['tmux'], 'two ptuis that start at once', () => {
  it('finish each edit of a killed run once between them', async () => {
    const home = scratch({ 'project.txt': PLAN });
    await interrupted(home, `aroof${ENTER}`.repeat(5), 'All                       7');
    const edited = home.read('project.txt');
    dropRecords(home, 'rewrite');
    // To other processes, a run inside this one would seem to be going still.
    home.write(JOURNAL, home.read(JOURNAL).replaceAll(`/${process.pid}/`, `/${process.pid}/earlier`));
    home.write('project.txt', PLAN);
    const other = scratch();
    other.env.XDG_STATE_HOME = home.path('.local/state');
    await Promise.all([openApp(home), openApp(other, [home.path('project.txt')])]);
    await expect.poll(() => unendedSteps(home)).toEqual([]);
    expect(home.read('project.txt')).toBe(edited);
  });
});

describeWith(['tmux'], 'a stage that a killed run has left', () => {
  it('goes to only one of two ptuis that start at once', async () => {
    const home = scratch({ 'project.txt': PLAN });
    const first = await openApp(home, [], WIDE);
    await first.does('gsd', 'staging 1');
    await killed(first);
    const other = scratch();
    other.env.XDG_STATE_HOME = home.path('.local/state');
    const apps = await Promise.all([openApp(home), openApp(other, [home.path('project.txt')])]);
    await expect.poll(() => apps.filter((ui) => ui.screen().includes('staging 1')).length).toBeGreaterThan(0);
    for (const ui of apps) await ui.does('gh', 'Nothing has been changed');
    expect(records(home).filter(({ type, changes }) => type === 'stage' && changes.length > 0)).toHaveLength(2);
  });
});
