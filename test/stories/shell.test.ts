import { stripVTControlCharacters } from 'node:util';
import { describe, expect, it } from 'vitest';
import { widthOf } from '../../src/text/width.ts';
import { scratch } from '../support/home.ts';
import { mountApp } from '../support/mounted.ts';
import { ptuiTask } from '../support/shell.ts';
import { describeWith } from '../support/tools.ts';
import { IS_TASK_3 } from '../support/versions.ts';

const PLAN =
  '^[ ] Strip the wall ^#strip ^!2131-03-01\n     Start in the hall.\n^[ ] Paint the wall ^<#strip\n^[ ] Tile\n';
const SHED = 'Name: shed\n\n2020\n10 March: 09:00-11:30\n - laid the felt\n\n - buy nails\n';

/** A home with nothing on PATH, and so with no Taskwarrior. */
function withFiles(files = { 'project.txt': PLAN }) {
  const home = scratch(files);
  home.only();
  return { home, run: (args, options = {}) => ptuiTask(home, args, options) };
}

const withoutIds = (text) => text.replace(/\b[\da-f]{8}\b/g, 'ID');
const refusal = (code, words) => ({ code, stdout: '', stderr: expect.stringContaining(words) });

describe('ptui-task edits', () => {
  it.each([
    ['Tile done', 'Completed ID “Tile” in project.txt', '^[x] Tile'],
    ['Tile start', 'Started ID “Tile” in project.txt', '^[>] Tile'],
    ['Tile modify +wet', 'Modified ID “Tile” in project.txt: +wet', 'Tile ^@wet'],
    ['Tile annotate ask -Ada', 'Annotated ID “Tile” in project.txt: note “ask -Ada”', 'ask -Ada'],
    ['Strip postpone 2131-03-05', 'Postponed ID “Strip the wall” in project.txt: due → Mon 2131-03-05', '^!2131-03-05'],
    ['add Grout +wet', 'Added ID “Grout” in project.txt: +wet', '^[ ] Grout ^@wet'],
    ['add -- +a due:b --yes', 'Added ID “+a due:b --yes” in project.txt', '^[ ] +a due:b --yes'],
    ['log Sweep', 'Logged ID “Sweep” in project.txt', '^[x] Sweep'],
  ])('%s says what it did, and undo takes it back', async (args, said, written) => {
    const { home, run } = withFiles();
    const { stdout, ...rest } = await run(args);
    expect({ said: withoutIds(stdout), ...rest }).toEqual({ code: 0, said: `${said}\n`, stderr: '' });
    expect(home.read('project.txt')).toContain(written);
    await run('undo --yes');
    expect(home.read('project.txt')).toBe(PLAN);
  });

  it.each([
    ['done', 2, 'needs a filter'],
    ['project.txt delete --yes', 2, 'needs a filter'],
    [['', 'Tile', 'done'], 2, 'empty word'],
    ['/usr/ Tile done', 2, 'a folder and a pattern'],
    ['wall limit:1 done', 2, 'takes no limit'],
    ['Tile done 2', 2, 'takes no argument'],
    ['ready done --yes', 2, 'is a report'],
    ['Tile modify', 2, 'needs MODIFICATIONS'],
    ['Tile modify projekt:x', 2, 'did you mean project?'],
    ['Tile annotate use --force', 2, 'put -- before it'],
    ['add --to nowhere x', 2, 'there is no source “nowhere”'],
    ['roof done', 1, 'No task matches “roof”'],
    ['7 done', 1, 'No task has the id 7'],
    ['Tile stop', 1, 'is not started'],
    ['wall done', 1, 'Complete these 2 tasks? Nothing is changed without --yes'],
    ['undo --yes', 1, 'Nothing to undo'],
  ])('%s changes nothing, and exits %i', async (args, code, words) => {
    const { home, run } = withFiles();
    expect(await run(args)).toEqual(refusal(code, words));
    expect(home.read('project.txt')).toBe(PLAN);
  });

  it('asks on a terminal before it edits several tasks', async () => {
    const { home, run } = withFiles();
    expect(await run('wall done', { answers: [''] })).toEqual(refusal(1, 'Nothing was changed'));
    expect(home.read('project.txt')).toBe(PLAN);
    expect((await run('wall done', { answers: ['y'] })).stdout.match(/^Completed/gm)).toHaveLength(2);
  });

  it('asks first if the task that was meant may be in a source that cannot be read', async () => {
    const { home, run } = withFiles();
    home.write('.taskrc', '');
    home.script('bin/task', '[ "$1" = --version ] && echo 3.5.0 || exit 2');
    expect(await run('Tile done')).toEqual(refusal(1, 'Complete this task?'));
    expect(home.read('project.txt')).toBe(PLAN);
  });

  it('prints the id that names a reworded task from then on', async () => {
    const { run } = withFiles();
    const [, id] = (await run('Tile modify Lay tiles')).stdout.split(' ');
    expect((await run(['done', id])).stdout).toBe(`Completed ${id} “Lay tiles” in project.txt\n`);
  });

  it.each(['Strip postpone 2131-03-05T15:00', 'Tile modify due:2131-03-05T15:00', 'add x due:2131-03-05T15:00'])(
    '%s says that the time of day is lost',
    async (args) => {
      expect(await withFiles().run(args)).toMatchObject({
        code: 0,
        stderr: expect.stringMatching(/^ptui-task: A plan holds only days.*\n$/),
      });
    },
  );

  it('calls an egt item completed or logged, though it is then only in the log', async () => {
    const { run } = withFiles({ 'shed.egt': SHED });
    expect(withoutIds((await run('shed.egt nails done')).stdout)).toBe('Completed ID “buy nails” in shed.egt\n');
    expect((await run('log --to shed.egt swept')).stdout).toBe('Logged “swept” in shed.egt\n');
    expect((await run('undo --yes')).stdout).toBe('Undone: Logged “swept”\n');
  });

  it('prints no escape of a task’s text', async () => {
    const { run } = withFiles();
    const printed = [await run(['add', '日本 \x1b[31m"red"']), await run('red'), await run('red info')];
    for (const { stdout } of printed) expect(stdout).toContain('日本 ␛[31m"red"');
  });
});

describe('ptui-task add -', () => {
  it('adds a task for each line, whatever the line ends', async () => {
    const { home, run } = withFiles({ 'project.txt': '' });
    await run('add +in -', { input: Buffer.from('\ufeffone\r\n\r\ntwo +b\r\n') });
    expect(home.read('project.txt')).toBe('^[ ] one ^@in\n^[ ] two ^@in ^@b\n');
  });

  it('adds none if a line is bad', async () => {
    const { home, run } = withFiles();
    expect(await run('add -', { input: Buffer.from('one\n\ntwo due:xyzzy\n') })).toEqual(refusal(1, 'Line 3: '));
    expect(home.read('project.txt')).toBe(PLAN);
  });
});

describe('ptui-task undo', () => {
  it('asks first, and says that a deleted task is restored', async () => {
    const { run } = withFiles();
    await run('Tile delete');
    expect(await run('undo')).toEqual(refusal(1, 'Deleted “Tile”? Nothing is changed without --yes'));
    expect(withoutIds((await run('undo', { answers: ['y'] })).stdout)).toBe(
      'Restored ID “Tile” in project.txt\nUndone: Deleted “Tile”\n',
    );
  });

  it('takes back the last edit without being given its file', async () => {
    const { home, run } = withFiles({ 'project.txt': PLAN, 'far/away/shed.egt': SHED });
    await run('Tile done');
    await run('far/away/shed.egt nails delete');
    await run('undo --yes');
    expect(home.read('far/away/shed.egt')).toBe(SHED);
    expect(home.read('project.txt')).toContain('^[x] Tile');
    expect((await run('redo --yes')).stdout).toContain('Redone: Deleted “buy nails”');
  });

  it('shares its history with a running app, which shows each edit', async () => {
    const { home, run } = withFiles();
    const ui = await mountApp(home);
    await run('add Grout');
    await ui.sees('Grout');
    await ui.does('u', 'Undo this');
    await ui.does('y', 'Undone');
    expect(home.read('project.txt')).toBe(PLAN);
    await ui.does('d', 'Completed');
    expect((await run('undo --yes')).stdout).toContain('Undone: Completed');
    expect(home.read('project.txt')).toBe(PLAN);
  });
});

describe('ptui-task lists', () => {
  const LONG = 'a long description 日本語 '.repeat(12).trim();

  it('are plain and whole in a pipe, and fit a terminal', async () => {
    const { run } = withFiles({ 'project.txt': `${PLAN}^[ ] ${LONG} ^@tag\n` });
    const { stdout } = await run('');
    expect(stdout).toContain(LONG);
    expect(stdout).not.toContain('\x1b');
    for (const columns of [40, 80, 200]) {
      const lines = stripVTControlCharacters((await run('', { columns })).stdout).split('\n');
      expect(Math.max(...lines.map(widthOf))).toBeLessThanOrEqual(columns);
      expect(lines).toContainEqual(expect.stringMatching(/^[\da-f]{8} .*Strip the wall/));
    }
  });

  it('take a report’s name, and have count, info and today beside them', async () => {
    const { run } = withFiles({ 'project.txt': `${PLAN}^[ ] Pay ^!2001-01-01\n` });
    expect((await run('wall count')).stdout).toBe('2\n');
    expect(JSON.parse((await run('wall ready --json')).stdout)).toMatchObject([{ description: 'Strip the wall' }]);
    expect((await run('Strip info')).stdout).toContain('Start in the hall.');
    expect((await run('today')).stdout).toMatch(/^Overdue.*\n.*Pay/m);
    expect(await run('roof')).toEqual(refusal(0, 'No task matches “roof”'));
  });

  it('are pointed to by an app that was given `add` as a filter', async () => {
    const { home } = withFiles();
    await (await mountApp(home, ['add', 'buy', 'milk'])).sees('ptui-task add buy milk');
    expect(home.read('project.txt')).toBe(PLAN);
  });
});

describeWith(['task'], 'ptui-task on Taskwarrior', () => {
  it('takes ids as the last list gave them', async () => {
    const home = scratch().taskwarrior(['one', 'two', 'three']);
    const [first, second] = home.tasks().sort((a, b) => a.id - b.id);
    home.task(first.uuid, 'done');
    expect((await ptuiTask(home, '2 done')).stdout).toBe(`Completed 2 “${second.description}” in Taskwarrior\n`);
    expect(home.stored(second.description).status).toBe('completed');
  });

  it.skipIf(IS_TASK_3)('says so when the undo of an add renumbers the tasks', async () => {
    const home = scratch().taskwarrior(['one', 'two']);
    await ptuiTask(home, '1 done');
    await ptuiTask(home, 'add three');
    expect((await ptuiTask(home, 'undo --yes')).stderr).toContain('renumbered');
  });

  it('lists the candidates of an ambiguous uuid', async () => {
    const uuids = ['1', '2'].map((digit) => `abcdef01-${digit}000-4000-8000-000000000000`);
    const home = scratch().taskwarrior(uuids.map((uuid) => ({ uuid, description: 'twin' })));
    const result = await ptuiTask(home, 'abcdef01 done --yes');
    for (const uuid of uuids) expect(result).toEqual(refusal(1, uuid));
    expect(home.tasks('+PENDING')).toHaveLength(2);
  });

  it('leaves the context only for a task that is named by its id', async () => {
    const uuid = 'abcdef01-1000-4000-8000-000000000000';
    const tasks = [{ uuid, description: 'named' }, 'milk at home', { description: 'milk at work', tags: ['work'] }];
    const home = scratch().taskwarrior(tasks, 'context.w.read=+work\ncontext=w');
    expect(await ptuiTask(home, 'home done')).toEqual(refusal(1, '“home” in context w'));
    const { stderr } = await ptuiTask(home, 'abcdef01 or milk done');
    expect(stderr.match(/“.*”/g).sort()).toEqual(['“milk at work”', '“named”']);
  });

  it('reports what hooks have changed and refused', async () => {
    const home = scratch().taskwarrior(['kept', 'moved']);
    home.refusing('on-modify.1', 'kept', 'not today');
    home.onModify(`new=$(printf %s "$new" | sed 's/^{/{"project":"hooked",/')`);
    expect(await ptuiTask(home, 'kept done')).toEqual(refusal(1, 'Not stored: not today'));
    expect((await ptuiTask(home, 'moved annotate x')).stdout).toMatch(
      /^Annotated \d “moved” in Taskwarrior: project → hooked {2}note “x”\n$/,
    );
  });
});
