import type { App } from '../../commands/command.ts';
import { isOpen, type LiveTask } from '../../model/live-task.ts';
import type { Task } from '../../model/task.ts';
import { compileFilter } from '../../query/filter.ts';
import { idsIn, isEmptyFilter, limitOf, mentionsStatus } from '../../query/filter-facts.ts';
import { type Filter, parseFilter } from '../../query/filter-parser.ts';
import { joinArguments } from '../../query/words.ts';
import { scopeOf, settingsIn, sourceOf } from '../../services/board.ts';
import { ALL_FINISHED } from '../../sources/source.ts';
import { contextOf, filterProblems, narrowingOf, reportsIn, userTest } from '../../state/rows.ts';
import type { State } from '../../state/state.ts';
import { UsageError } from '../arguments.ts';
import { reading } from '../loading.ts';
import { warn } from '../output.ts';
import { readFinished } from './opening.ts';

interface Match {
  readonly tasks: readonly LiveTask[];
  /** The filter gave their ids, so no other task can have been meant. */
  readonly isByIds: boolean;
}

/** What names a task in a shell: its id, or else the start of its uuid. */
export const shellId = ({ id, uuid }: Task): string => (id ? String(id) : uuid.slice(0, 8));

/** Puts the words in the filter bar. Throws if they are no filter. */
export function setFilter({ store }: App, words: readonly string[]): Filter {
  const text = joinArguments(words);
  const filter = reading(text, () => parseFilter(text, settingsIn(store.state)));
  reading(text, () => compileFilter(filter, scopeOf(store.state)));
  store.set({ filters: { ...store.state.filters, filter: text } });
  return filter;
}

const startingWith = (state: State, prefix: string): LiveTask[] =>
  scopeOf(state).board.tasks.filter(({ uuid }) => uuid.startsWith(prefix));

/** Each id and uuid must name exactly one task. */
function checkIds(state: State, filter: Filter): void {
  const { tasks } = scopeOf(state).board;
  for (const [id, last] of idsIn(filter).flatMap(({ ranges }) => ranges))
    if (id === last && !tasks.some((task) => task.id === id)) throw new Error(`No task has the id ${id}`);
  for (const prefix of idsIn(filter).flatMap(({ uuids }) => uuids)) {
    const found = startingWith(state, prefix);
    if (found.length === 1) continue;
    if (found.length === 0) throw new Error(`No task has a uuid that starts with ${prefix}`);
    for (const { uuid, fields, source } of found)
      warn(`${uuid} “${fields.description}” in ${sourceOf(state, source).label}`);
    throw new Error(`${prefix} could be any of these ${found.length} tasks. Give more of the uuid`);
  }
}

function isNamedIn(filter: Filter): (task: Task) => boolean {
  const ids = idsIn(filter);
  return ({ id = 0, uuid }) =>
    ids.some(
      ({ ranges, uuids }) =>
        ranges.some(([from, to]) => from <= id && id <= to) || uuids.some((prefix) => uuid.startsWith(prefix)),
    );
}

/** Whether the filter can match only the tasks whose ids it gives. */
function needsIds(filter: Filter): boolean {
  if (filter.kind === 'and') return filter.terms.some(needsIds);
  return 'terms' in filter ? filter.terms.every(needsIds) : filter.kind === 'ids';
}

export function noMatch(state: State, hasContext: boolean): string {
  const { filter } = state.filters;
  const context = hasContext ? contextOf(state) : undefined;
  return `${filter ? `No task matches “${filter}”` : 'There is no task to show'}${context ? ` in context ${context.name}` : ''}`;
}

/**
 * The tasks that a filter names. An id reaches any task. Other words reach only those in the context, and only the
 * open ones unless they give a status. Throws if there are none.
 */
export async function tasksNamedBy(app: App, words: readonly string[], command: string): Promise<Match> {
  const { store } = app;
  const filter = setFilter(app, words);
  if (isEmptyFilter(filter)) throw new UsageError(`${command} needs a filter, such as an id, before it`);
  const report = reportsIn(store.state).find(({ name }) => words.includes(name));
  if (report) throw new UsageError(`“${report.name}” is a report; to search for the word, write /${report.name}/`);
  // Without a report there is no order, and the first few would not be those that a list shows.
  if (Number.isFinite(limitOf(filter))) throw new UsageError(`${command} takes no limit; name the tasks by their ids`);
  const isByIds = needsIds(filter);
  const isUnread = idsIn(filter).some(({ uuids }) => uuids.some((it) => startingWith(store.state, it).length === 0));
  if (isUnread || mentionsStatus(filter)) await readFinished(app, ALL_FINISHED);
  const { state } = store;
  checkIds(state, filter);
  // A context that cannot be read lets everything through, which is harmless only in a list.
  const [problem] = filterProblems(state).filter((text) => text.startsWith('Context'));
  if (problem && !isByIds) throw new Error(problem.replace('is ignored', 'cannot be read'));
  const [isNamed, passes, hasStatus] = [isNamedIn(filter), narrowingOf(state), mentionsStatus(filter)];
  const tasks = scopeOf(state).board.tasks.filter((task) =>
    isNamed(task)
      ? userTest(state).matches(task)
      : (hasStatus || (isOpen(task) && task.status !== 'recurring')) && passes(task),
  );
  if (tasks.length === 0) throw new Error(noMatch(state, !isByIds));
  return { tasks, isByIds };
}
