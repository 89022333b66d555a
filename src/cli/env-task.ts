import { resolveEnvironment } from '../environments/definition.ts';
import { patched } from '../model/change.ts';
import { wholeSeconds } from '../model/dates.ts';
import { type Fields, isWithinProject } from '../model/task.ts';
import { count, nearDate } from '../model/wording.ts';
import { patchFor } from '../query/modification.ts';
import { parseModification } from '../query/modification-parser.ts';
import { orProblem, SyntaxProblem } from '../query/problem.ts';
import { sortTasks } from '../query/sort.ts';
import { newTask } from '../services/changes.ts';
import { type Invocation, UsageError } from './arguments.ts';
import { loadSources, matchingTasks, scopeOfSources } from './loading.ts';
import { print, warn } from './output.ts';
import { table } from './table.ts';

const EVERYWHERE = { paths: [], taskwarrior: true };

async function open(invocation: Invocation) {
  const name = invocation.text('env') ?? process.env.WENV;
  if (!name) throw new UsageError('this shell is in no environment; name one with --env');
  const { project } = await resolveEnvironment(name, warn);
  const loaded = await loadSources(EVERYWHERE, false);
  if (loaded.failures[0]) throw new Error(loaded.failures[0].message);
  return { project, sources: loaded.sources, scope: scopeOfSources(loaded, EVERYWHERE) };
}

export async function show(invocation: Invocation): Promise<number> {
  const { project, scope } = await open(invocation);
  const unfinished = matchingTasks('+PENDING or +WAITING', scope);
  const own = unfinished.filter(({ fields }) => isWithinProject(fields.project, project));
  const rows = sortTasks(own, [{ attribute: 'urgency', descending: true }], scope).map(({ id, fields }) => {
    const due = fields.due === undefined ? '' : nearDate(fields.due, scope.board.now);
    return [String(id ?? ''), fields.description, due];
  });
  const listed = rows.length > 0 ? [...table([['ID', 'Description', 'Due'], ...rows], [0]), ''] : [];
  print([project, '', ...listed, count(rows.length, 'task')]);
  return 0;
}

/** Adds a task to Taskwarrior, else the project's own file, else the inbox. */
export async function add(invocation: Invocation): Promise<number> {
  const { project, sources, scope } = await open(invocation);
  const source =
    sources.find(({ database }) => database) ??
    sources.find(({ content }) => content.project?.name === project) ??
    sources.at(-1);
  const base: Fields = { description: '', status: 'pending', project, entry: wholeSeconds(Date.now()) };
  const text = invocation.operands.join(' ');
  const patch = orProblem(() => patchFor(parseModification(text, 'add', scope.settings), base, scope));
  if (patch instanceof SyntaxProblem) throw new UsageError(patch.message);
  if (!patch.description || !source) throw new UsageError('expected a description');
  const task = newTask(source, patched(base, patch), scope.settings);
  const [refusal] = (await source.write([{ kind: 'create', task }])).refused ?? [];
  if (refusal) throw new Error(refusal.reason);
  print([`Added to ${project} in ${source.label}: ${patch.description}`]);
  return 0;
}
