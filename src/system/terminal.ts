import { closeSync, writeSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { isatty } from 'node:tty';
import { frameUpdate } from './frame-writer.ts';

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

/** What commands may ask of the terminal. */
export interface TerminalControl {
  /** Hands the terminal to a child during `work`, then redraws. If `hasOutput`, it first waits for a key. */
  lend<T>(work: () => Promise<T>, hasOutput?: (result: T) => boolean): Promise<T>;
  suspend(): void;
  copy(text: string): void;
}

// Alternate screen, no cursor, no wrapping, bracketed paste, and kitty's unambiguous keys. Others ignore the last.
const ENTER = '\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h\x1b[>1u';
const LEAVE = '\x1b[0m\x1b[<u\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l';
const MOUSE_ON = '\x1b[?1000h\x1b[?1006h';
const MOUSE_OFF = '\x1b[?1006l\x1b[?1000l';

const ignore = (): void => undefined;

function closeQuietly(descriptor: number): void {
  try {
    closeSync(descriptor);
  } catch {
    // It is closed already.
  }
}

/** The real terminal: its modes, its input as text, and frames drawn by difference. */
export class Terminal implements TerminalControl {
  #owned = false;
  #lent = false;
  #mouse = false;
  #frame: readonly string[] = [];
  #shown: readonly string[] | undefined;
  #onText: (text: string) => void = ignore;
  #onResize: (size: Size) => void = ignore;
  readonly #decoder = new StringDecoder('utf8');
  readonly #read = (bytes: Buffer): void => this.#onText(this.#decoder.write(bytes));

  get size(): Size {
    return { columns: process.stdout.columns || 80, rows: process.stdout.rows || 24 };
  }

  /** While a child has the terminal, Ctrl+C is meant for the child. */
  get isLent(): boolean {
    return this.#lent;
  }

  open(onText: (text: string) => void, onResize: (size: Size) => void): void {
    this.#onText = onText;
    this.#onResize = onResize;
    // After a hang-up every read and write fails, while edits may still be on their way to disk.
    process.stdin.on('error', ignore);
    process.stdout.on('error', ignore);
    process.stdout.on('resize', () => {
      this.#shown = undefined;
      onResize(this.size);
    });
    // The signal goes to the shell, which need not pass it on.
    const noticeHangUp = (): void => void (isatty(0) || process.emit('SIGHUP', 'SIGHUP'));
    process.stdin.on('end', noticeHangUp).on('error', noticeHangUp);
    const descriptors = [0, 1, 2].filter(isatty);
    process.on('exit', () => {
      this.release();
      // On its way out Node restores the modes of each one that is still open, and aborts if the terminal is gone.
      for (const descriptor of descriptors) if (!isatty(descriptor)) closeQuietly(descriptor);
    });
    process.on('SIGCONT', () => {
      if (!this.#lent) this.#take();
    });
    this.#take();
  }

  setMouse(wanted: boolean): void {
    if (this.#owned && wanted !== this.#mouse) process.stdout.write(wanted ? MOUSE_ON : MOUSE_OFF);
    this.#mouse = wanted;
  }

  draw(frame: string): void {
    this.#frame = frame.split('\n');
    this.#flush();
  }

  #flush(): void {
    if (!this.#owned) return;
    const { columns, rows } = this.size;
    const lines = this.#frame.slice(0, rows);
    const bytes = frameUpdate(this.#shown, lines, columns);
    this.#shown = lines;
    if (bytes) process.stdout.write(bytes);
  }

  #take(): void {
    if (this.#owned) return;
    this.#owned = true;
    process.stdin.setRawMode(true).on('data', this.#read).resume();
    process.stdout.write(ENTER + (this.#mouse ? MOUSE_ON : ''));
    this.#shown = undefined;
    // Node learns the size from a signal, which does not come while another program is in front.
    process.emit('SIGWINCH', 'SIGWINCH');
    this.#flush();
    this.#onResize(this.size);
  }

  /** Leaves the terminal as it was found. Safe to call at any time, and more than once. */
  release(): void {
    if (!this.#owned) return;
    this.#owned = false;
    try {
      writeSync(process.stdout.fd, MOUSE_OFF + LEAVE);
      process.stdin.off('data', this.#read).setRawMode(false).pause();
    } catch {
      // The terminal is gone, so there is nothing to restore.
    }
  }

  async lend<T>(work: () => Promise<T>, hasOutput?: (result: T) => boolean): Promise<T> {
    this.#lent = true;
    this.release();
    try {
      const result = await work();
      if (hasOutput?.(result)) await anyKey();
      return result;
    } finally {
      this.#lent = false;
      this.#take();
    }
  }

  suspend(): void {
    this.release();
    // The whole job stops here until `fg`. Without job control the signal is discarded, and ptui simply goes on.
    process.kill(0, 'SIGTSTP');
    this.#take();
  }

  /** OSC 52, which reaches the clipboard through ssh and tmux. */
  copy(text: string): void {
    process.stdout.write(`\x1b]52;c;${Buffer.from(text).toString('base64')}\x07`);
  }
}

async function anyKey(): Promise<void> {
  process.stdin.setRawMode(true).resume();
  process.stdout.write('\r\nPress any key to return to ptui.');
  await new Promise((resolve) => process.stdin.once('data', resolve));
  process.stdout.write('\r\n');
}
