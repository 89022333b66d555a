import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { count } from '../../model/wording.ts';
import { scanForProjects } from '../../sources/egt/scan.ts';
import { rememberProjects } from '../../sources/egt/state.ts';
import { isFolder, shortPath } from '../../system/paths.ts';
import type { Invocation } from '../arguments.ts';
import { print, warn } from '../output.ts';
import { table } from '../table.ts';
import { existingPath } from '../target.ts';
import { loadProjects } from './projects.ts';

export async function scan({ operands }: Invocation): Promise<number> {
  const roots = operands.length > 0 ? operands.map(existingPath) : [homedir()];
  const notFolder = roots.find((root) => !isFolder(root));
  if (notFolder) throw new Error(`${shortPath(notFolder)} is not a folder`);
  let searched = 0;
  const files = await scanForProjects(roots, (folders, found) => {
    searched = folders;
    if (process.stderr.isTTY && folders % 50 === 1)
      process.stderr.write(`\r\x1b[KSearched ${count(folders, 'folder')}, found ${found}…`);
  });
  if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  process.stderr.write(`Searched ${count(searched, 'folder')}, found ${count(files.length, 'project')}.\n`);
  if (files.length === 0) return 0;
  const { projects, isComplete } = await loadProjects(files);
  const clashes = await rememberProjects(new Map(projects.map(({ name, page }) => [page.file, name])), existsSync);
  print(table(projects.map(({ name, page }) => [name, shortPath(page.file)])));
  for (const file of clashes)
    warn(`${shortPath(file)} is not remembered: another project has its name. Give it a Name header`);
  return isComplete ? 0 : 1;
}
