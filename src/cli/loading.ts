import { boardOf } from '../model/board.ts';
import type { LiveTask } from '../model/live-task.ts';
import type { Scope } from '../query/attributes.ts';
import { compileFilter } from '../query/filter.ts';
import { limitOf } from '../query/filter-facts.ts';
import { parseFilter } from '../query/filter-parser.ts';
import { SyntaxProblem } from '../query/problem.ts';
import { settingsOf } from '../query/settings.ts';
import { findSources, taskwarriorSource, type Wanted } from '../sources/discovery.ts';
import { mergeMirrors } from '../sources/mirrors.ts';
import { ALL_FINISHED, isHidden, NO_FINISHED, problemsIn, type Source, tryLoading } from '../sources/source.ts';
import { loadConfig, workWeekOf } from '../system/config.ts';
import type { Config } from '../system/config-schema.ts';
import type { Problem } from '../system/errors.ts';
import { UsageError } from './arguments.ts';

export interface Loaded {
  readonly config: Config;
  readonly sources: readonly Source[];
  /** Sources that could not be read at all. */
  readonly failures: readonly (Problem & { readonly source: Source })[];
  readonly problems: readonly Problem[];
}

/** Reads every source once, for a subcommand. */
export async function loadSources(wanted: Wanted, withFinished = true): Promise<Loaded> {
  const { config, problems } = await loadConfig();
  const found = await findSources(wanted, config);
  const failures = await Promise.all(
    found.sources.map(async (source) => {
      source.database?.wantFinished(withFinished ? ALL_FINISHED : NO_FINISHED);
      const message = await tryLoading(source);
      return message ? [{ source, message }] : [];
    }),
  );
  const all = [...problems, ...found.problems, ...problemsIn(found.sources)];
  return { config, sources: found.sources, failures: failures.flat(), problems: all };
}

/** Taskwarrior, not yet read, if it is there. */
export async function openTaskwarrior(): Promise<Source | undefined> {
  return taskwarriorSource((await loadConfig()).config);
}

export function scopeOfSources({ sources, config }: Loaded, { paths }: Wanted): Scope {
  const database = sources.find((source) => source.database)?.content;
  const files = sources.flatMap(({ database, content }) => (database || isHidden(content, paths) ? [] : content));
  const labels = files.flatMap((file) => file.labels ?? []);
  const settings = settingsOf(database?.taskrc, labels, workWeekOf(config));
  const fileTasks = files.flatMap(({ tasks }) => tasks);
  return { settings, board: boardOf(mergeMirrors(database?.tasks, fileTasks), settings, Date.now()) };
}

/** Does work on text that the user typed. A mistake in that is bad usage, and is quoted. */
export function reading<T>(text: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof SyntaxProblem
      ? new UsageError(`${error.message} (at “${text.slice(error.start, error.end).slice(0, 80)}”)`)
      : error;
  }
}

export function matchingTasks(text: string, scope: Scope): LiveTask[] {
  return reading(text, () => {
    const filter = parseFilter(text, scope.settings);
    return scope.board.tasks.filter(compileFilter(filter, scope).matches).slice(0, limitOf(filter));
  });
}
