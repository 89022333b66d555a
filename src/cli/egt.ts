import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, relative } from 'node:path';
import { compare, sum } from '../model/collections.ts';
import { isoDay } from '../model/dates.ts';
import { lengthOf } from '../model/interval.ts';
import { count, hoursAndMinutes } from '../model/wording.ts';
import { scanForProjects } from '../sources/egt/scan.ts';
import { rememberProjects } from '../sources/egt/state.ts';
import type { Project, ProjectPage } from '../sources/source.ts';
import { expandPath, formatProblem, isFolder, realPath, shortPath } from '../system/paths.ts';
import { type Invocation, operandsOf } from './arguments.ts';
import { loadSources } from './loading.ts';
import { print, warn } from './output.ts';
import { table } from './table.ts';
import { existingPath } from './target.ts';

type EgtProject = Project & { readonly page: ProjectPage };

async function withProjects(
  paths: readonly string[],
  archived: boolean,
  use: (projects: EgtProject[]) => unknown,
): Promise<number> {
  const { sources, failures } = await loadSources({ paths, taskwarrior: false });
  for (const failure of failures) warn(formatProblem(failure));
  const projects = sources.flatMap(({ content: { project } }) =>
    project?.page && (archived || !project.archived) ? { ...project, page: project.page } : [],
  );
  await use(projects.sort((a, b) => compare(a.name, b.name)));
  return failures.length > 0 ? 1 : 0;
}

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
  return withProjects(files, true, async (projects) => {
    const clashes = await rememberProjects(new Map(projects.map(({ name, page }) => [page.file, name])), existsSync);
    print(table(projects.map(({ name, page }) => [name, shortPath(page.file)])));
    for (const file of clashes)
      warn(`${shortPath(file)} is not remembered: another project has its name. Give it a Name header`);
  });
}

export function list(invocation: Invocation): Promise<number> {
  return withProjects([], invocation.flag('archived'), (projects) =>
    print(table(projects.map(({ name, page }) => [name, page.file]))),
  );
}

export function summary(invocation: Invocation): Promise<number> {
  const now = Date.now();
  const row = ({ name, page: { tags, intervals } }: EgtProject): string[] => {
    const last = intervals.at(-1);
    const hours = hoursAndMinutes(sum(intervals.map((interval) => lengthOf(interval, now))));
    const days = intervals.filter(({ wholeDay }) => wholeDay).length;
    return [name, tags.join(' '), `${intervals.length}`, hours, `${days}`, last ? isoDay(last.start) : '-'];
  };
  const header = ['Project', 'Tags', 'Entries', 'Hours', 'Whole days', 'Last activity'];
  return withProjects([], invocation.flag('archived'), (projects) =>
    print(table([header, ...projects.map(row)], [2, 3, 4])),
  );
}

function filesOf({ folder, page }: EgtProject): string[] {
  const listed = page.header.flatMap(([name, value]) =>
    name.toLowerCase() === 'backup' ? value.split('\n').filter(Boolean) : [],
  );
  return [page.file, ...listed.map((path) => expandPath(path, folder ?? dirname(page.file)))];
}

export function backup(invocation: Invocation): Promise<number> {
  const [given] = operandsOf(invocation, 'a FILE', 0, 1);
  const name = given ?? `egt-backup-${isoDay(Date.now())}.tar`;
  return withProjects([], true, async (projects) => {
    // A link is stored as a link, so what it leads to goes in as well.
    const paths = [...new Set(projects.flatMap(filesOf).flatMap((path) => [path, realPath(path)]))];
    if (paths.length === 0) throw new Error('there are no egt projects; ptui egt scan finds them');
    if (name !== '-' && existsSync(expandPath(name))) throw new Error(`${name} exists already`);
    for (const path of paths.filter((it) => !existsSync(it)))
      warn(`${shortPath(path)} does not exist, and is left out`);
    const { create } = await import('tar');
    const entries = paths.filter((path) => existsSync(path)).map((path) => `./${relative('/', path)}`);
    const options = {
      cwd: '/',
      gzip: /\.t?gz$/.test(name),
      follow: false,
      filter: (entry: string) => expandPath(entry, '/') !== expandPath(name),
    };
    if (name === '-') for await (const chunk of create(options, entries)) process.stdout.write(chunk);
    else await create({ ...options, file: expandPath(name), mode: 0o600 }, entries);
    if (name !== '-') print([`${name}: ${count(projects.length, 'project')}`]);
  });
}
