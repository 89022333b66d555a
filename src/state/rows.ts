import type { LiveTask } from '../model/live-task.ts';
import { isWithinProject } from '../model/task.ts';
import type { TaskTest } from '../model/virtual-tags.ts';
import type { Scope } from '../query/attributes.ts';
import { type CompiledFilter, compileFilter, usablePart } from '../query/filter.ts';
import { admitsFinished, limitOf, mentionsStatus, requiredTerms, withoutStatus } from '../query/filter-facts.ts';
import { EVERYTHING, type Filter, parseFilter, parseTaskrcFilter } from '../query/filter-parser.ts';
import { orProblem, SyntaxProblem } from '../query/problem.ts';
import { chooseReport, reportsOf } from '../query/report.ts';
import { contextNamed, type Settings, type TaskContext } from '../query/settings.ts';
import { type SortKey, sortTasks } from '../query/sort.ts';
import { scopeOf, settingsIn } from '../services/board.ts';
import { dropdownOptions } from './dropdowns.ts';
import { DROPDOWNS, derive, type Filters, NO_FILTERS, type State } from './state.ts';

// From the board to the rows: report and context, sort, then filter bar, tags and project. Each stage is memoised,
// so a keystroke in the filter bar never sorts and a cursor move never filters.

export const reportsIn = derive(
  (state) => [settingsIn(state), state.config.reportFilters],
  ({ taskrc }, filters) => reportsOf(taskrc).map((it) => ({ ...it, filter: filters[it.name] ?? it.filter })),
);

export const reportOf = derive(
  (state) => [reportsIn(state), state.report, settingsIn(state)],
  (reports, name, { taskrc }) => chooseReport(reports, name, taskrc),
);

export function contextOf(state: State): TaskContext | undefined {
  return contextNamed(settingsIn(state), state.context);
}

interface Parsed {
  readonly filter: Filter;
  readonly problem?: string;
}

/** A filter that cannot be read lets everything through and says so: an error must never look like an empty list. */
function parseOrPass(text: string, settings: Settings): Parsed {
  const filter = orProblem(() => parseFilter(text, settings));
  return filter instanceof SyntaxProblem
    ? { filter: EVERYTHING, problem: `The filter is ignored: ${filter.message}` }
    : { filter };
}

function compileOrPass({ filter, problem }: Parsed, scope: Scope): CompiledFilter & { problem?: string } {
  const compiled = orProblem(() => compileFilter(filter, scope, true));
  if (!(compiled instanceof SyntaxProblem)) return { ...compiled, problem };
  return { matches: () => true, patterns: [], problem: `The filter is ignored: ${compiled.message}` };
}

/** A taskrc's filter loses only the terms that cannot be obeyed. */
function compileUsable(whole: Filter, owner: string, scope: Scope): CompiledFilter & { problem?: string } {
  const { filter, problems } = usablePart(whole, scope);
  const ignored = requiredTerms(filter).length > 0 ? 'partly ignored' : 'ignored';
  const problem = problems[0] && `${owner} is ${ignored}: ${problems.map(({ message }) => message).join('; ')}`;
  return { ...compileFilter(filter, scope), problem };
}

export const dropdownsOf = ({ view, filters }: State): Filters['dropdowns'] =>
  (view.ignoresDropdowns ? NO_FILTERS : filters).dropdowns;

const userFilter = derive(
  (state) => [state.filters.filter, dropdownsOf(state), settingsIn(state)],
  (text, dropdowns, settings): Parsed => {
    const chosen = DROPDOWNS.map(
      (dropdown) => dropdownOptions(dropdown, settings).get(dropdowns[dropdown] ?? '') ?? '',
    );
    const parts = [text, ...chosen].map((part) => parseOrPass(part, settings));
    return { filter: { kind: 'and', terms: parts.map(({ filter }) => filter) }, problem: parts[0]?.problem };
  },
);

/** A status in the filter bar takes the place of the report's. */
const reportFilter = derive(
  (state) => [reportOf(state), settingsIn(state), state.view.showsEveryStatus || hasOwnStatus(state)],
  (report, settings, overridesStatus): Filter => {
    const terms = [report.filter, report.defaultFilter ?? ''].map((text) => parseTaskrcFilter(text, settings));
    return overridesStatus ? withoutStatus({ kind: 'and', terms }) : { kind: 'and', terms };
  },
);

export const contextTest = derive(
  (state) => [contextOf(state), scopeOf(state)],
  (context, scope) =>
    compileUsable(parseTaskrcFilter(context?.read ?? '', scope.settings), `Context ${context?.name}`, scope),
);

const baseTests = derive(
  (state) => [reportFilter(state), reportOf(state), contextTest(state), scopeOf(state)],
  (filter, report, ofContext, scope) => [
    compileUsable(filter, `The filter of report ${report.name}`, scope),
    ...(report.usesContext ? [ofContext] : []),
  ],
);

export const userTest = derive(
  (state) => [userFilter(state), scopeOf(state)],
  (parsed, scope) => compileOrPass(parsed, scope),
);

export const filtersTest = derive(
  (state) => [userTest(state), state.filters.project, state.filters.tags],
  ({ matches }, project, tags): TaskTest =>
    (task) =>
      matches(task) &&
      tags.every((tag) => task.fields.tags?.includes(tag)) &&
      (project === undefined || isWithinProject(task.fields.project, project)),
);

/** The context and the filters, without the report. */
export const narrowingOf = derive(
  (state) => [contextTest(state), filtersTest(state)],
  ({ matches }, passesFilters): TaskTest =>
    (task) =>
      matches(task) && passesFilters(task),
);

/** The filters find no row, though tasks of another status may match. */
export const findsNothing = (state: State): boolean =>
  isFiltered(state) && !hasOwnStatus(state) && rowsOf(state).length === 0;

export function filterProblems(state: State): string[] {
  return [...baseTests(state), userTest(state)].flatMap(({ problem }) => problem ?? []);
}

export const needsFinished = derive(
  (state) => [reportFilter(state), userFilter(state)],
  (report, user) => admitsFinished(report) && admitsFinished(user.filter),
);

const hasOwnStatus = derive(
  (state) => [userFilter(state)],
  ({ filter }) => mentionsStatus(filter),
);

/** A task whose completion or deletion is only staged is filtered as pending, so that it keeps its row. */
const passing = (tasks: readonly LiveTask[], test: TaskTest): LiveTask[] =>
  tasks.filter((task) => test(task.staged === 'finished' ? { ...task, status: 'pending' } : task));

export const sortOf = (state: State): readonly SortKey[] => state.sort ?? reportOf(state).sort;

/** What the report and the context let through, in order. */
export const reportRows = derive(
  (state) => [scopeOf(state), baseTests(state), sortOf(state)],
  (scope, tests, keys) => {
    const kept = passing(scope.board.tasks, (task) => tests.every(({ matches }) => matches(task)));
    return sortTasks(kept, keys, scope);
  },
);

/** The rows of all projects, which is what the project tree counts. */
export const rowsOfAllProjects = derive(
  (state) => [reportRows(state), userTest(state), state.filters.tags],
  (tasks, { matches }, tags) => {
    const hasTags = ({ fields }: LiveTask): boolean => tags.every((tag) => fields.tags?.includes(tag));
    const kept = passing(tasks, tags.length === 0 ? matches : (task) => matches(task) && hasTags(task));
    // Returning the same array lets the counts that were cached for it be reused.
    return kept.length === tasks.length ? tasks : kept;
  },
);

export const rowsOf = derive(
  (state) => [rowsOfAllProjects(state), state.filters.project, reportFilter(state), userFilter(state)],
  (tasks, project, report, user): readonly LiveTask[] => {
    const limit = limitOf({ kind: 'and', terms: [report, user.filter] });
    const kept = project === undefined ? tasks : tasks.filter(({ fields }) => isWithinProject(fields.project, project));
    return kept.length > limit ? kept.slice(0, limit) : kept;
  },
);

/** Whether a task that is not on the board would be among the rows. */
export const rowTest = derive(
  (state) => [baseTests(state), filtersTest(state)],
  (base, passesFilters): TaskTest =>
    (task) =>
      base.every(({ matches }) => matches(task)) && passesFilters(task),
);

export function isFiltered(state: State): boolean {
  const { filter, project, tags } = state.filters;
  return filter !== '' || project !== undefined || tags.length > 0 || Object.values(dropdownsOf(state)).some(Boolean);
}
