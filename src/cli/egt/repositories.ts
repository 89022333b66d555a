import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { unique } from '../../model/collections.ts';
import { reasonOf } from '../../system/errors.ts';
import { splitLines } from '../../system/lines.ts';
import { isFolder, shortPath } from '../../system/paths.ts';
import { complaintOf, run } from '../../system/process.ts';
import { printable } from '../../text/printable.ts';
import { type Invocation, operandsOf } from '../arguments.ts';
import { print, warn } from '../output.ts';
import { printText } from './printing.ts';
import { type EgtProject, forEachProject } from './projects.ts';
import { withProjects } from './selecting.ts';

/** The paths in a folder, but for hidden ones. */
export function visibleIn(folder: string): string[] {
  try {
    const names = isFolder(folder) ? readdirSync(folder).sort() : [];
    return names.filter((name) => !name.startsWith('.')).map((name) => join(folder, name));
  } catch (error) {
    warn(`${shortPath(folder)} is left out: ${reasonOf(error)}`);
    return [];
  }
}

/** As in egt: the project's folder, and the folders directly in it, where they have a `.git` folder. */
export function repositoriesOf({ folder }: EgtProject): string[] {
  return folder === undefined ? [] : [folder, ...visibleIn(folder)].filter((path) => isFolder(join(path, '.git')));
}

export function grep(invocation: Invocation): Promise<number> {
  const [pattern = '', ...words] = operandsOf(invocation, 'a PATTERN', 1, Number.POSITIVE_INFINITY);
  const search = async (project: EgtProject): Promise<void> => {
    const complaints: string[] = [];
    for (const cwd of repositoriesOf(project)) {
      const ran = await run('git', ['grep', '--no-color', '-e', pattern], { cwd, timeoutMs: 0 });
      printText(splitLines(ran.stdout).map(({ text }) => `${project.name}:${text}`));
      // Exit code 1 only means that nothing was found.
      if (ran.exitCode > 1) complaints.push(`git grep in ${shortPath(cwd)}: ${complaintOf(ran)}`);
    }
    if (complaints.length > 0) throw new Error(complaints.join('; '));
  };
  return withProjects(invocation, (projects) => forEachProject(projects, search), { words });
}

/** mr ends a section's name at `]`, and hands one with a `$` to the shell. */
const isPlainToMr = (path: string): boolean => !/[\]$`]/.test(path) && printable(path) === path;

export function mrconfig(invocation: Invocation): Promise<number> {
  return withProjects(invocation, (projects) => {
    const paths = unique(projects.flatMap(repositoriesOf));
    print(paths.filter(isPlainToMr).flatMap((path) => [`[${path}]`, '']));
    for (const path of paths.filter((it) => !isPlainToMr(it)))
      warn(`${shortPath(path)} is left out: mr would not read its name as plain text`);
    return paths.every(isPlainToMr);
  });
}
