import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute } from 'node:path';
import type { Inputs } from '../../system/file-cache.ts';
import { expandPath, findProgram, isFile } from '../../system/paths.ts';
import { findTaskrc, isCredential } from './client.ts';

// What can be told of the taskrc without running `task`.

export function textOf(file: string): string {
  try {
    return isFile(file) ? readFileSync(file, 'utf8') : '';
  } catch {
    return '';
  }
}

interface Scan {
  /** The taskrc and the files that it includes. */
  readonly files: readonly string[];
  readonly dataLocation: string;
  /** All that decides the settings, given which taskrc and which `task` are used. */
  readonly inputs: Required<Inputs>;
}

const VARIABLE = /\$\{?(\w+)\}?/g;
const withHome = (path: string): string => path.replace(/^~(?=$|\/)/, () => homedir());

/** An include that is found neither here nor beside the taskrc ships with Taskwarrior, and changes only with it. */
export function scanTaskrc(): Scan {
  const files = new Set<string>();
  const [paths, variables] = [[findProgram('task') ?? []].flat(), new Set(['HOME', 'TASKDATA'])];
  let dataLocation = process.env.TASKDATA ?? '';
  const scan = (file: string): void => {
    files.add(file);
    for (const [, key = '', text = ''] of textOf(file).matchAll(
      /^[ \t]*(include(?=[ \t])|[^#=\s]+)[ \t]*=?([^#\n]*)/gm,
    )) {
      if (isCredential(key)) continue;
      const value = text.trim().replace(VARIABLE, (_, name) => {
        variables.add(name);
        return process.env[name] ?? '';
      });
      if (key === 'data.location') dataLocation = process.env.TASKDATA || value;
      if (key !== 'include') continue;
      const places = [withHome(value), expandPath(value, dirname(file))];
      paths.push(...places);
      const found = places.map((place) => expandPath(place)).find(isFile);
      if (found && !files.has(found)) scan(found);
    }
  };
  const taskrc = findTaskrc();
  if (taskrc) scan(taskrc);
  // Another working folder then means another database.
  if (dataLocation && !isAbsolute(withHome(dataLocation))) paths.push('.');
  return { files: [...files], dataLocation, inputs: { paths: [...files, ...paths], variables: [...variables] } };
}
