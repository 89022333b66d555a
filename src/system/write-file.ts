import { constants, renameSync, type Stats } from 'node:fs';
import { access, mkdir, open, readlink, rm, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { copyAttributes, mayHaveAttributes, rememberAttributes } from './attributes.ts';
import { type Encoding, encode } from './encoding.ts';
import { errorCode, reasonOf } from './errors.ts';
import { isFolder, realPath, shortPath, stampOf } from './paths.ts';
import { checkSize, readTextFile, type TextFile, textFileOf } from './text-file.ts';

const ATTEMPTS = 5;
const STALE_LOCK_MS = 5000;

const beside = (path: string, suffix: string): string => join(dirname(path), `.${basename(path)}.ptui-${suffix}`);

/** The mode of a new file, or the file that it replaces, with its path if it has attributes to copy. */
type Model = number | (Pick<Stats, 'uid' | 'gid' | 'mode'> & { readonly attributesOf?: string });

async function writeFlushed(path: string, bytes: Buffer | string, like: Model): Promise<void> {
  await rm(path, { force: true });
  const handle = await open(path, 'wx', typeof like === 'number' ? like : 0o600);
  try {
    if (typeof like !== 'number') {
      // Only root may change a file's owner. Anyone else becomes the owner, as in any editor that saves by renaming.
      await handle.chown(like.uid, like.gid).catch(() => handle.chown(-1, like.gid).catch(() => undefined));
      // Before the bytes, because an old cp empties the file.
      if (like.attributesOf) await copyAttributes(like.attributesOf, path);
    }
    await handle.writeFile(bytes);
    if (typeof like !== 'number') await handle.chmod(like.mode & 0o7777);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

async function flushFolder(path: string): Promise<void> {
  const handle = await open(path, 'r');
  await handle.sync().finally(() => handle.close());
}

/** Puts the bytes in place in one step, unless `stillWanted` says no at the last moment. */
async function replace(
  path: string,
  temporary: string,
  bytes: Buffer | string,
  like: Model,
  stillWanted: (temporary: string) => boolean = () => true,
): Promise<boolean> {
  try {
    await writeFlushed(temporary, bytes, like);
    if (!stillWanted(temporary)) return false;
    // In the same turn, so that nothing comes between.
    renameSync(temporary, path);
    // Some file systems cannot flush a folder; the file itself is safe by now.
    await flushFolder(dirname(path)).catch(() => undefined);
    return true;
  } finally {
    await rm(temporary, { force: true });
  }
}

let serial = 0;

/** Writes one of ptui's own files whole, by default readable by the user alone. `atLast` may add to the new file. */
export async function writeWhole(
  path: string,
  bytes: Buffer | string,
  mode = 0o600,
  atLast?: (temporary: string) => void,
): Promise<void> {
  await explained(path, async () => {
    await mkdir(dirname(path), { recursive: true, mode: mode === 0o600 ? 0o700 : undefined });
    const target = await targetOf(path);
    await replace(target, beside(target, `${process.pid}-${serial++}`), bytes, mode, (temporary) => {
      atLast?.(temporary);
      return true;
    });
  });
}

async function explained<T>(path: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw new Error(`Cannot write ${shortPath(path)}: ${reasonOf(error)}`);
  }
}

/** The real path to write to, following all symlinks, even one whose target does not exist yet. */
async function targetOf(path: string): Promise<string> {
  const real = realPath(path);
  const link = await readlink(real).catch(() => undefined);
  return link === undefined ? real : resolve(dirname(real), link);
}

/** Other ptui processes wait until the returned function is called. */
export async function lock(target: string, makesFolder = true): Promise<() => Promise<void>> {
  const { default: lockfile } = await import('proper-lockfile');
  if (makesFolder) await mkdir(dirname(target), { recursive: true });
  else if (!isFolder(dirname(target))) throw new Error('its folder no longer exists');
  const options = {
    lockfilePath: beside(target, 'lock'),
    realpath: false,
    stale: STALE_LOCK_MS,
    onCompromised: () => undefined,
  };
  for (let waited = 0; ; waited++) {
    try {
      return await lockfile.lock(target, options);
    } catch (error) {
      if (errorCode(error) !== 'ELOCKED' || waited > 1000) throw error;
      await setTimeout(5 + Math.random() * 20);
    }
  }
}

async function checkWritable({ path, stats, frozen }: TextFile): Promise<void> {
  if (frozen) throw new Error(frozen.message);
  // The mode is checked here, because a rename ignores it and so does any write by root.
  if (stats && (stats.mode & 0o222) === 0) throw new Error('it is read-only');
  if (stats) await access(path, constants.W_OK);
}

/** A new text, or one with the encoding that it is to have. */
type Edited = string | { readonly text: string; readonly encoding?: Encoding };

/**
 * The one way in which ptui edits a user's file. `edit` gets the content as it is now, under a lock that other ptui
 * processes honour, and runs again if anything else writes the file meanwhile. Returns the file as written.
 */
export async function editTextFile(
  path: string,
  edit: (file: TextFile) => Edited | Promise<Edited>,
  { makesFolder = false } = {},
): Promise<TextFile> {
  const target = await targetOf(path);
  const unlock = await explained(path, () => lock(target, makesFolder));
  try {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const stamp = stampOf([target]);
      const file = await readTextFile(path);
      await explained(path, () => checkWritable(file));
      const edited = await edit(file);
      const { text, encoding = file.encoding } = typeof edited === 'string' ? { text: edited } : edited;
      if (text === file.text) return file;
      const written = await explained(path, async () => {
        const bytes = await encode(text, encoding);
        checkSize(bytes.length);
        const next = await textFileOf(path, bytes);
        if (next.text !== text)
          throw new Error(`it would no longer be recognised as ${encoding.name}; save it as UTF-8 first`);
        const isUnchanged = (): boolean => stampOf([target]) === stamp;
        const mayHave = file.stats !== undefined && (await mayHaveAttributes(target, file.stats));
        const like = file.stats ? { ...file.stats, attributesOf: mayHave ? target : undefined } : 0o666;
        if (!(await replace(target, beside(target, 'new'), bytes, like, isUnchanged))) return undefined;
        const stats = await stat(target);
        if (file.stats) rememberAttributes(target, stats, mayHave);
        return { ...next, stats };
      });
      if (written) return written;
    }
    throw new Error(`Cannot write ${shortPath(path)}: another program keeps changing it`);
  } finally {
    await unlock().catch(() => undefined);
  }
}
