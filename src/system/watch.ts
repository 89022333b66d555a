import { type FSWatcher, watch } from 'node:fs';
import { basename, dirname, relative, sep } from 'node:path';
import { isFolder, realPath } from './paths.ts';

const SETTLE_MS = 30;
const POLL_MS = 2000;

function nearestFolder(path: string): string {
  let folder = dirname(path);
  while (!isFolder(folder) && folder !== dirname(folder)) folder = dirname(folder);
  return folder;
}

/**
 * Calls back soon after a file, or anything directly in a folder, changes. It watches the folders above and sets up
 * afresh after each event, so it survives a save by rename, a checkout, and deletion and return.
 */
export function watchPaths(paths: () => readonly string[], onChange: () => void): () => void {
  let watchers: FSWatcher[] = [];
  let timer: NodeJS.Timeout | undefined;
  const schedule = (delay = SETTLE_MS): void => {
    timer ??= setTimeout(() => {
      timer = undefined;
      arm();
      onChange();
    }, delay).unref();
  };
  const observe = (folder: string, name?: string): FSWatcher[] => {
    const onEvent = (_: string, changed: string | null): void => {
      if (name === undefined || changed === null || changed === name || changed === basename(folder)) schedule();
    };
    try {
      return [watch(folder, { persistent: false }, onEvent).on('error', () => schedule())];
    } catch {
      // The system has run out of watches, or the folder has just gone.
      schedule(POLL_MS);
      return [];
    }
  };
  const arm = (): void => {
    const previous = watchers;
    watchers = [...new Set(paths().flatMap((path) => [path, realPath(path)]))].flatMap((path) => {
      const folder = nearestFolder(path);
      return [...observe(folder, relative(folder, path).split(sep)[0]), ...(isFolder(path) ? observe(path) : [])];
    });
    for (const watcher of previous) watcher.close();
  };
  arm();
  return () => {
    clearTimeout(timer);
    for (const watcher of watchers) watcher.close();
  };
}
