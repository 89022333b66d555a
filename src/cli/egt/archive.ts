import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { localDate, periodOf } from '../../model/dates.ts';
import type { Instant } from '../../model/task.ts';
import { archiveProject } from '../../sources/egt/archive.ts';
import { reasonOf } from '../../system/errors.ts';
import { splitLines } from '../../system/lines.ts';
import { expandPath, formatProblem, realPath, shortPath } from '../../system/paths.ts';
import { type Invocation, UsageError } from '../arguments.ts';
import { print, warn } from '../output.ts';
import { printText } from './printing.ts';
import { type EgtProject, forEachProject } from './projects.ts';
import { withProjects } from './selecting.ts';

/** The start of the first month that stays. */
function cutoffOf({ text, operands }: Invocation, now: Instant): Instant {
  // This would be taken for a tag, and more would be archived than was meant.
  const joined = operands.find((word) => /^-s?m(\d|$)/.test(word));
  if (joined) throw new UsageError(`“${joined}” is not an option; write -m YYYY-MM`);
  const typed = text('month');
  if (typed === undefined) return periodOf('month', now).start;
  const [, year, month] = /^(\d{4})-(0?[1-9]|1[0-2])$/.exec(typed) ?? [];
  const start = year === undefined ? undefined : localDate(Number(year), Number(month), 1);
  if (start === undefined) throw new UsageError(`--month: “${typed}” is not a month such as 2026-03`);
  return periodOf('month', start).end;
}

const hasArchiveDir = ({ page }: EgtProject): boolean => page.header.some(([name]) => /^archive-dir$/i.test(name));

/** The report may replace an earlier one, but never a project or an archive. */
function checkReport(file: string): void {
  if (existsSync(file) && [file, realPath(file)].some((path) => /\.egt$/i.test(path)))
    throw new Error(`${shortPath(file)} is an egt file, so the report is not written over it`);
}

async function writeReport(file: string, lines: readonly string[]): Promise<void> {
  checkReport(file);
  await writeFile(file, lines.map((line) => `${line}\n`).join('')).catch((error) => {
    throw new Error(`Cannot write ${shortPath(file)}: ${reasonOf(error)}`);
  });
}

export function archive(invocation: Invocation): Promise<number> {
  const now = Date.now();
  const [removes, isSingle] = [invocation.flag('remove-old'), invocation.flag('singlefile')];
  const options = { cutoff: cutoffOf(invocation, now), removes, isSingle, now };
  const output = invocation.text('output');
  if (output !== undefined) checkReport(expandPath(output));
  return withProjects(invocation, async (projects) => {
    const report: string[][] = [];
    let isWhole = true;
    const isComplete = await forEachProject(projects, async (project) => {
      const { name, page } = project;
      if (project.archived) return warn(`${name} is skipped: it is archived already`);
      if (!hasArchiveDir(project)) return warn(`${name} is skipped: it has no Archive-Dir header`);
      const { written, earlier, problems } = await archiveProject(page.file, name, options);
      const lines = written.flatMap(({ text }) => splitLines(text).map((line) => line.text));
      if (output === undefined) printText(lines);
      report.push(lines);
      print(earlier.map((path) => `Archived ${name} earlier: ${path}`));
      print(written.map(({ path }) => `Archived ${name}: ${path}`));
      if (written.length + earlier.length + problems.length === 0) print([`${name} has nothing to archive`]);
      for (const problem of problems) warn(formatProblem(problem));
      isWhole &&= problems.length === 0;
    });
    if (output !== undefined && report.flat().length > 0) await writeReport(expandPath(output), report.flat());
    return isComplete && isWhole && projects.some(hasArchiveDir);
  });
}
