import { execFileSync, spawnSync } from 'node:child_process';
import { expect, onTestFinished } from 'vitest';
import { shellQuote } from '../../src/query/task-commands.ts';
import { findProgram } from '../../src/system/paths.ts';
import { BIN } from './home.ts';

export const ENTER = '\r';
export const TAB = '\t';
/** In the kitty encoding, which cannot merge with the key that follows. */
export const ESC = '\x1b[27u';
export const UP = '\x1b[A';
export const DOWN = '\x1b[B';
export const LEFT = '\x1b[D';
export const BACKSPACE = '\x7f';
export const ctrl = (letter) => String.fromCharCode(letter.charCodeAt(0) & 31);
export const click = (x, y) => `\x1b[<0;${x + 1};${y + 1}M\x1b[<0;${x + 1};${y + 1}m`;
export const paste = (text) => `\x1b[200~${text}\x1b[201~`;

const TMUX = findProgram('tmux');

/** A real terminal: a tmux server of its own, on a socket in the scratch HOME. */
export class Terminal {
  constructor(home, command, { columns = 120, rows = 30 } = {}) {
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

  /** Raw bytes, in one write. */
  send(...texts) {
    this.home.write('.keys', texts.join(''));
    this.tmux('load-buffer', '-b', 'keys', this.home.path('.keys'), ';', 'paste-buffer', '-d', '-r', '-b', 'keys');
  }

  screen(...flags) {
    return this.tmux('capture-pane', '-p', ...flags);
  }

  property(name) {
    return this.tmux('display', '-p', `#{${name}}`).trim();
  }

  resize(columns, rows) {
    this.tmux('resize-window', '-x', `${columns}`, '-y', `${rows}`);
  }

  async sees(...patterns) {
    for (const pattern of patterns) await expect.poll(() => this.screen()).toMatch(pattern);
  }

  async lacks(pattern) {
    await expect.poll(() => this.screen()).not.toMatch(pattern);
  }

  async selects(pattern) {
    await expect.poll(() => this.screen().match(/[│ ]▶.*/)?.[0] ?? '').toMatch(pattern);
  }

  /** Waits until nothing is being read or written. */
  async settles() {
    await expect.poll(() => this.screen().split('\n')[0]).toMatch(/^ ptui(?!.*(writing|refreshing|reloading|syncing))/);
  }

  /**
   * Sends keys, waits for what they should show, then for the writes that they cause. Waiting for what was there
   * before would let the test run ahead of the keys, so that is refused.
   */
  async does(keys, ...patterns) {
    const before = this.screen();
    if (patterns.every((pattern) => (typeof pattern === 'string' ? before.includes(pattern) : pattern.test(before))))
      throw new Error(`Nothing to wait for: the screen shows ${patterns.join(', ')} already\n${before}`);
    this.send(keys);
    await this.sees(...patterns);
    await this.settles();
  }

  /** The process id of ptui. */
  get pid() {
    return Number(this.home.read('.pid'));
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
