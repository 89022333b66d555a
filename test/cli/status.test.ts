import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { compactUtc, DAY, HOUR } from '../../src/model/dates.ts';
import { ROOT, scratch } from '../support/home.ts';
import { describeWith } from '../support/tools.ts';

const MANUAL = readFileSync(join(ROOT, 'docs/shell.md'), 'utf8').split('## In a prompt or a status line')[1];
const [TMUX_RECIPE, ZSH_RECIPE] = ['tmux', 'zsh'].map((kind) => MANUAL.split(`\`\`\`${kind}\n`)[1].split('```')[0]);

const BIN = join(ROOT, 'dist/ptui-task.cjs');
const CACHE = '.cache/ptui/status';
const LATE = '^[ ] late ^!2020-01-01\n';

/** A noon that lies ahead, so that no file counts as just written, and no test runs into midnight. */
const NOON = (Math.floor(Date.now() / DAY) + 3) * DAY + 12 * HOUR;
const at = (hours) => compactUtc(NOON + hours * HOUR);

function status(home, args = [], { hours = 0, env = {}, cwd = home.dir } = {}) {
  const clock = `data:text/javascript,Date.now=()=>${NOON + hours * HOUR}`;
  const options = { env: { ...home.env, ...env }, cwd, encoding: 'utf8' };
  return spawnSync(process.execPath, ['--import', clock, BIN, ...args, 'status'], options);
}

const counts = (home, options = {}, filter = []) =>
  status(home, [...filter, '--format', '{overdue} {today} {pending}'], options).stdout.trim();

it('follows egt’s config', () => {
  const home = scratch({ 'shed.egt': '- saw\n' });
  expect(counts(home, {}, ['+diy'])).toBe('0 0 0');
  home.write('.config/egt', '[autotag]\ndiy = shed\n');
  expect(counts(home, {}, ['+diy'])).toBe('0 0 1');
});

it('follows files that change, appear and go, and the working folder', () => {
  const home = scratch({ 'project.txt': LATE, 'other/.keep': '' });
  expect(status(home).stdout).toBe('1 overdue\n');
  const { atime, mtime } = statSync(home.path('project.txt'));
  utimesSync(home.write('project.txt', LATE.replace('[ ]', '[x]')), atime, mtime);
  expect(status(home).stdout).toBe('\n');
  home.write('b.project.txt', LATE);
  expect(status(home).stdout).toBe('1 overdue\n');
  expect(status(home, [], { cwd: home.path('other') }).stdout).toBe('\n');
  home.write('.local/share/ptui/project.txt', LATE);
  expect(status(home).stdout).toBe('2 overdue\n');
  rmSync(home.path('.local/share/ptui/project.txt'));
  expect(status(home).stdout).toBe('1 overdue\n');
  expect(existsSync(home.path('.taskrc'))).toBe(false);
});

it('keeps its cache private, and does not believe a damaged one', () => {
  const home = scratch({ 'project.txt': LATE });
  status(home);
  const file = home.path(join(CACHE, readdirSync(home.path(CACHE))[0]));
  expect(statSync(file).mode & 0o777).toBe(0o600);
  writeFileSync(file, readFileSync(file, 'utf8').replace('"overdue":1', '"overdue":7'));
  expect(status(home).stdout).toBe('1 overdue\n');
});

it('refuses an unknown placeholder', () => {
  const stderr = expect.stringContaining('there is no {late}');
  expect(status(scratch(), ['--format', '{late}'])).toMatchObject({ status: 2, stderr });
});

describeWith(['task'], 'status with Taskwarrior', () => {
  it('answers from the cache until a task, the taskrc or an include changes', () => {
    const home = scratch({ 'more.rc': 'context.work.read=+work\nsync.encryption_secret=hunter2\n' });
    home.taskwarrior([{ description: 'late', due: at(-48) }], `include ${home.path('more.rc')}`).spy('task');
    expect(counts(home)).toBe('1 0 1');
    const calls = home.calls('task');
    expect(counts(home, { hours: 1 })).toBe('1 0 1');
    expect(home.calls('task')).toEqual(calls);
    expect(home.read(join(CACHE, readdirSync(home.path(CACHE))[0]))).not.toContain('hunter2');
    home.task('add', 'soon', '+work', `due:${at(1)}`);
    expect(counts(home, { hours: 1 })).toBe('1 1 2');
    home.write('more.rc', 'context.work.read=+work\ncontext=work\n');
    expect(counts(home, { hours: 1 })).toBe('0 1 1');
  });

  it('follows the clock and the time zone', () => {
    const home = scratch().taskwarrior([
      { description: 'waits', wait: at(1) },
      { description: 'expires', until: at(3) },
      { description: 'due', due: at(8) },
    ]);
    expect([0, 2, 4, 13].map((hours) => counts(home, { hours }))).toEqual(['0 1 2', '0 1 3', '0 1 2', '1 0 2']);
    expect(counts(home, { hours: 13, env: { TZ: 'America/Lima' } })).toBe('0 1 2');
    expect([4, 6].map((hours) => counts(home, { hours }, ['due.before:now+3h']))).toEqual(['0 0 0', '0 1 1']);
  });

  it('writes nothing and runs no hook', () => {
    const home = scratch().taskwarrior([
      { description: 'expired', until: '20200101T000000Z' },
      { description: 'series', status: 'recurring', recur: 'daily', due: at(-100) },
    ]);
    for (const hook of ['on-launch', 'on-exit', 'on-modify']) home.script(`.task/hooks/${hook}`, 'touch "$HOME/ran"');
    const stored = () =>
      readdirSync(home.path('.task')).flatMap((name) =>
        /(data|sqlite3)$/.test(name) ? home.read(`.task/${name}`) : [],
      );
    const before = stored();
    expect(counts(home)).toBe('0 0 0');
    expect(stored()).toEqual(before);
    expect(existsSync(home.path('ran'))).toBe(false);
  });

  it('makes no database, and sees the first task', () => {
    const home = scratch({ '.taskrc': 'data.location=$HOME/tasks\n' });
    expect(status(home)).toMatchObject({ status: 0, stdout: '\n', stderr: '' });
    expect(existsSync(home.path('tasks'))).toBe(false);
    home.task('add', 'late', 'due:2020-01-01');
    expect(status(home).stdout).toBe('1 overdue\n');
  });
});

describeWith(['timew'], 'status with Timewarrior', () => {
  it('shows the running interval until it stops', () => {
    const home = scratch();
    home.run('timew', ['start', '20200101T000000Z', 'reading', ':yes']);
    expect(JSON.parse(status(home, ['--json']).stdout)).toMatchObject({
      active: null,
      description: 'reading',
      start: '20200101T000000Z',
      elapsed: (NOON - Date.UTC(2020, 0)) / 1000,
    });
    home.run('timew', ['stop', '20200101T010000Z']);
    expect(JSON.parse(status(home, ['--json']).stdout)).toMatchObject({ description: null, elapsed: null });
  });
});

describeWith(['task', 'tmux', 'zsh'], 'the recipes for status', () => {
  const description = '#(touch a)#[bold]#{pid} %F{red} $(touch b)`touch c` \x1b[2J\n#1';
  const shown = '＃(touch a)＃[bold]＃{pid} ％F{red} ＄(touch b)ˋtouch cˋ ␛[2J↵#1';

  function started(files) {
    const home = scratch(files).taskwarrior([{ description, start: compactUtc(Date.now()) }]);
    home.script('bin/ptui-task', `exec ${process.execPath} ${BIN} "$@"`);
    return home;
  }

  async function expectShown(home, command) {
    const tmux = (...args) => home.run('tmux', ['-u', '-S', home.path('outer'), '-f', '/dev/null', ...args]);
    tmux('new-session', '-d', '-x', '160', command);
    await expect.poll(() => tmux('capture-pane', '-p')).toContain(shown);
    expect(['a', 'b', 'c'].filter((name) => existsSync(home.path(name)))).toEqual([]);
  }

  it('shows a task’s text as text in tmux’s status line', async () => {
    const home = started({ 'tmux.conf': TMUX_RECIPE });
    await expectShown(home, `TMUX= tmux -u -S ${home.path('inner')} -f tmux.conf new-session sh`);
    expect(JSON.parse(status(home, ['--json']).stdout).active.description).toBe(description);
  });

  it('shows it as text in zsh’s prompt', () => expectShown(started({ '.zshrc': ZSH_RECIPE }), 'zsh -d'));
});
