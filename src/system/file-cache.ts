import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cachePath, isFolder } from './paths.ts';

// Keeps a result from one run to the next, for as long as nothing that it was made from has changed.

export interface Inputs {
  /** Files and folders, which need not exist. A relative path is looked up in each run's own working folder. */
  readonly paths: readonly string[];
  /** Names of environment variables. */
  readonly variables?: readonly string[];
}

/** A file's time comes from a clock that lags by some milliseconds, and some file systems count in two seconds. */
const [CLOCK_LAG_MS, COARSE_LAG_MS] = [20, 2020];
const MOST_ENTRIES = 200;

const digestOf = (text: string): string => createHash('sha1').update(text).digest('hex');

/** Readers of an SQLite database make its log, change its owner and remove it. Only what is written to it counts. */
const isLog = (path: string): boolean => path.endsWith('-wal');

function versionOf(path: string): { readonly stamp: string; readonly changedAt: number } | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats || (isLog(path) && stats.size === 0)) return undefined;
    // Unlike the mtime, the ctime cannot be set back, and it follows the permissions too.
    const changedAt = isLog(path) ? stats.mtimeMs : stats.ctimeMs;
    return { stamp: `${stats.dev}:${stats.ino}:${stats.size}:${stats.mtimeMs}:${changedAt}`, changedAt };
  } catch {
    return undefined;
  }
}

/** That a file was not removed since then, only its folder can tell. */
function isQuietSince(path: string, time: number): boolean {
  const { changedAt } = versionOf(path) ?? {};
  if (changedAt === undefined) return isLog(path) || dirname(path) === path || isQuietSince(dirname(path), time);
  return changedAt < time - (changedAt % 1000 === 0 ? COARSE_LAG_MS : CLOCK_LAG_MS);
}

const sealOf = (body: string, { paths, variables = [] }: Inputs): string =>
  digestOf(JSON.stringify([body, paths.map((path) => versionOf(path)?.stamp), variables.map((it) => process.env[it])]));

export function withContents(folder: string): string[] {
  try {
    return [folder, ...(isFolder(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [])];
  } catch {
    return [folder];
  }
}

interface Entry<T> extends Inputs {
  readonly value: T;
  readonly from: number;
  readonly until: number;
}

/** One result, which must be plain JSON, in a private file. The file may be damaged or removed at any time. */
export class FileCache<T> {
  readonly #file: string;

  constructor(name: string, key: unknown) {
    this.#file = cachePath('ptui', name, digestOf(JSON.stringify([process.argv[1], key])));
  }

  read(): T | undefined {
    try {
      const [seal, body = ''] = readFileSync(this.#file, 'utf8').split('\n');
      // The seal covers the text, and the program that wrote it, so what passes has this shape.
      const entry: Entry<T> = JSON.parse(body);
      const now = Date.now();
      return entry.from <= now && now < entry.until && seal === sealOf(body, entry) ? entry.value : undefined;
    } catch {
      return undefined;
    }
  }

  /** `from` is from before the inputs were read. If one has changed since, the value may be old, and is not kept. */
  write(value: T, inputs: Inputs, from: number, until: number): void {
    const paths = [...new Set([...inputs.paths, ...process.argv.slice(1, 2)])];
    const entry: Entry<T> = { ...inputs, paths, value, from, until };
    const body = JSON.stringify(entry);
    const seal = sealOf(body, entry);
    if (!paths.every((path) => isQuietSince(path, from))) return;
    const temporary = `${this.#file}.${process.pid}`;
    try {
      this.#makeRoom();
      writeFileSync(temporary, `${seal}\n${body}`, { mode: 0o600 });
      renameSync(temporary, this.#file);
    } catch {
      // Without it the next run is slower, and nothing else.
    }
  }

  #makeRoom(): void {
    if (existsSync(this.#file)) return;
    const [, ...entries] = withContents(dirname(this.#file));
    if (entries.length >= MOST_ENTRIES) for (const entry of entries) rmSync(entry, { force: true });
    mkdirSync(dirname(this.#file), { recursive: true, mode: 0o700 });
  }
}
