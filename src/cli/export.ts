import type { Board } from '../model/board.ts';
import { patched } from '../model/change.ts';
import { isoDay } from '../model/dates.ts';
import { type LiveTask, stateOf } from '../model/live-task.ts';
import { field } from '../model/task.ts';
import { nameOfField } from '../model/uda-fields.ts';
import { kindOfSource, type Scope } from '../query/attributes.ts';
import { dateFieldsOf, encodeFields, type JsonObject } from '../query/task-json.ts';
import { formatProblem } from '../system/paths.ts';
import { printableJson } from '../text/printable.ts';
import type { Invocation } from './arguments.ts';
import { loadSources, matchingTasks, scopeOfSources } from './loading.ts';
import { warn } from './output.ts';
import { targetOf } from './target.ts';

/** What export adds to Taskwarrior's fields. `effort` is not among them, since a UDA of that name is the effort. */
const ADDED = new Set('source file line state milestone assignees startdate finish plannedFinish late'.split(' '));
const OF_PLANS = new Set(['milestone', 'assignees', 'startdate']);

/** A UDA with the name of an added field goes out as `uda_NAME`. */
function exportedName(key: string, { fields }: LiveTask): string {
  let name = nameOfField(key);
  if (OF_PLANS.has(key) || !ADDED.has(name)) return name;
  do name = `uda_${name}`;
  while (field(fields, name) !== undefined);
  return name;
}

function planFields(task: LiveTask, board: Board): JsonObject {
  const { finish, late } = board.forecast(task);
  const depends = board.dependencies.prerequisites(task).map(({ uuid }) => uuid);
  return {
    depends: depends.length > 0 ? depends : undefined,
    state: stateOf(task),
    milestone: task.fields.milestone === true,
    assignees: task.fields.assignees ?? [],
    finish: isoDay(finish),
    plannedFinish: isoDay(board.planned(task).finish),
    late,
  };
}

export function exported(task: LiveTask, board: Board, dateFields: ReadonlySet<string>): JsonObject {
  const fields = task.isInPlan
    ? patched(task.fields, { hold: undefined, status: task.status === 'completed' ? 'completed' : 'pending' })
    : task.fields;
  return {
    id: task.id ?? 0,
    ...encodeFields(fields, dateFields, (key) => (task.isInPlan ? key : exportedName(key, task))),
    uuid: task.uuid,
    urgency: Number(task.urgency.toPrecision(6)),
    source: kindOfSource(task.source),
    ...task.location,
    ...(task.isInPlan ? planFields(task, board) : {}),
  };
}

export function printExport(tasks: readonly LiveTask[], { board, settings }: Scope): void {
  const dateFields = dateFieldsOf(settings.taskrc);
  const lines = tasks.map((task) => printableJson(exported(task, board, dateFields)));
  process.stdout.write(lines.length > 0 ? `[\n${lines.join(',\n')}\n]\n` : '[]\n');
}

export async function run(invocation: Invocation): Promise<number> {
  const target = targetOf(invocation);
  const loaded = await loadSources(target);
  for (const problem of [...loaded.failures, ...loaded.problems]) warn(formatProblem(problem));
  const scope = scopeOfSources(loaded, target);
  printExport(matchingTasks(target.filter, scope), scope);
  return loaded.failures.length > 0 ? 1 : 0;
}
