import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { dayAfter, isoLocal, type Range, SECOND, startOfDay } from '../model/dates.ts';
import type { Interval } from '../model/interval.ts';
import { count } from '../model/wording.ts';
import type { Scope } from '../query/attributes.ts';
import { parsePastDate } from '../query/date-expression.ts';
import { compileFilter } from '../query/filter.ts';
import { parseFilter } from '../query/filter-parser.ts';
import { shellQuote } from '../query/task-commands.ts';
import { loadConfig } from '../system/config.ts';
import { decode } from '../system/encoding.ts';
import { formatProblem, packagePath, shortPath } from '../system/paths.ts';
import { writeWhole } from '../system/write-file.ts';
import { parseExtensionInput } from '../time/extension-input.ts';
import { timewarriorFolders, whyNoTimewarrior } from '../time/installation.ts';
import { passes, withTasks } from '../time/owners.ts';
import { hasTarget, targetTimeOf } from '../time/targets.ts';
import { Timewarrior } from '../time/timewarrior.ts';
import { GROUPINGS, type Piece, piecesOf } from '../time/totals.ts';
import { type Invocation, UsageError } from './arguments.ts';
import { loadSources, reading, scopeOfSources } from './loading.ts';
import { print, warn } from './output.ts';
import { targetOf } from './target.ts';
import { dataLines, intervalsSheet, tableLines, totalsSheet } from './time-output.ts';

const FOR_EVER: Range = { start: 0, end: Date.UTC(2100, 0) };

/** A `--to` that names a day, or its last second, takes in all of that day. */
const exclusiveEnd = (to: number): number =>
  to === startOfDay(to) || to + SECOND === dayAfter(to) ? dayAfter(to) : to;

/** The range that `--from` and `--to` give. */
function rangeOption({ text }: Invocation, now: number): Partial<Range> {
  const [start, end] = ['from', 'to'].map((name) => {
    const typed = text(name);
    const instant = typed === undefined ? undefined : parsePastDate(typed, now);
    if (typed !== undefined && instant === undefined)
      throw new UsageError(`--${name}: “${typed}” is not a date such as 2026-03-02, monday or som`);
    return instant;
  });
  const after = end === undefined ? undefined : exclusiveEnd(end);
  if (start !== undefined && after !== undefined && after <= start) throw new UsageError('--to is before --from');
  return { start, end: after };
}

/** The pieces that pass the filter, each with its tasks. */
function filtered(pieces: readonly Piece[], filter: string, scope: Scope, projects: ReadonlySet<string>): Piece[] {
  const { matches } = reading(filter, () => compileFilter(parseFilter(filter, scope.settings), scope));
  return withTasks(pieces, scope.board.tasks, projects).filter((piece) => filter === '' || passes(piece, matches));
}

/** The target so far, if the config has one. Without a first day, it counts from the first that has time. */
async function targetFor(pieces: readonly Piece[], range: Range, now: number): Promise<number | undefined> {
  const { config, problems } = await loadConfig();
  for (const problem of problems) warn(formatProblem(problem));
  const start = range.start === FOR_EVER.start ? pieces[0]?.start : range.start;
  return hasTarget(config) && start !== undefined ? targetTimeOf(pieces, { ...range, start }, config, now) : undefined;
}

export async function run(invocation: Invocation): Promise<number> {
  const now = Date.now();
  const by = invocation.text('by') ?? 'day';
  const { filter, ...wanted } = targetOf(invocation);
  const chosen = rangeOption(invocation, now);
  const piped = invocation.flag('stdin')
    ? parseExtensionInput((await decode(await buffer(process.stdin))).text)
    : undefined;
  const range = {
    start: chosen.start ?? piped?.start ?? FOR_EVER.start,
    end: chosen.end ?? piped?.end ?? FOR_EVER.end,
  };
  const needsTasks = filter !== '' || by === 'task' || by === 'interval';
  // Only the tasks can tell which tags are projects.
  const needsProjects = needsTasks || by === 'project';
  const loaded =
    piped && !needsProjects
      ? undefined
      : await loadSources({ ...wanted, taskwarrior: wanted.taskwarrior && needsProjects });
  const contents = loaded?.sources.map(({ content }) => content) ?? [];
  const names = contents.flatMap(({ tasks, project }) => [...tasks.map(({ fields }) => fields.project), project?.name]);
  const projects = new Set(names.filter((name) => name !== undefined));
  const tracked: readonly Interval[] =
    piped?.intervals ??
    (whyNoTimewarrior() ? [] : await new Timewarrior().intervals(range.start > 0 ? range : undefined));
  const logged = piped ? [] : contents.flatMap(({ project }) => project?.page?.intervals ?? []);
  const all = piecesOf(tracked, logged, range, now, projects);

  for (const failure of loaded?.failures ?? []) warn(formatProblem(failure));
  if (piped?.isOn('debug', false))
    warn(`debug: ${count(tracked.length, 'interval')}, from ${isoLocal(range.start)} up to ${isoLocal(range.end)}`);
  const pieces = loaded && needsTasks ? filtered(all, filter, scopeOfSources(loaded, wanted), projects) : all;
  const grouping = GROUPINGS.find((name) => name === by);
  const sheet = grouping ? totalsSheet(grouping, pieces) : intervalsSheet(pieces);
  const format = invocation.text('format');
  const lines =
    format === 'json' || format === 'csv'
      ? dataLines(sheet, format)
      : tableLines(sheet, pieces, {
          verbose: piped?.isOn('verbose', true) ?? true,
          colour: !process.env.NO_COLOR && (piped ? piped.isOn('color', false) : process.stdout.isTTY),
          // The target is for all work. Piped intervals lack the logs, and Timewarrior may have filtered them.
          target: piped || filter !== '' ? undefined : await targetFor(pieces, range, now),
        });
  process.stdout.write(lines.map((line) => `${line}\n`).join(''));
  return loaded?.failures.length ? 1 : 0;
}

export async function installExtension(): Promise<number> {
  const folders = timewarriorFolders();
  if (!folders || whyNoTimewarrior()) throw new Error(whyNoTimewarrior());
  const file = join(folders.extensions, 'ptui');
  const mark = '# Written by ptui time install-extension';
  if (existsSync(file) && !readFileSync(file, 'utf8').includes(mark))
    throw new Error(`${shortPath(file)} exists, and is not ptui's`);
  const command = [process.execPath, packagePath('dist', 'ptui.cjs'), 'time', '--stdin'].map(shellQuote).join(' ');
  await writeWhole(file, `#!/bin/sh\n${mark}\nexec ${command}\n`, 0o755);
  print([`Installed ${shortPath(file)}. Try: timew report ptui :week`]);
  return 0;
}
