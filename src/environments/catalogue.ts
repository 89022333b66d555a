import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import picomatch from 'picomatch';
import { configPath, isFile, isFolder, shortPath } from '../system/paths.ts';

// wenv's own folders. Nothing here runs a file.

export type Kind = 'wenvs' | 'extensions';

const NOUNS = { wenvs: 'environment', extensions: 'extension' };
const DEEPEST = 8;

/** A name may lie in subfolders, but cannot lead out of the config folder. */
export function fileOf(kind: Kind, name: string): string {
  const staysBelow = name.split('/').every((part) => part !== '' && part !== '.' && part !== '..');
  if (staysBelow && !/\p{Cc}/u.test(name)) return configPath('wenv', kind, name);
  const folder = shortPath(configPath('wenv', kind));
  throw new Error(`“${name}” cannot name an ${NOUNS[kind]}: it must be a path below ${folder}`);
}

/** For a file that is to be made. */
export function placeFor(kind: Kind, name: string): string {
  const file = fileOf(kind, name);
  const parents = name.split('/').map((_, depth, parts) => parts.slice(0, depth).join('/'));
  const taken = parents.find((parent) => parent !== '' && isFile(fileOf(kind, parent)));
  if (taken) throw new Error(`“${taken}” is an ${NOUNS[kind]}, so it cannot also be a folder for “${name}”`);
  return file;
}

export function existingFile(kind: Kind, name: string): string {
  const file = fileOf(kind, name);
  if (!isFile(file)) throw new Error(`There is no ${NOUNS[kind]} “${name}” in ${shortPath(configPath('wenv', kind))}`);
  return file;
}

/** A name that exists is never taken for a glob. One that matches nothing is kept, to fail as any unknown name does. */
export function namesMatching(pattern: string): string[] {
  const names = namesOf('wenvs');
  if (names.includes(pattern) || !/[*?[{]/.test(pattern)) return [pattern];
  const isMatch = picomatch(pattern);
  const matching = names.filter((name) => isMatch(name));
  return matching.length > 0 ? matching : [pattern];
}

export function namesBelow(path: string): string[] {
  const name = path.replace(/\/+$/, '');
  const place = fileOf('wenvs', name);
  if (isFile(place)) return [name];
  if (!isFolder(place)) throw new Error(`There is no folder “${name}” in ${shortPath(configPath('wenv', 'wenvs'))}`);
  return namesOf('wenvs', name);
}

export function namesOf(kind: Kind, below = '', depth = 0): string[] {
  const folder = configPath('wenv', kind, below);
  if (!isFolder(folder) || depth > DEEPEST) return [];
  return readdirSync(folder)
    .filter((entry) => !/^\.|~$/.test(entry))
    .sort()
    .flatMap((entry) =>
      isFile(join(folder, entry)) ? join(below, entry) : namesOf(kind, join(below, entry), depth + 1),
    );
}
