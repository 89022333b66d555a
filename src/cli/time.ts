import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { maximum } from '../model/collections.ts';
import { dayAfter, isoLocal, type Range, SECOND, startOfDay } from '../model/dates.ts';
import type { Interval } from '../model/interval.ts';
import { count, hoursAndMinutes } from '../model/wording.ts';
import { parsePastDate } from '../query/date-expression.ts';
import { shellQuote } from '../query/task-commands.ts';
import { decode } from '../system/encoding.ts';
import { formatProblem, packagePath, shortPath } from '../system/paths.ts';
import { writeWhole } from '../system/write-file.ts';
import { bar } from '../text/lines.ts';
import { printable, printableJson } from '../text/printable.ts';
import { parseExtensionInput } from '../time/extension-input.ts';
import { timewarriorFolders, whyNoTimewarrior } from '../time/installation.ts';
import { Timewarrior } from '../time/timewarrior.ts';
import { GROUPINGS, type Grouping, piecesOf, type Total, totalOf, totalsBy } from '../time/totals.ts';
import { type Invocation, UsageError } from './arguments.ts';
import { loadSources } from './loading.ts';
import { print, warn } from './output.ts';
import { table } from './table.ts';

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

/** A cell that a spreadsheet would run as a formula gets an apostrophe, which keeps it text. */
function csvCell(text: string): string {
  const cell = printable(/^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text);
  return /[",;]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

const secondsOf = ({ milliseconds }: Total): number => Math.round(milliseconds / SECOND);

function tableOf(
  grouping: Grouping,
  totals: readonly Total[],
  overall: Total,
  { verbose, colour }: { verbose: boolean; colour: boolean },
): string {
  const longest = maximum(totals.map(({ milliseconds }) => milliseconds));
  const row = ({ key, milliseconds, wholeDays }: Total, withBar: boolean): string[] => {
    const days = wholeDays > 0 ? `+ ${count(wholeDays, 'whole day')}` : '';
    return [key, hoursAndMinutes(milliseconds), `${withBar ? bar(milliseconds, longest, 30) : ''} ${days}`.trim()];
  };
  const rows = totals.map((total) => row(total, verbose));
  const lines = table(verbose ? [[grouping, 'time', ''], ...rows, row(overall, false)] : rows, [1]);
  const isFrame = (index: number): boolean => colour && verbose && (index === 0 || index === lines.length - 1);
  return lines.map((line, index) => (isFrame(index) ? `\x1b[1m${line}\x1b[0m\n` : `${line}\n`)).join('');
}

export async function run(invocation: Invocation): Promise<number> {
  const now = Date.now();
  const grouping = GROUPINGS.find((name) => name === invocation.text('by')) ?? 'day';
  const chosen = rangeOption(invocation, now);
  const piped = invocation.flag('stdin')
    ? parseExtensionInput((await decode(await buffer(process.stdin))).text)
    : undefined;
  const range = {
    start: chosen.start ?? piped?.start ?? FOR_EVER.start,
    end: chosen.end ?? piped?.end ?? FOR_EVER.end,
  };
  // Taskwarrior is needed only to tell which tags are projects.
  const loaded =
    piped && grouping !== 'project' ? undefined : await loadSources({ paths: [], taskwarrior: grouping === 'project' });
  const contents = loaded?.sources.map(({ content }) => content) ?? [];
  const names = contents.flatMap(({ tasks, project }) => [...tasks.map(({ fields }) => fields.project), project?.name]);
  const projects = new Set(names.filter((name) => name !== undefined));
  const tracked: readonly Interval[] =
    piped?.intervals ??
    (whyNoTimewarrior() ? [] : await new Timewarrior().intervals(range.start > 0 ? range : undefined));
  const logged = piped ? [] : contents.flatMap(({ project }) => project?.page?.intervals ?? []);
  const pieces = piecesOf(tracked, logged, range, now, projects);
  const totals = totalsBy(grouping, pieces);

  for (const failure of loaded?.failures ?? []) warn(formatProblem(failure));
  if (piped?.isOn('debug', false))
    warn(`debug: ${count(tracked.length, 'interval')}, from ${isoLocal(range.start)} up to ${isoLocal(range.end)}`);
  const format = invocation.text('format');
  const record = (total: Total) => ({ key: total.key, seconds: secondsOf(total), days: total.wholeDays || undefined });
  if (format === 'json') print([printableJson(totals.map(record))]);
  else if (format === 'csv')
    print(['key,seconds', ...totals.map((total) => `${csvCell(total.key)},${secondsOf(total)}`)]);
  else {
    const colour = !process.env.NO_COLOR && (piped ? piped.isOn('color', false) : process.stdout.isTTY);
    const verbose = piped?.isOn('verbose', true) ?? true;
    process.stdout.write(tableOf(grouping, totals, totalOf('total', pieces), { verbose, colour }));
  }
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
