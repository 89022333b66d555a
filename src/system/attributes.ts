import type { Stats } from 'node:fs';
import { FileCache } from './file-cache.ts';
import { type RunResult, run } from './process.ts';

// Node has no calls for extended attributes and ACLs, but GNU cp has. Starting a program takes longer than a write
// does, so what is learnt of a file is kept for as long as only ptui changes it.

const TIMEOUT_MS = 2000;

interface Known {
  readonly version: string;
  readonly mayHave: boolean;
}

const known = new Map<string, Known>();
let outlivesRun = false;

/** For a short run, which writes a file only once: what it learns is kept for the next. */
export function keepAttributesKnown(): void {
  outlivesRun = true;
}

const cacheOf = (path: string): FileCache<Known> | undefined =>
  outlivesRun ? new FileCache('attributes', path) : undefined;

/** Setting an attribute changes the ctime. */
const versionOf = ({ dev, ino, ctimeMs }: Stats): string => `${dev}:${ino}:${ctimeMs}`;

const attempt = (program: string, ...args: string[]): Promise<RunResult | undefined> =>
  run(program, args, { timeoutMs: TIMEOUT_MS }).catch(() => undefined);

/** False only if the file certainly has neither extended attributes nor an ACL, or if they cannot be copied here. */
export async function mayHaveAttributes(path: string, stats: Stats): Promise<boolean> {
  if (process.platform !== 'linux') return false;
  const last = known.get(path) ?? cacheOf(path)?.read();
  if (last?.version === versionOf(stats)) return last.mayHave;
  const [copy, listing] = await Promise.all([
    // No file in /proc takes attributes, so this changes nothing, and succeeds only if there are none to copy.
    attempt('cp', '--attributes-only', '--preserve=xattr', '--', path, '/proc/self/comm'),
    // A sign after the mode stands for an ACL or a security context.
    attempt('ls', '-ldn', '--', path),
  ]);
  return copy?.exitCode !== 0 || !/^\S{10} /.test(listing?.stdout ?? '');
}

/** Records the answer for a file that ptui has just written. */
export function rememberAttributes(path: string, stats: Stats, mayHave: boolean): void {
  const learnt = { version: versionOf(stats), mayHave };
  known.set(path, learnt);
  cacheOf(path)?.write(learnt, { paths: [] }, Date.now(), Number.MAX_SAFE_INTEGER);
}

/** Copies what it can. An attribute that cannot be copied does not stop a write. */
export async function copyAttributes(from: string, to: string): Promise<void> {
  await attempt('cp', '--attributes-only', '--preserve=mode,xattr', '--', from, to);
}
