import '../../src/ui/node20.ts';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { existsSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import chalk from 'chalk';
import { render } from 'ink-testing-library';
import { createElement } from 'react';
import { onTestFinished, vi } from 'vitest';
import { parseInvocation } from '../../src/cli/arguments.ts';
import { openSession } from '../../src/cli/session.ts';
import { APP } from '../../src/cli/subcommands.ts';
import { keymapOption, targetOf } from '../../src/cli/target.ts';
import { Screen } from '../../src/ui/screen.tsx';
import { finished, themeOf } from '../../src/ui/theme.ts';
import { Driver } from './driver.ts';

const BUG_LOG = '.local/state/ptui/bugs.log';

// The theme decides how many colours are used.
chalk.level = 2;

/** The app that has this process's environment and working folder. */
let current;

const isUsingFiles = () => process.getActiveResourcesInfo().some((kind) => /^(FSReq|CloseReq)/.test(kind));

/** ptui in the test's own process: the real keyboard, commands, sources and screen, but no terminal. */
class Mounted extends Driver {
  #session;
  #ink;
  #drawn;
  #refused = [];
  #children = new Set();
  #onChild = ({ process: child }) => {
    this.#children.add(child.once('close', () => this.#children.delete(child)));
  };

  constructor(home) {
    super();
    this.home = home;
  }

  async start(args, size) {
    const invocation = parseInvocation(APP, args);
    if (invocation.flag('demo')) throw new Error('--demo needs a process of its own: use openApp');
    subscribe('child_process', this.#onChild);
    const firstFrame = Promise.withResolvers();
    const options = {
      ...targetOf(invocation),
      keymap: keymapOption(invocation),
      report: invocation.text('report'),
      view: invocation.text('view'),
      firstFrame: firstFrame.promise,
    };
    const refusing = (what) => () => {
      this.#refused.push(`${what} needs a terminal: use openApp`);
      throw new Error(this.#refused.at(-1));
    };
    const terminal = {
      lend: refusing('Running a program'),
      suspend: refusing('Suspending'),
      copy: refusing('The clipboard'),
    };
    this.#session = await openSession(options, terminal, size, refusing('Quitting'));
    // Without these, Ink runs programs to learn the size of a terminal.
    vi.stubEnv('COLUMNS', `${size.columns}`).stubEnv('LINES', `${size.rows}`);
    this.#ink = render(null);
    vi.stubEnv('COLUMNS', undefined).stubEnv('LINES', undefined);
    this.#sizeInk(size);
    firstFrame.resolve();
    await this.#session.recovered;
  }

  #sizeInk({ columns, rows }) {
    const property = (value) => ({ value, configurable: true });
    Object.defineProperties(this.#ink.stdout, { columns: property(columns), rows: property(rows) });
  }

  /** Until the state changes, and the turn in which it does is over. The timer lets the caller give up. */
  async pause() {
    const { promise, resolve } = Promise.withResolvers();
    const [stop, timer] = [this.#session.app.store.subscribe(resolve), setTimeout(resolve, 100)];
    await promise;
    stop();
    clearTimeout(timer);
    await setImmediate();
  }

  type(text) {
    this.#session.keyboard.feed(text);
  }

  resize(columns, rows) {
    this.#sizeInk({ columns, rows });
    this.#session.app.store.set({ size: { columns, rows } });
  }

  /** Draws, if the state has changed since the last look. */
  capture(flag = undefined) {
    const { app } = this.#session;
    const { state } = app.store;
    if (state !== this.#drawn?.state) {
      const theme =
        state.config === this.#drawn?.state.config
          ? this.#drawn.theme
          : themeOf(state.config, { TERM: 'tmux-256color', ...this.home.env });
      this.#ink.rerender(createElement(Screen, { app, state, theme }));
      const styled = `${finished(this.#ink.lastFrame(), theme)}\n`;
      const lines = styled.replace(/\x1b\[[\d;]*m/g, '').split('\n');
      this.#drawn = { state, theme, styled, plain: lines.map((line) => line.trimEnd()).join('\n') };
    }
    return flag === '-e' ? this.#drawn.styled : this.#drawn.plain;
  }

  /** Ends all that the app is doing, which would otherwise go on in the next test's HOME. Throws if it met a bug. */
  async close() {
    if (current !== this) return;
    current = undefined;
    this.#ink?.unmount();
    this.#ink?.cleanup();
    this.#session?.stop();
    await this.#drain();
    unsubscribe('child_process', this.#onChild);
    // A read that was cut short has planned its retry.
    this.#session?.stop();
    if (existsSync(this.home.path(BUG_LOG))) throw new Error(`ptui logged a bug:\n${this.home.read(BUG_LOG)}`);
    if (this.#refused.length > 0) throw new Error(this.#refused.join('\n'));
  }

  async #drain() {
    for (let quietTurns = 0; quietTurns < 3; ) {
      if (this.#children.size > 0) await this.home.endProcesses();
      await setImmediate();
      quietTurns = isUsingFiles() || this.#children.size > 0 ? 0 : quietTurns + 1;
    }
  }
}

/** Starts ptui in this process with these command-line arguments, and waits until it has read its sources. */
export async function mountApp(home, args = [], { columns = 120, rows = 30 } = {}) {
  if (current) throw new Error('A process has one HOME, so close the other app first');
  home.adopt();
  const ui = new Mounted(home);
  current = ui;
  onTestFinished(() => ui.close());
  await ui.start(args, { columns, rows });
  await ui.settles();
  return ui;
}
