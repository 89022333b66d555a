import { accessSync, constants, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Problem } from './errors.ts';

function xdg(variable: string, fallback: string, parts: readonly string[]): string {
  const folder = process.env[variable];
  return join(folder && isAbsolute(folder) ? folder : join(homedir(), fallback), ...parts);
}

export const configPath = (...parts: string[]): string => xdg('XDG_CONFIG_HOME', '.config', parts);
export const dataPath = (...parts: string[]): string => xdg('XDG_DATA_HOME', '.local/share', parts);
export const statePath = (...parts: string[]): string => xdg('XDG_STATE_HOME', '.local/state', parts);
export const cachePath = (...parts: string[]): string => xdg('XDG_CACHE_HOME', '.cache', parts);

/** A file that ships with ptui, whether it runs from the bundle or from source. */
export function packagePath(...parts: string[]): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!isFolder(join(folder, 'keymaps')) && folder !== dirname(folder)) folder = dirname(folder);
  return join(folder, ...parts);
}

/** An absolute path, with a leading `~` read as the home folder. */
export function expandPath(path: string, base = '.'): string {
  return resolve(
    base,
    path.replace(/^~(?=$|\/)/, () => homedir()),
  );
}

/** A path as short as it can be while still clear: relative to here, or to the home folder. */
export function shortPath(path: string): string {
  const here = attempt(() => relative('.', path)) ?? '..';
  if (!here.startsWith('..')) return here || '.';
  return path.startsWith(`${homedir()}/`) ? `~${path.slice(homedir().length)}` : path;
}

export function formatProblem({ file, line, message }: Problem): string {
  return file === undefined ? message : `${shortPath(file)}${line === undefined ? '' : `:${line}`}: ${message}`;
}

function attempt<T>(probe: () => T): T | undefined {
  try {
    return probe();
  } catch {
    return undefined;
  }
}

export const realPath = (path: string): string => attempt(() => realpathSync(path)) ?? path;
export const isFolder = (path: string): boolean => attempt(() => statSync(path).isDirectory()) === true;
export const isFile = (path: string): boolean => attempt(() => statSync(path).isFile()) === true;

export function isExecutable(path: string): boolean {
  return isFile(path) && attempt(() => accessSync(path, constants.X_OK) ?? true) === true;
}

export function findProgram(name: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(isAbsolute);
  return folders.map((folder) => join(folder, name)).find(isExecutable);
}

/** Changes whenever one of the files is written, replaced or removed. */
export function stampOf(paths: readonly string[]): string {
  const stats = paths.map((path) => attempt(() => statSync(path, { bigint: true })));
  return stats.map((stat) => stat && `${stat.ino}:${stat.size}:${stat.mtimeNs}`).join(' ');
}
