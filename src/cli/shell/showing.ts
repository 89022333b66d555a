import type { App } from '../../commands/command.ts';
import { scopeOf } from '../../services/board.ts';
import { listingOf } from '../../state/cursor.ts';
import { finishedNeededSince } from '../../state/finished.ts';
import { filterProblems, reportOf, reportsIn, rowsOfAllProjects } from '../../state/rows.ts';
import type { ViewName } from '../../state/view.ts';
import { formatProblem } from '../../system/paths.ts';
import { gap, muted, span } from '../../text/lines.ts';
import { taskPage } from '../../views/overlays/task-page.ts';
import { VIEWS } from '../../views/views.ts';
import { printExport } from '../export.ts';
import { print, warn } from '../output.ts';
import { noMatch, setFilter, shellId, tasksNamedBy } from './matching.ts';
import { exitCodeAfter, openShell, read, readFinished } from './opening.ts';
import { listingLines, printLines, terminalWidth } from './printing.ts';
import { type Request, sourcesIn } from './request.ts';

const NEVER_WRAPS = 1_000_000;

const wordsOf = ({ before, after, literal }: Request): string[] => [...before, ...after, ...literal];

/** The app as it would open on this view. A word that names a report picks that. */
async function openView(request: Request, name: ViewName): Promise<App> {
  const { rest, ...wanted } = sourcesIn(wordsOf(request), request);
  const app = await openShell(wanted);
  const { store } = app;
  const view = VIEWS.find((it) => it.name === name) ?? store.state.view;
  app.loader.wantFinished(finishedNeededSince({ ...store.state, view }));
  await read(app, { withUpkeep: true });
  const reports = view.ignoresReport ? [] : reportsIn(store.state).map((it) => it.name);
  const at = rest.findIndex((word) => reports.includes(word));
  setFilter(
    app,
    rest.filter((_, index) => index !== at),
  );
  store.set({ view, report: rest[at] ?? store.state.report });
  await readFinished(app, finishedNeededSince(store.state));
  const { state } = store;
  const inFiles = state.sources.flatMap(({ content }) => content.problems);
  for (const problem of [...filterProblems(state), ...inFiles.map(formatProblem)]) warn(problem);
  return app;
}

async function show(request: Request, name: ViewName): Promise<number> {
  const app = await openView(request, name);
  const { state } = app.store;
  const { tasks } = listingOf(state);
  const border = state.view.border?.(state);
  if (request.flag('json')) printExport(tasks, scopeOf(state));
  else if (tasks.length === 0) warn(noMatch(state, state.view.ignoresReport || reportOf(state).usesContext));
  else printLines(state, [...(border ? [[...border.title, gap(2), ...border.corner]] : []), ...listingLines(state)]);
  return exitCodeAfter(app);
}

export const list = (request: Request): Promise<number> => show(request, 'tasks');
export const today = (request: Request): Promise<number> => show(request, 'today');

export async function count(request: Request): Promise<number> {
  const app = await openView(request, 'tasks');
  print([String(rowsOfAllProjects(app.store.state).length)]);
  return exitCodeAfter(app);
}

export async function info(request: Request): Promise<number> {
  const { rest, ...wanted } = sourcesIn(wordsOf(request), request);
  const app = await openShell(wanted);
  await Promise.all([read(app), app.journal.load(), app.timekeeper.readHistory()]);
  const { tasks } = await tasksNamedBy(app, rest, 'info');
  const { state } = app.store;
  const width = terminalWidth() ?? NEVER_WRAPS;
  const pages = tasks.flatMap((task) => [[], [muted('ID '), span(shellId(task))], ...taskPage(state, task, width)]);
  if (request.flag('json')) printExport(tasks, scopeOf(state));
  else printLines(state, pages.slice(1));
  return exitCodeAfter(app);
}
