import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { spawn } from '@lydell/node-pty';
import headless from '@xterm/headless';

export const COLUMNS = 160;
export const ROWS = 48;
const GIVE_UP_MS = 60_000;
/** What taskwarrior-tui writes four times a second when nothing has changed. */
const EMPTY_FRAME = '\x1b[39m\x1b[49m\x1b[59m\x1b[0m\x1b[?25l';

/** A program on a real pseudo-terminal. Output is timed as it arrives, and only afterwards fed to an emulator. */
export class Driven {
  chunks = [];
  #fed = 0;
  #emulator = new headless.Terminal({ cols: COLUMNS, rows: ROWS, allowProposedApi: true });

  constructor(home, program, args) {
    this.startedAt = performance.now();
    this.child = spawn(program, args, {
      name: 'xterm-256color',
      cols: COLUMNS,
      rows: ROWS,
      cwd: home.dir,
      env: home.env,
    });
    this.child.onData((text) => {
      if (text !== EMPTY_FRAME) this.chunks.push({ at: performance.now(), text });
    });
    this.exited = new Promise((resolve) => this.child.onExit(resolve));
  }

  screen() {
    return Array.from({ length: ROWS }, (_, row) =>
      this.#emulator.buffer.active.getLine(row)?.translateToString(true),
    ).join('\n');
  }

  resize({ columns, rows }) {
    this.child.resize(columns, rows);
    this.#emulator.resize(columns, rows);
  }

  /** The emulator's cells, row by row. */
  get cells() {
    const { rows, cols, buffer } = this.#emulator;
    const rowAt = (row) => Array.from({ length: cols }, (_, column) => buffer.active.getLine(row).getCell(column));
    return Array.from({ length: rows }, (_, row) => rowAt(row));
  }

  /** Waits until there has been no output for a while. */
  async quiet(milliseconds) {
    for (let seen = -1; seen !== this.chunks.length; await setTimeout(milliseconds)) seen = this.chunks.length;
  }

  /** When the chunk arrived that first made the screen pass the test. */
  async when(test) {
    for (const deadline = performance.now() + GIVE_UP_MS; performance.now() < deadline; await setTimeout(40)) {
      while (this.#fed < this.chunks.length) {
        const { at, text } = this.chunks[this.#fed++];
        await new Promise((resolve) => this.#emulator.write(text, resolve));
        if (test(this.screen())) return at;
      }
      if (test(this.screen())) return this.chunks.at(-1).at;
    }
    throw new Error(`Gave up on ${test}:\n${this.screen()}`);
  }

  async firstRows(pattern) {
    return (await this.when((screen) => pattern.test(screen))) - this.startedAt;
  }

  /** From the key being written to the last byte of what it drew. Nothing, if that has not begun in time. */
  async frameIfAny(key, quietMs = 35, patienceMs = 300) {
    const first = this.chunks.length;
    const start = performance.now();
    this.child.write(key);
    while (this.chunks.length === first && performance.now() - start < patienceMs) await setTimeout(quietMs);
    await this.quiet(quietMs);
    const drawn = this.chunks.slice(first);
    if (drawn.length === 0) return undefined;
    return { ms: drawn.at(-1).at - start, bytes: Buffer.byteLength(drawn.map(({ text }) => text).join('')) };
  }

  async frame(key, quietMs = 35) {
    const drawn = await this.frameIfAny(key, quietMs, GIVE_UP_MS);
    if (!drawn) throw new Error(`${JSON.stringify(key)} drew nothing`);
    return drawn;
  }

  /** From the keys being written to the screen passing a test. */
  async until(keys, test) {
    await this.catchUp();
    const start = performance.now();
    this.child.write(keys);
    return (await this.when(test)) - start;
  }

  async catchUp() {
    const text = this.chunks
      .slice(this.#fed)
      .map((chunk) => chunk.text)
      .join('');
    this.#fed = this.chunks.length;
    await new Promise((resolve) => this.#emulator.write(text, resolve));
  }

  /** Draws as many frames as it can, each key following the frame before. */
  drawFrames(amount, keyOf) {
    return new Promise((resolve) => {
      let drawn = 0;
      let tail = '';
      const listener = this.child.onData((text) => {
        this.chunks.pop();
        tail = (tail + text).slice(-16);
        if (!tail.endsWith('\x1b[?2026l')) return;
        if (++drawn < amount) this.child.write(keyOf(drawn));
        else resolve(listener.dispose());
      });
      this.child.write(keyOf(0));
    });
  }

  get megabytes() {
    return Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${this.child.pid}/status`, 'utf8'))[1]) / 1024;
  }

  /** Its own and its finished children's, in the kernel's ticks of 10 ms. */
  get cpuMs() {
    const [user, system, childUser, childSystem] = readFileSync(`/proc/${this.child.pid}/stat`, 'utf8')
      .split(') ')[1]
      .split(' ')
      .slice(11)
      .map(Number);
    return { own: 10 * (user + system), children: 10 * (childUser + childSystem) };
  }

  async close() {
    this.child.kill('SIGTERM');
    await this.exited;
  }
}
