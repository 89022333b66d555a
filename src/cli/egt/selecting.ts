import picomatch from 'picomatch';
import { lazy } from '../../model/collections.ts';
import { startOfDay } from '../../model/dates.ts';
import type { Task } from '../../model/task.ts';
import { ALL_FINISHED, NO_FINISHED } from '../../sources/source.ts';
import type { Invocation } from '../arguments.ts';
import { openTaskwarrior } from '../loading.ts';
import { warn } from '../output.ts';
import { type EgtProject, loadProjects, type Projects } from './projects.ts';

export const isTagSelector = (word: string): boolean => /^[+-]./.test(word);

/** The projects with this name, or else those that it matches as a pattern of `*`, `?` and `[…]`. */
export function projectsNamed(word: string, projects: readonly EgtProject[]): EgtProject[] {
  const exact = projects.filter(({ name }) => name === word.normalize());
  if (exact.length > 0 || !/[*?[]/.test(word)) return exact;
  const pattern = word.normalize().replace(/[\\(){}|+"]/g, '\\$&');
  const matches = picomatch(pattern, { bash: true, dot: true, nonegate: true, posix: true, literalBrackets: false });
  return projects.filter(({ name }) => matches(name));
}

export async function taskwarriorTasks(withFinished = false): Promise<readonly Task[]> {
  const taskwarrior = await openTaskwarrior();
  // Renumbering would change which task an id stands for.
  taskwarrior?.database?.allowUpkeep(false);
  taskwarrior?.database?.wantFinished(withFinished ? ALL_FINISHED : NO_FINISHED);
  await taskwarrior?.load();
  return taskwarrior?.content.tasks ?? [];
}

/** A number is a task's id, and `_` is the task that was completed last today. */
function taskFor(word: string, tasks: readonly Task[]): Task | undefined {
  if (word !== '_') return tasks.find(({ id }) => id === Number(word));
  return tasks
    .filter(({ fields: { status, end = 0 } }) => status === 'completed' && end >= startOfDay(Date.now()))
    .sort((a, b) => (b.fields.end ?? 0) - (a.fields.end ?? 0))[0];
}

/** As in egt, a project must have one of the names, one of the `+tags` and none of the `-tags`, where any are given. */
export async function select(
  all: readonly EgtProject[],
  words: readonly string[],
  archived: boolean,
): Promise<Projects> {
  const shown = all.filter((project) => archived || !project.archived);
  const names = words.filter((word) => !isTagSelector(word));
  const tasks = lazy(() => taskwarriorTasks(names.includes('_')));
  const named = new Set<EgtProject>();
  let isComplete = true;
  for (const word of names) {
    let found = projectsNamed(word, shown);
    let problem = `no egt project matches “${word}”`;
    if (found.length === 0 && /^(\d+|_)$/.test(word)) {
      const project = taskFor(word, await tasks())?.fields.project;
      found = shown.filter(({ name }) => name === project);
      problem = `“${word}” is not an egt project, nor a task of one`;
    }
    for (const project of found) named.add(project);
    if (found.length > 0) continue;
    warn(projectsNamed(word, all).length > 0 ? `“${word}” is archived; --archived includes it` : problem);
    isComplete = false;
  }
  const tagsAfter = (sign: string): string[] =>
    words.filter((word) => isTagSelector(word) && word.startsWith(sign)).map((word) => word.slice(1).normalize());
  const [wanted, unwanted] = [tagsAfter('+'), tagsAfter('-')];
  const hasAny = ({ page }: EgtProject, tags: readonly string[]): boolean =>
    tags.some((tag) => page.tags.includes(tag));
  for (const tag of [...wanted, ...unwanted])
    if (!shown.some((project) => hasAny(project, [tag]))) warn(`no egt project has the tag “${tag}”`);
  const projects = shown
    .filter((project) => names.length === 0 || named.has(project))
    .filter((project) => (wanted.length === 0 || hasAny(project, wanted)) && !hasAny(project, unwanted));
  if (projects.length === 0 && words.length > 0 && isComplete) warn(`no egt project matches “${words.join(' ')}”`);
  return { projects, isComplete: isComplete && (projects.length > 0 || words.length === 0) };
}

interface Choice {
  /** The selectors, if not all operands are. */
  readonly words?: readonly string[];
  /** Having no projects at all is no failure. */
  readonly mayBeNone?: boolean;
}

export const NO_PROJECTS = 'there are no egt projects; ptui egt scan finds them';

/** Does work on the selected projects, and gives the exit code. The work gives false if it left something out. */
export async function withProjects(
  invocation: Invocation,
  work: (projects: readonly EgtProject[]) => unknown,
  { words = invocation.operands, mayBeNone = false }: Choice = {},
): Promise<number> {
  const known = await loadProjects();
  const { projects, isComplete } = await select(known.projects, words, invocation.flag('archived'));
  if (projects.length === 0 && !isComplete) return 1;
  if (projects.length === 0 && !mayBeNone) throw new Error(NO_PROJECTS);
  return (await work(projects)) !== false && known.isComplete && isComplete ? 0 : 1;
}
