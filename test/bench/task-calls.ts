import { setTimeout } from 'node:timers/promises';
import { findProgram } from '../../src/system/paths.ts';

/** Longer than any pause between the calls that one edit leads to. */
const QUIET_MS = 2000;
const GIVE_UP_MS = 120_000;

/** Times each call of `task` from outside its caller, by a wrapper on PATH. Times are those of `Date.now`. */
export class TaskCalls {
  #home;

  constructor(home) {
    this.#home = home;
    // bash has the time in a variable, so the wrapper starts no program but `task`.
    const script = [
      '#!/usr/bin/env bash',
      'start=$EPOCHREALTIME',
      'echo >>"$HOME/task.started"',
      `'${findProgram('task')}' "$@"`,
      'code=$? words="$*"',
      `printf '%s %s %s\\n' "$start" "$EPOCHREALTIME" "\${words//$'\\n'/ }" >>"$HOME/task.ended"`,
      'exit $code',
    ];
    home.write('bin/task', `${script.join('\n')}\n`, 0o755);
    this.forget();
  }

  forget() {
    for (const log of ['task.started', 'task.ended']) this.#home.write(log, '');
  }

  /** In the order in which they ended. */
  get ended() {
    const lines = this.#home.read('task.ended').split('\n').slice(0, -1);
    return lines.map((line) => {
      const [start, end, ...words] = line.split(' ');
      const writes = words.some((word) => /^(done|modify|import)$/.test(word));
      return { start: 1000 * Number(start), end: 1000 * Number(end), writes };
    });
  }

  /** Waits until no call has run for a while, then gives the calls so far and forgets them. */
  async untilQuiet() {
    for (const since = Date.now(); Date.now() < since + GIVE_UP_MS; await setTimeout(100)) {
      const { ended } = this;
      const isRunning = this.#home.read('task.started').length > ended.length;
      if (isRunning || Date.now() < (ended.at(-1)?.end ?? since) + QUIET_MS) continue;
      this.forget();
      return ended;
    }
    throw new Error('The calls of task never ceased');
  }
}
