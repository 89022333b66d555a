import { existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { dirname, join, relative } from 'node:path';
import strftime from 'strftime';
import { unique } from '../../model/collections.ts';
import { isoDay } from '../../model/dates.ts';
import { count } from '../../model/wording.ts';
import { reasonOf } from '../../system/errors.ts';
import { expandPath, isFile, realPath, shortPath } from '../../system/paths.ts';
import type { Invocation } from '../arguments.ts';
import { print, warn } from '../output.ts';
import { type EgtProject, loadEgtConfig, loadProjects } from './projects.ts';
import { repositoriesOf, visibleIn } from './repositories.ts';
import { isTagSelector, NO_PROJECTS, projectsNamed, select } from './selecting.ts';

/** What a fresh clone would lack. */
function gitFilesOf(repository: string): string[] {
  const hooks = visibleIn(join(repository, '.git', 'hooks')).filter((path) => !path.endsWith('.sample'));
  return [join(repository, '.git', 'config'), ...hooks];
}

function filesOf(project: EgtProject): string[] {
  const { folder, page } = project;
  const listed = page.header.flatMap(([name, value]) =>
    name.toLowerCase() === 'backup' ? value.split('\n').filter(Boolean) : [],
  );
  const git = listed.includes('.git') ? [] : repositoriesOf(project).flatMap(gitFilesOf);
  return [page.file, ...git, ...listed.map((path) => expandPath(path, folder ?? dirname(page.file)))];
}

/** A file gets its name only once it is whole, so a failure never spoils the backup before it. */
async function writeTar(name: string, paths: readonly string[]): Promise<void> {
  const { create } = await import('tar');
  const target = realPath(expandPath(name));
  const file = existsSync(target) && !isFile(target) ? target : `${target}.ptui-${process.pid}`;
  const entries = paths.map((path) => `./${relative('/', path)}`);
  const filter = (entry: string): boolean => ![expandPath(name), target, file].includes(expandPath(entry, '/'));
  const options = { cwd: '/', gzip: /\.t?gz$/.test(name), follow: false, filter };
  if (name === '-') {
    for await (const chunk of create(options, entries)) process.stdout.write(chunk);
    return;
  }
  try {
    await create({ ...options, file, mode: 0o600 }, entries);
    if (file !== target) await rename(file, target);
  } catch (error) {
    if (file !== target) await rm(file, { force: true });
    throw new Error(`Cannot write ${name}: ${reasonOf(error)}`);
  }
}

export async function backup({ operands }: Invocation): Promise<number> {
  const known = await loadProjects();
  if (known.projects.length === 0) throw new Error(NO_PROJECTS);
  const [first] = operands;
  const isFileGiven = first !== undefined && !isTagSelector(first) && projectsNamed(first, known.projects).length === 0;
  const { projects, isComplete } = await select(known.projects, operands.slice(isFileGiven ? 1 : 0), true);
  if (projects.length === 0) return 1;
  const configured = isFileGiven ? undefined : (await loadEgtConfig()).backupOutput;
  const name = isFileGiven ? first : configured ? strftime(configured) : `egt-backup-${isoDay(Date.now())}.tar`;
  // The configured file is meant to be written again and again.
  if (name !== '-' && !configured && existsSync(expandPath(name))) throw new Error(`${name} exists already`);
  // A link is stored as a link, so what it leads to goes in as well.
  const paths = unique(projects.flatMap(filesOf).flatMap((path) => [path, realPath(path)]));
  for (const path of paths.filter((it) => !existsSync(it))) warn(`${shortPath(path)} does not exist, and is left out`);
  await writeTar(name, paths.filter(existsSync));
  if (name !== '-') print([`${name}: ${count(projects.length, 'project')}`]);
  return known.isComplete && isComplete ? 0 : 1;
}
