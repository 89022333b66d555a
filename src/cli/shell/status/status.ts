import { dirname } from 'node:path';
import type { App } from '../../../commands/command.ts';
import { MINUTE } from '../../../model/dates.ts';
import { usablePart } from '../../../query/filter.ts';
import { parseTaskrcFilter } from '../../../query/filter-parser.ts';
import { dateFieldsOf } from '../../../query/task-json.ts';
import { scopeOf } from '../../../services/board.ts';
import { runningOf } from '../../../services/running.ts';
import { findSources, type Wanted } from '../../../sources/discovery.ts';
import { egtConfigFiles } from '../../../sources/egt/file-names.ts';
import { knownProjectFiles } from '../../../sources/egt/state.ts';
import { nearbyFolders, projectFilesIn } from '../../../sources/nearby.ts';
import { tryLoading } from '../../../sources/source.ts';
import { contextOf, contextTest, narrowingOf } from '../../../state/rows.ts';
import type { State } from '../../../state/state.ts';
import { countsOfToday } from '../../../state/today.ts';
import { configFile, loadConfig } from '../../../system/config.ts';
import { reasonOf } from '../../../system/errors.ts';
import { type Inputs, withContents } from '../../../system/file-cache.ts';
import { dataPath, expandPath, formatProblem } from '../../../system/paths.ts';
import { timewarriorFolders } from '../../../time/installation.ts';
import { UsageError } from '../../arguments.ts';
import { exported } from '../../export.ts';
import { warn } from '../../output.ts';
import { setFilter } from '../matching.ts';
import { shellOn } from '../opening.ts';
import { type Request, sourcesIn } from '../request.ts';
import { expiryOf } from './expiry.ts';
import { statusCache } from './kept.ts';
import { lineOf, type Status, templateProblem } from './line.ts';

function timewarriorFiles(): string[] {
  const data = timewarriorFolders()?.data;
  return data ? withContents(data) : [];
}

/** Reads every source and the clock, and writes nothing. */
async function peek({ store, loader, timekeeper }: App): Promise<{ inputs: Inputs[]; failures: string[] }> {
  const inputs: Inputs[] = [];
  const reads = store.state.sources.map(({ source }) =>
    source.database
      ? source.database.peek().then(
          (own) => void inputs.push(own),
          (error) => `${source.label}: ${reasonOf(error)}`,
        )
      : tryLoading(source),
  );
  // Where no time was ever tracked, `timew` would set up its database.
  const hasTracked = timewarriorFiles().some((file) => /\d-\d\d\.data$/.test(file));
  const [failures] = await Promise.all([Promise.all(reads), hasTracked && timekeeper.refresh()]);
  store.set({ sources: loader.current() });
  return { inputs, failures: [...failures, store.state.time.failure].filter((it) => it !== undefined) };
}

/** Besides the database's, and besides the key of the cache. */
async function pathsOf({ sources, config }: State, wanted: Wanted): Promise<string[]> {
  const known = await knownProjectFiles().catch(() => []);
  return [
    configFile(),
    ...egtConfigFiles(),
    ...wanted.paths,
    ...config.paths.map((path) => expandPath(path, dirname(configFile()))),
    ...known,
    ...known.map((path) => expandPath(path)),
    ...withContents(dataPath('egt')),
    ...sources.flatMap(({ source }) => source.path ?? []),
    ...timewarriorFiles(),
    '/etc/localtime',
  ];
}

function factsOf(state: State): Omit<Status, 'isJson'> {
  const { board, settings } = scopeOf(state);
  const [passes, running] = [narrowingOf(state), runningOf(state)];
  return {
    ...countsOfToday(state),
    pending: board.tasks.filter((task) => task.status === 'pending' && passes(task)).length,
    running: running && {
      text: running.text,
      project: running.task?.fields.project,
      since: running.since,
      task: running.task && exported(running.task, board, dateFieldsOf(settings.taskrc)),
    },
  };
}

export async function status(request: Request): Promise<number> {
  const [template, isJson] = [request.text('format'), request.flag('json')];
  const mistake = template !== undefined && (isJson ? 'it cannot go with --json' : templateProblem(template));
  if (mistake) throw new UsageError(`--format: ${mistake}`);
  const startedAt = Date.now();
  const args = process.argv.slice(2);
  const [cache, nearby] = [statusCache(args), nearbyFolders().flatMap(projectFilesIn)];
  const { rest, ...wanted } = sourcesIn([...request.before, ...request.after, ...request.literal], request);
  const { config, problems } = await loadConfig();
  const found = await findSources(wanted, config);
  const app = shellOn(config, found, wanted);
  const { inputs, failures } = await peek(app);
  const filter = setFilter(app, rest);
  const { state } = app.store;
  const scope = scopeOf(state);
  const context = usablePart(parseTaskrcFilter(contextOf(state)?.read ?? '', scope.settings), scope).filter;
  const warnings = [...[...problems, ...found.problems].map(formatProblem), ...failures];
  const { problem } = contextTest(state);
  if (problem) warnings.push(problem);
  for (const warning of warnings) warn(warning);
  const answer: Status = { ...factsOf(state), isJson, template };
  const expiry = expiryOf(scope, [filter, context]);
  // The JSON has the task's urgency, which creeps up all the time.
  const until = isJson && answer.running?.task ? Math.min(expiry, state.now + MINUTE) : expiry;
  const paths = [...nearby, ...(await pathsOf(state, wanted)), ...inputs.flatMap((it) => it.paths)];
  const variables = inputs.flatMap((it) => it.variables ?? []);
  // The cache gives no warnings, so a status that has some is worked out each time.
  if (warnings.length === 0) cache.write(answer, { paths, variables }, startedAt, until);
  process.stdout.write(`${lineOf(answer, Date.now())}\n`);
  return Number(failures.length > 0);
}
