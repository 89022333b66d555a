import { readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { configPath, dataPath, expandPath, findProgram, isExecutable, isFolder } from '../system/paths.ts';

export interface Folders {
  readonly data: string;
  readonly extensions: string;
}

/** Where Timewarrior keeps its things. Without a database it must not be run, or it would make one. */
export function timewarriorFolders(): Folders | undefined {
  const { TIMEWARRIORDB } = process.env;
  const classic = TIMEWARRIORDB ? expandPath(TIMEWARRIORDB) : join(homedir(), '.timewarrior');
  if (isFolder(classic)) return { data: join(classic, 'data'), extensions: join(classic, 'extensions') };
  // From version 1.5.
  const data = dataPath('timewarrior', 'data');
  return !TIMEWARRIORDB && isFolder(data) ? { data, extensions: configPath('timewarrior', 'extensions') } : undefined;
}

export function whyNoTimewarrior(): string | undefined {
  if (!findProgram('timew')) return 'Timewarrior is not installed';
  return timewarriorFolders() ? undefined : 'Timewarrior is not set up; run timew once';
}

export function extensionNames(): string[] {
  const folder = timewarriorFolders()?.extensions;
  const names =
    folder && isFolder(folder) ? readdirSync(folder).filter((name) => isExecutable(join(folder, name))) : [];
  return names.sort();
}
