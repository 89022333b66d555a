import { writeCanvas } from '../commands/canvas.ts';
import { isWithinProject } from '../model/task.ts';
import { contextPatch } from '../query/modification.ts';
import { contextNamed } from '../query/settings.ts';
import { openLink } from '../system/desktop.ts';
import { reasonOf } from '../system/errors.ts';
import { expandPath, formatProblem } from '../system/paths.ts';
import { type Invocation, UsageError } from './arguments.ts';
import { loadSources, matchingTasks, scopeOfSources } from './loading.ts';
import { print, warn } from './output.ts';
import { existingPath, targetOf } from './target.ts';

export async function run(invocation: Invocation): Promise<number> {
  const target = targetOf(invocation);
  const [output, background, opacity, projects] = ['output', 'bg', 'bg-opacity', 'projects'].map(invocation.text);
  if (opacity !== undefined && !/^(0?\.\d+|0|1(\.0*)?)$/.test(opacity))
    throw new UsageError(`--bg-opacity is a number from 0 to 1, not “${opacity}”`);
  const loaded = await loadSources(target, false);
  for (const failure of loaded.failures) warn(formatProblem(failure));
  const scope = scopeOfSources(loaded, target);
  const chosen = (projects?.split(',') ?? []).flatMap((name) => {
    const tasks = scope.board.tasks.filter(({ fields }) => isWithinProject(fields.project, name));
    if (tasks.length === 0) warn(`no open task is in the project “${name}”`);
    return tasks;
  });
  const matching = projects !== undefined && target.filter === '' ? [] : matchingTasks(target.filter, scope);
  const file = await writeCanvas(scope, [...new Set([...matching, ...chosen])], {
    file: output && expandPath(output),
    name: JSON.stringify([target.paths, target.filter, projects]),
    editable: loaded.sources.find(({ database }) => database)?.id,
    presets: contextPatch(contextNamed(scope.settings), scope),
    background: background && existingPath(background),
    backgroundOpacity: opacity === undefined ? undefined : Number(opacity),
  });
  print([file]);
  if (!invocation.flag('no-open')) await openLink(file).catch((error) => warn(reasonOf(error)));
  return loaded.failures.length > 0 ? 1 : 0;
}
