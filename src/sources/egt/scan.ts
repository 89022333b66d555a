import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { isFile, isFolder, realPath } from '../../system/paths.ts';
import { isEgtProject } from './file-names.ts';

/** Finds the egt files below some folders. It skips hidden folders and node_modules, and enters no folder twice. */
export async function scanForProjects(
  roots: readonly string[],
  onProgress: (folders: number, found: number) => void,
): Promise<string[]> {
  const folders = new Set(roots.map(realPath));
  const found = new Set<string>();
  let visited = 0;
  for (const folder of folders) {
    // A folder that cannot be read holds nothing that could be opened either.
    const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
    for (const entry of entries) {
      const path = join(folder, entry.name);
      const isSkipped = entry.name.startsWith('.') || entry.name === 'node_modules';
      if (isEgtProject(path) && isFile(path)) found.add(path);
      else if (!isSkipped && entry.isDirectory()) folders.add(path);
      else if (!isSkipped && entry.isSymbolicLink() && isFolder(path)) folders.add(realPath(path));
    }
    onProgress(++visited, found.size);
  }
  return [...found].sort();
}
