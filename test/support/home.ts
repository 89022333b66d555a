import { execFileSync, spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished, vi } from 'vitest';
import { findProgram } from '../../src/system/paths.ts';
import { endProcessesWith } from './processes.ts';
import { IS_TASK_3 } from './versions.ts';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'dist/ptui.cjs');

// Looked up once, because an adopted home puts its own wrappers on PATH.
const [TASK, FLOCK] = ['task', 'flock'].map((name) => findProgram(name));
/** The system's own, since a version manager's would look for its files in HOME. */
const PYTHON = ['/usr/bin/python3', findProgram('python3')].find(existsSync);
/** A test cannot time out while it is blocked in a call. */
const GIVE_UP_MS = 200_000;

export function refuseIfFast(what) {
  if (process.env.FAST_TESTS) throw new Error(`A test that needs ${what} belongs in a file named *.slow.test.ts`);
}

/** A scratch HOME, which is also the working folder of all that runs in it. */
export class Home {
  dir = realpathSync(mkdtempSync(join(tmpdir(), 'ptui-')));
  env = {
    PATH: `${this.dir}/bin:${this.dir}/.turns:${process.env.PATH}`,
    HOME: this.dir,
    // Marks the processes started here, also those that are given another HOME.
    SCRATCH_HOME: this.dir,
    TMUX_TMPDIR: this.dir,
    TZ: 'UTC',
    LANG: 'C.UTF-8',
  };

  path(name) {
    return join(this.dir, name);
  }

  write(name, content, mode = undefined) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content, { mode });
    return this.path(name);
  }

  script(name, body) {
    return this.write(name, `#!/bin/sh\n${body}\n`, 0o755);
  }

  read(name) {
    return readFileSync(this.path(name), 'utf8');
  }

  config(settings) {
    this.write('.config/ptui/config.json', JSON.stringify(settings));
  }

  /** Installs a Taskwarrior hook that refuses each task whose JSON holds the word. */
  refusing(hook, word, reason = 'refused') {
    this.script(
      `.task/hooks/${hook}`,
      `while read -r line; do new=$line; done; printf "%s\\n" "$new"; case "$new" in *${word}*) echo ${reason}; exit 1;; esac`,
    );
  }

  /** Installs an on-modify hook that runs these commands, which may change the JSON in `$new`. */
  onModify(commands = ':') {
    return this.script('.task/hooks/on-modify', `read -r old; read -r new\n${commands}\nprintf '%s\\n' "$new"`);
  }

  /** Installs Timewarrior's own hook, as it ships beside the `timew` that is tested. */
  timewarriorHook() {
    const places = ['../root/usr/share/doc', '../share/doc'].map((docs) =>
      join(dirname(findProgram('timew')), docs, 'timewarrior/ext/on-modify.timewarrior'),
    );
    const text = readFileSync(places.find(existsSync), 'utf8').replace(/^#!.*/, `#!${PYTHON}`);
    this.write('.task/hooks/on-modify.timewarrior', text, 0o755);
  }

  /** Records the arguments of each call of a real program. */
  spy(program) {
    this.write(`${program}.calls`, '');
    const record = `printf '%s\\n' "$*" >>"$HOME/${program}.calls"`;
    this.script(`bin/${program}`, `${record}\nPATH=\${PATH#*:} exec ${program} "$@"`);
  }

  calls(program) {
    return this.read(`${program}.calls`).split('\n').filter(Boolean);
  }

  /** Writes a script that waits until the returned function is called, or the home is gone. */
  gate(name, body) {
    this.script(name, `while [ -d "$HOME" ] && [ ! -e "$HOME/gate.open" ]; do sleep 0.02; done\n${body}`);
    return () => this.write('gate.open', '');
  }

  childrenOf(pid) {
    return spawnSync('ps', ['-o', 'comm=', '--ppid', String(pid)], { encoding: 'utf8' })
      .stdout.split('\n')
      .filter(Boolean);
  }

  /** Leaves nothing on PATH but these programs. */
  only(...programs) {
    mkdirSync(this.path('bin'), { recursive: true });
    for (const program of programs) symlinkSync(findProgram(program), this.path(`bin/${program}`));
    this.env.PATH = this.path('bin');
  }

  run(program, args, input = '') {
    return execFileSync(program, args, {
      env: this.env,
      cwd: this.dir,
      input,
      encoding: 'utf8',
      stdio: 'pipe',
      maxBuffer: 1 << 28,
      timeout: GIVE_UP_MS,
    });
  }

  ptui(args, options = {}) {
    refuseIfFast('the built program');
    return spawnSync(process.execPath, [BIN, ...args], {
      env: this.env,
      cwd: this.dir,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
      timeout: GIVE_UP_MS,
      ...options,
    });
  }

  exported(...args) {
    return JSON.parse(this.ptui(['export', ...args]).stdout);
  }

  /** Sets up Taskwarrior with these tasks, given as descriptions or as JSON. */
  taskwarrior(tasks = [], taskrc = '') {
    this.write('.taskrc', `data.location=${this.path('.task')}\nnews.version=99\n${taskrc}\n`);
    mkdirSync(this.path('.task'), { recursive: true });
    const lines = tasks.map((task) => JSON.stringify(typeof task === 'string' ? { description: task } : task));
    if (lines.length > 0) this.run(TASK, ['rc.confirmation=off', 'import'], lines.join('\n'));
    return this;
  }

  /**
   * ptui reads again in the background after each edit, and Taskwarrior 2 then moves tasks between its two files. A
   * call beside that can miss a task, so those exports and the test's own calls take turns.
   */
  takeTurns() {
    const real = `${TASK} "$@"`;
    this.script(
      '.turns/task',
      `case "$*" in *rc.hooks=off*export) exec ${FLOCK} -F ${this.dir} ${real};; esac\nexec ${real}`,
    );
  }

  #inTurn(call, input = '') {
    return FLOCK && !IS_TASK_3
      ? this.run(FLOCK, ['-F', this.dir, ...call], input)
      : this.run(call[0], call.slice(1), input);
  }

  task(...args) {
    return this.#inTurn([TASK, 'rc.confirmation=off', 'rc.verbose=nothing', 'rc.bulk=0', ...args]);
  }

  /** Runs commands that may call `task`. */
  sh(commands) {
    return this.#inTurn(['sh'], commands);
  }

  /** What Taskwarrior has stored, read without changing it. */
  tasks(...filter) {
    return JSON.parse(this.task('rc.gc=off', 'rc.hooks=off', 'rc.recurrence=off', 'rc.context=', ...filter, 'export'));
  }

  stored(description) {
    return this.tasks().find((task) => task.description === description);
  }

  /** Makes this the home of code that runs inside the test's own process. */
  adopt() {
    for (const [name, value] of Object.entries(this.env)) vi.stubEnv(name, value);
    process.chdir(this.dir);
    onTestFinished(() => {
      process.chdir(ROOT);
      vi.unstubAllEnvs();
    });
    return this;
  }

  endProcesses() {
    return endProcessesWith(`SCRATCH_HOME=${this.dir}`);
  }

  /** A shell or a ptui on its way out still writes here, and so may code in the test's own process. */
  async remove(attempts = 20) {
    await this.endProcesses();
    try {
      rmSync(this.dir, { recursive: true, force: true });
    } catch (error) {
      if (error.code !== 'ENOTEMPTY' || attempts === 0) throw error;
      await this.remove(attempts - 1);
    }
  }
}

export function scratch(files = {}) {
  const home = new Home();
  onTestFinished(() => home.remove());
  if (FLOCK && TASK && !IS_TASK_3) home.takeTurns();
  for (const [name, content] of Object.entries(files)) home.write(name, content);
  return home;
}
