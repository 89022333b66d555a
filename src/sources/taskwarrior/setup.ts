import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isOn, type Taskrc } from '../../query/settings.ts';
import { VERSION_KEY } from '../../query/task-version.ts';
import { expandPath, isExecutable, isFile, isFolder, stampOf } from '../../system/paths.ts';
import { parseShow, type TaskClient } from './client.ts';
import { scanTaskrc, textOf } from './taskrc-files.ts';

/** How Taskwarrior is set up here. It is read again when the taskrc changes. */
export interface Setup {
  readonly version: string;
  readonly taskrc: Taskrc;
  /** The taskrc and the files that it includes. */
  readonly files: readonly string[];
  /** The stamp of those files from before they were read. */
  readonly stamp: string;
}

export function isAtLeast({ version }: Pick<Setup, 'version'>, major: number, minor = 0): boolean {
  const [first = 0, second = 0] = version.split('.').map((part) => Number.parseInt(part, 10));
  return first > major || (first === major && second >= minor);
}

export const isOutdated = ({ files, stamp }: Setup): boolean => stampOf(files) !== stamp;

/** Keeps the earlier taskrc object if no setting has changed, so that nothing is derived from it again. */
export async function readSetup(client: TaskClient, earlier: Setup | undefined): Promise<Setup> {
  const { files } = scanTaskrc();
  const stamp = stampOf(files);
  const [version, shown] = await Promise.all([earlier?.version ?? client.version(), client.show()]);
  const taskrc = new Map(parseShow(shown)).set('hooks', 'on').set(VERSION_KEY, version);
  if (hasWriteHooks(taskrc)) taskrc.set('hooks', await client.hooksSetting());
  const isSame =
    taskrc.size === earlier?.taskrc.size && [...taskrc].every(([key, value]) => earlier.taskrc.get(key) === value);
  return { version, taskrc: isSame ? earlier.taskrc : taskrc, files, stamp };
}

const dataFolder = (taskrc: Taskrc): string =>
  expandPath(process.env.TASKDATA || taskrc.get('data.location') || '~/.task');

export const likelyDataFolder = (): string => dataFolder(new Map([['data.location', scanTaskrc().dataLocation]]));

/** A guess, from before `task` has been asked. Two calls that both find no database would collide in making it. */
export function seemsToHaveDatabase(): boolean {
  return isFile(join(likelyDataFolder(), 'taskchampion.sqlite3'));
}

const version2Files = (taskrc: Taskrc): string[] =>
  ['pending.data', 'completed.data'].map((name) => join(dataFolder(taskrc), name));

/** The files whose change means that tasks may have changed. From 3.2 a write can land in the log alone. */
export function databaseFiles(setup: Pick<Setup, 'version' | 'taskrc'>): string[] {
  const database = join(dataFolder(setup.taskrc), 'taskchampion.sqlite3');
  return isAtLeast(setup, 3) ? [database, `${database}-wal`] : version2Files(setup.taskrc);
}

/** Changes with every write to the database. An empty log does not count, since a read may leave one. */
export function databaseStamp(setup: Setup): string {
  return stampOf(
    databaseFiles(setup).filter((file) => isFile(file) && statSync(file, { throwIfNoEntry: false })?.size),
  );
}

/** A file's time comes from a clock that lags by some milliseconds. */
const CLOCK_LAG_MS = 20;

/** The stamp as it was at that time, which is known only if nothing has been written since. */
export function stampIfQuietSince(setup: Setup, time: number): string | undefined {
  const stamp = databaseStamp(setup);
  const isQuiet = databaseFiles(setup).every((file) => {
    const { size = 0, mtimeMs = 0 } = statSync(file, { throwIfNoEntry: false }) ?? {};
    return size === 0 || mtimeMs < time - CLOCK_LAG_MS;
  });
  return isQuiet ? stamp : undefined;
}

export const readsTouchDatabase = (setup: Setup): boolean => isAtLeast(setup, 3) && !isAtLeast(setup, 3, 4);

/** A few of the tasks that version 2 left in the data folder, which version 3 does not read. */
export function version2Uuids(setup: Setup): string[] {
  const text = isAtLeast(setup, 3) ? version2Files(setup.taskrc).map(textOf).join('') : '';
  return (text.match(/(?<=[ []uuid:")[\da-f-]{36}(?=")/g) ?? []).slice(0, 5);
}

/** Whether a script runs when a task is added or modified. */
export function hasWriteHooks(taskrc: Taskrc): boolean {
  const location = taskrc.get('hooks.location');
  const folder = location ? expandPath(location) : join(dataFolder(taskrc), 'hooks');
  if (!isOn(taskrc.get('hooks') ?? 'on') || !isFolder(folder)) return false;
  return readdirSync(folder).some((name) => /^on-(add|modify)/.test(name) && isExecutable(join(folder, name)));
}

const SYNC_3 = /^sync\.(local\.server_dir|server\.(url|origin)|(gcp|aws)\.bucket|git\.local_path)$/;

export function whyNoSync(setup: Pick<Setup, 'version' | 'taskrc'>): string | undefined {
  const hasTaskd = Boolean(setup.taskrc.get('taskd.server'));
  const hasSync = [...setup.taskrc].some(([key, value]) => value !== '' && SYNC_3.test(key));
  if (isAtLeast(setup, 3) ? hasSync : hasTaskd) return undefined;
  if (hasTaskd)
    return 'Taskwarrior 3 ignores taskd.server. It needs sync.server.url, sync.local.server_dir or the like; see man task-sync';
  if (hasSync) return 'Taskwarrior 2 ignores the sync.* settings. It needs taskd.server; see man task-sync';
  return 'The taskrc sets up no sync server; see man task-sync';
}
