import { spawnSync } from 'node:child_process';
import { expect, onTestFinished } from 'vitest';
import { findProgram } from '../../src/system/paths.ts';
import { scratch } from './home.ts';
import { ptuiCommand } from './terminal.ts';

/** A HOME for environments. TMUX_TMPDIR is that HOME, so the sessions live on a private server. */
export function workshop(files) {
  const home = scratch(files);
  home.script('bin/ptui', `exec ${ptuiCommand()} "$@"`);
  const tmux = (...args) => spawnSync(findProgram('tmux'), ['-u', ...args], { env: home.env, encoding: 'utf8' }).stdout;
  onTestFinished(() => void tmux('kill-server'));
  return {
    home,
    tmux,
    env: (...args) => home.ptui(['env', ...args]),
    sessions: () => tmux('list-sessions', '-F', '#{session_name}').split('\n').filter(Boolean),
    type: (line) => tmux('send-keys', '-l', line, ';', 'send-keys', 'Enter'),
    wrote: (name) => expect.poll(() => home.read(name)),
  };
}
