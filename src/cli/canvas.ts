import { writeCanvas } from '../commands/canvas.ts';
import { unique } from '../model/collections.ts';
import { isOpen } from '../model/live-task.ts';
import { isWithinProject, type Task } from '../model/task.ts';
import { contextPatch } from '../query/modification.ts';
import { contextNamed } from '../query/settings.ts';
import { joinArguments } from '../query/words.ts';
import { openLink } from '../system/desktop.ts';
import { reasonOf } from '../system/errors.ts';
import { expandPath, formatProblem } from '../system/paths.ts';
import { type Invocation, UsageError } from './arguments.ts';
import { loadSources, matchingTasks, scopeOfSources } from './loading.ts';
import { print, warn } from './output.ts';
import { selectProjects } from './project-selector.ts';
import { canAsk } from './shell/asking.ts';
import { existingPath, isPath, targetOf } from './target.ts';

/** The filter and the projects to lay out. Beside `--filter`, a word that names a project means it, as in TaskCanvas. */
function wantedBy({ operands, text }: Invocation, tasks: readonly Task[]): { filters: string[]; projects: string[] } {
  const option = text('filter');
  const words = operands.filter((word) => !isPath(word));
  const isProject = (word: string): boolean =>
    option !== undefined && word !== '' && tasks.some(({ fields }) => isWithinProject(fields.project, word));
  return {
    filters: [option ?? '', joinArguments(words.filter((word) => !isProject(word)))].filter((it) => it.trim() !== ''),
    projects: [...(text('projects')?.split(',') ?? []), ...words.filter(isProject)],
  };
}

export async function run(invocation: Invocation): Promise<number> {
  const target = targetOf(invocation);
  const [output, background, opacity] = ['output', 'bg', 'bg-opacity'].map(invocation.text);
  if (opacity !== undefined && !/^(0?\.\d+|0|1(\.0*)?)$/.test(opacity))
    throw new UsageError(`--bg-opacity is a number from 0 to 1, not “${opacity}”`);
  if (invocation.flag('selector') && !canAsk())
    throw new UsageError('--selector needs a terminal; without one, name the projects with --projects');
  const loaded = await loadSources(target, false);
  for (const failure of loaded.failures) warn(formatProblem(failure));
  const scope = scopeOfSources(loaded, target);
  const open = scope.board.tasks.filter((task) => isOpen(task) && task.status !== 'recurring');
  const { filters, projects } = wantedBy(invocation, open);
  const [first, second] = filters.map((filter) => new Set(matchingTasks(filter, scope)));
  const matching = first && [...first].filter((task) => second?.has(task) ?? true);
  if (invocation.text('filter') !== undefined && matching?.length === 0) warn('no open task matches the filter');
  if (invocation.flag('selector')) projects.push(...(await selectProjects(open)));
  const chosen = projects.flatMap((name) => {
    const tasks = scope.board.tasks.filter(({ fields }) => isWithinProject(fields.project, name));
    if (tasks.length === 0) warn(`no open task is in the project “${name}”`);
    return tasks;
  });
  const placed = unique([...(matching ?? (projects.length > 0 ? [] : open)), ...chosen]);
  const file = await writeCanvas(scope, placed, {
    file: output && expandPath(output),
    name: JSON.stringify([target.paths, filters.join(' '), projects.length > 0 ? projects.join(',') : undefined]),
    editable: loaded.sources.find(({ database }) => database)?.id,
    presets: contextPatch(contextNamed(scope.settings), scope),
    background: background && existingPath(background),
    backgroundOpacity: opacity === undefined ? undefined : Number(opacity),
  });
  print([file]);
  if (!invocation.flag('no-open')) await openLink(file).catch((error) => warn(reasonOf(error)));
  return loaded.failures.length > 0 ? 1 : 0;
}
