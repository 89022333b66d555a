import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { isOn, type Taskrc } from '../../query/settings.ts';
import { expandPath, isExecutable, isFolder } from '../../system/paths.ts';

// What Taskwarrior keeps on disk.

const dataFolder = (taskrc: Taskrc): string =>
  expandPath(process.env.TASKDATA || taskrc.get('data.location') || '~/.task');

/** The files whose change means that tasks may have changed. From 3.2 a write can land in the log alone. */
export function databaseFiles(taskrc: Taskrc, major: number): string[] {
  const names = major < 3 ? ['pending.data', 'completed.data'] : ['taskchampion.sqlite3', 'taskchampion.sqlite3-wal'];
  return names.map((name) => join(dataFolder(taskrc), name));
}

/** The scripts that run when a task is added or modified. */
export function writeHooks(taskrc: Taskrc): string[] {
  const location = taskrc.get('hooks.location');
  const folder = location ? expandPath(location) : join(dataFolder(taskrc), 'hooks');
  if (!isOn(taskrc.get('hooks') ?? 'on') || !isFolder(folder)) return [];
  const names = readdirSync(folder).filter((name) => /^on-(add|modify)/.test(name));
  return names.map((name) => join(folder, name)).filter(isExecutable);
}
