import {
  appendFileSync,
  closeSync,
  fchmodSync,
  fdatasync,
  fstatSync,
  mkdirSync,
  openSync,
  readSync,
  statSync,
  writeSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { lock, writeWhole } from './write-file.ts';

const NEWLINE = 0x0a;

function withFile<T>(path: string, flags: string, work: (file: number) => T): T {
  const file = openSync(path, flags, 0o600);
  try {
    return work(file);
  } finally {
    closeSync(file);
  }
}

function bytesFrom(file: number, offset: number, most = Number.POSITIVE_INFINITY): Buffer {
  const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(most, fstatSync(file).size - offset)));
  return bytes.subarray(0, readSync(file, bytes, 0, bytes.length, offset));
}

const linesIn = (bytes: Buffer): string[] =>
  bytes
    .toString()
    .split('\n')
    .filter((line) => line.trim() !== '');

/**
 * A private file of lines, to which several processes append without a lock. Appending does not wait for the disk,
 * so that it can be done before a frame is drawn; a line that has been appended outlives the process.
 */
export class SharedLog {
  readonly path: string;
  readonly #header: string;
  #inode = -1;
  #offset = 0;

  constructor(path: string, header: string) {
    this.path = path;
    this.#header = header;
  }

  get size(): number {
    return this.#offset;
  }

  /** What has not been read counts too. */
  get wholeSize(): number {
    return statSync(this.path, { throwIfNoEntry: false })?.size ?? 0;
  }

  /** The next whole lines, about `most` bytes of them. If the file was rewritten, it starts again from the top. */
  readOn(most = Number.POSITIVE_INFINITY): string[] {
    const stats = statSync(this.path, { throwIfNoEntry: false });
    if (!stats || (stats.ino === this.#inode && stats.size === this.#offset)) return [];
    if (!stats.isFile()) throw new Error('it is not a regular file');
    return withFile(this.path, 'r', (file) => {
      const { ino, size } = fstatSync(file);
      if (ino !== this.#inode || size < this.#offset) [this.#inode, this.#offset] = [ino, 0];
      const some = bytesFrom(file, this.#offset, most);
      const bytes = some.includes(NEWLINE) ? some : bytesFrom(file, this.#offset);
      const whole = bytes.subarray(0, bytes.lastIndexOf(NEWLINE) + 1);
      this.#offset += whole.length;
      return linesIn(whole);
    });
  }

  /** Whether the file ends in a line that was cut short. Ask once all has been read. */
  isTorn(): boolean {
    const stats = statSync(this.path, { throwIfNoEntry: false });
    if (!stats?.size) return false;
    return withFile(this.path, 'r', (file) => bytesFrom(file, stats.size - 1, 1)[0] !== NEWLINE);
  }

  /** Throws if the line cannot be written whole. In a race with `rewrite` it may end up in the file twice. */
  append(line: string): void {
    if (this.#inode < 0 || !statSync(this.path, { throwIfNoEntry: false }))
      mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
    const isInPlace = withFile(this.path, 'a', (file) => {
      const { ino, size, mode } = fstatSync(file);
      if (mode & 0o077) fchmodSync(file, 0o600);
      // The line break in front keeps it apart from a line that was cut short.
      const bytes = Buffer.from(`${size === 0 ? this.#header : ''}\n${line}\n`);
      for (let written = 0; written < bytes.length; ) written += writeSync(file, bytes, written);
      return statSync(this.path, { throwIfNoEntry: false })?.ino === ino;
    });
    if (!isInPlace) this.append(line);
  }

  /** Starts writing to the disk what has been appended, against a loss of power. */
  flush(): void {
    const file = openSync(this.path, 'r+');
    fdatasync(file, () => closeSync(file));
  }

  /** Overwrites with spaces each line that begins so. This needs no room on the disk. */
  blankOut(start: string): void {
    withFile(this.path, 'r+', (file) => {
      const bytes = bytesFrom(file, 0);
      for (let at = bytes.indexOf(`\n${start}`); at >= 0; at = bytes.indexOf(`\n${start}`, at + 1)) {
        const end = bytes.indexOf(NEWLINE, at + 1);
        writeSync(file, ' '.repeat((end < 0 ? bytes.length : end) - at - 1), at + 1);
      }
    });
  }

  /** Replaces the lines. Those that are appended meanwhile follow them. */
  async rewrite(edit: (lines: readonly string[]) => Promise<readonly string[]>): Promise<void> {
    const unlock = await lock(this.path);
    let old: number | undefined;
    let taken = 0;
    const takeRest = (): Buffer => {
      const bytes = old === undefined ? Buffer.alloc(0) : bytesFrom(old, taken);
      taken += bytes.length;
      return bytes;
    };
    try {
      old = openSync(this.path, 'r');
      const text = [this.#header, ...(await edit(linesIn(takeRest()))), ''].join('\n');
      await writeWhole(this.path, text, 0o600, (temporary) => appendFileSync(temporary, takeRest()));
      // Another process may have got one in at the last instant.
      for (const line of linesIn(takeRest())) this.append(line);
    } finally {
      if (old !== undefined) closeSync(old);
      await unlock().catch(() => undefined);
    }
  }
}
