import { addedLines } from '../../sources/egt/annotate.ts';
import { numberOf } from '../../sources/egt/body.ts';
import { textsOf } from '../../sources/egt/content.ts';
import { factsOf } from '../../sources/egt/document.ts';
import { styleOf } from '../../sources/egt/log-style.ts';
import { entryLine } from '../../sources/egt/log-writer.ts';
import { syncTaskLines } from '../../sources/egt/task-lines.ts';
import type { Source } from '../../sources/source.ts';
import { readBytes } from '../../system/text-file.ts';
import { printable } from '../../text/printable.ts';
import { type Invocation, UsageError } from '../arguments.ts';
import { openTaskwarrior } from '../loading.ts';
import { entriesOf, mergedLog } from './entries.ts';
import { documentOf, type EgtProject, forEachProject } from './projects.ts';
import { withProjects } from './selecting.ts';

/** Prints lines of a user's file. Unlike `print`, it keeps their tabs. */
export function printText(lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${line.split('\t').map(printable).join('\t')}\n`).join(''));
}

export function printLog(invocation: Invocation): Promise<number> {
  return withProjects(invocation, async (projects) =>
    printText(mergedLog(await entriesOf(projects, Date.now()), projects.length > 1)),
  );
}

async function currentLines(project: EgtProject, taskwarrior: Source | undefined): Promise<string[]> {
  const now = Date.now();
  const document = await documentOf(project, now);
  // Syncing a line that has no number yet would create its task.
  const known = { ...document, items: document.items.filter((item) => numberOf(item) !== undefined) };
  const synced =
    taskwarrior && !project.archived ? await syncTaskLines(known, factsOf(document, now), taskwarrior, now) : undefined;
  const heads = new Map(document.entries.flatMap((entry) => (entry.request ? [] : [[entry.first, entryLine(entry)]])));
  const lines = textsOf(document, 0).map((text, index) => heads.get(index) ?? synced?.lines.get(index) ?? text);
  const added = synced ? addedLines(synced, styleOf(document)) : [];
  return [...lines.slice(0, document.bodyStart), ...added, ...lines.slice(document.bodyStart)].flat();
}

async function printRaw(project: EgtProject): Promise<void> {
  if (process.stdout.isTTY) printText(textsOf(await documentOf(project, Date.now()), 0));
  else process.stdout.write((await readBytes(project.page.file)).bytes);
}

export async function cat(invocation: Invocation): Promise<number> {
  if (invocation.flag('raw') && invocation.flag('log')) throw new UsageError('give --raw or --log, not both');
  if (invocation.flag('log')) return printLog(invocation);
  if (invocation.flag('raw')) return withProjects(invocation, (projects) => forEachProject(projects, printRaw));
  const taskwarrior = await openTaskwarrior();
  return withProjects(invocation, (projects) =>
    forEachProject(projects, async (project) => printText(await currentLines(project, taskwarrior))),
  );
}
