import { execFileSync, spawnSync } from 'node:child_process';
import { expect, onTestFinished } from 'vitest';
import { shellQuote } from '../../src/query/task-commands.ts';
import { findProgram } from '../../src/system/paths.ts';
import { Driver } from './driver.ts';
import { BIN, refuseIfFast } from './home.ts';

export * from './keys.ts';

const TMUX = findProgram('tmux');

/** A real terminal: a tmux server of its own, on a socket in the scratch HOME. */
export class Terminal extends Driver {
  constructor(home, command, { columns = 120, rows = 30 } = {}) {
    super();
    refuseIfFast('tmux');
    this.home = home;
    home.write(
      '.tmux-test.conf',
      'set -g status off\nset -g default-terminal tmux-256color\nset -g default-shell /bin/sh\nset -g set-clipboard on\n',
    );
    this.tmux(
      '-f',
      home.path('.tmux-test.conf'),
      'new-session',
      '-d',
      '-x',
      `${columns}`,
      '-y',
      `${rows}`,
      '/bin/sh',
      '-c',
      command,
    );
  }

  tmux(...args) {
    const { env, dir } = this.home;
    return execFileSync(TMUX, ['-u', '-S', this.home.path('terminal.sock'), ...args], {
      env,
      cwd: dir,
      encoding: 'utf8',
    });
  }

  type(text) {
    this.home.write('.keys', text);
    this.tmux('load-buffer', '-b', 'keys', this.home.path('.keys'), ';', 'paste-buffer', '-d', '-r', '-b', 'keys');
  }

  capture(...flags) {
    return this.tmux('capture-pane', '-p', ...flags);
  }

  property(name) {
    return this.tmux('display', '-p', `#{${name}}`).trim();
  }

  resize(columns, rows) {
    this.tmux('resize-window', '-x', `${columns}`, '-y', `${rows}`);
  }

  /** The process id of ptui. */
  get pid() {
    const pid = Number(this.home.read('.pid'));
    // An empty file reads as 0, and a signal sent to 0 goes to the tests themselves.
    if (!(pid > 0)) throw new Error('ptui has not written its process id yet');
    return pid;
  }

  /** Ends tmux alone. */
  async closeWindow() {
    const server = this.property('pid');
    this.tmux('kill-server');
    await expect
      .poll(() => spawnSync('ps', ['-o', 'stat=', '-p', server], { encoding: 'utf8' }).stdout)
      .toMatch(/^(Z|$)/);
  }

  /** Leaves nothing running in the scratch HOME, so that another terminal can open there at once. */
  async close() {
    await this.home.endProcesses();
    // For a system that does not list its processes in /proc.
    spawnSync(TMUX, ['-S', this.home.path('terminal.sock'), 'kill-server']);
  }
}

export const ptuiCommand = (args = [], bin = BIN) => [process.execPath, bin, ...args].map(shellQuote).join(' ');

export function openTerminal(home, command, size = undefined) {
  const terminal = new Terminal(home, command, size);
  onTestFinished(() => terminal.close());
  return terminal;
}

/** Starts the built ptui, and waits until it has read its sources. Once it ends, the screen shows `exit N`. */
export async function openApp(home, args = [], { before = '', settle = true, bin = BIN, ...size } = {}) {
  const start = shellQuote(`echo $$ >"$HOME/.pid"; exec ${ptuiCommand(args, bin)}`);
  const terminal = openTerminal(home, `${before}\n/bin/sh -c ${start}; echo "exit $?"; read -r line`, size);
  await terminal.sees(/^ ptui/);
  if (settle) await terminal.settles();
  return terminal;
}
