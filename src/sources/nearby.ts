import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isFolder } from '../system/paths.ts';
import { isEgtProject } from './egt/file-names.ts';

export function projectFilesIn(folder: string): string[] {
  try {
    const names = readdirSync(folder).filter(
      (name) => (/(^|\.)project\.txt$/.test(name) || isEgtProject(join(folder, name))) && !name.startsWith('.#'),
    );
    return names
      .sort()
      .map((name) => join(folder, name))
      .filter((path) => !isFolder(path));
  } catch {
    return [];
  }
}

/** The current folder and, inside a git checkout, its parents up to the root of that. */
export function nearbyFolders(): string[] {
  const folders: string[] = [];
  for (let folder = process.cwd(); !folders.includes(folder); folder = dirname(folder)) {
    folders.push(folder);
    if (existsSync(join(folder, '.git'))) return folders;
  }
  return folders.slice(0, 1);
}
