import { DAY, dayAfter, MINUTE } from '../../model/dates.ts';
import type { Instant } from '../../model/task.ts';
import { openEntryOf, problemsOf, textsOf } from '../../sources/egt/content.ts';
import { isOpenEntry } from '../../sources/egt/log.ts';
import { egtDuration, entryLine } from '../../sources/egt/log-writer.ts';
import { formatProblem } from '../../system/paths.ts';
import { warn } from '../output.ts';
import { documentOf, type EgtProject } from './projects.ts';

/** A log entry as egt counts it: a whole day is 24 hours, and an open entry lasts until now. */
export interface CountedEntry {
  readonly project: EgtProject;
  readonly start: Instant;
  readonly end: Instant;
  /** In milliseconds, rounded down to the minute. */
  readonly length: number;
  readonly head: string;
  readonly body: readonly string[];
}

/** In the order of the files. Whatever would make the figures wrong is said. */
export async function entriesOf(projects: readonly EgtProject[], now: Instant): Promise<CountedEntry[]> {
  const entries: CountedEntry[] = [];
  for (const project of projects) {
    const document = await documentOf(project, now);
    const running = openEntryOf(document);
    for (const problem of problemsOf(document)) warn(formatProblem(problem));
    for (const entry of document.entries.filter(({ request }) => !request)) {
      const start = entry.start ?? entry.day;
      const end = entry.start === undefined ? dayAfter(entry.day) : (entry.end ?? now);
      const length = entry.start === undefined ? DAY : Math.max(0, Math.floor((end - start) / MINUTE) * MINUTE);
      const place = { file: document.path, line: entry.first + 1 };
      const body = textsOf(document, entry.first + 1, entry.after);
      entries.push({ project, start, end, length, head: entryLine(entry), body });
      if (isOpenEntry(entry) && (entry !== running || length > DAY))
        warn(formatProblem({ ...place, message: 'This entry has no end, so it counts up to now' }));
    }
  }
  return entries;
}

/** The entries as one log, oldest first. */
export function mergedLog(entries: readonly CountedEntry[], namesProjects: boolean): string[] {
  return entries
    .toSorted((a, b) => a.start - b.start)
    .flatMap(({ project, head, body }) => [namesProjects ? `${head} [${project.name}]` : head, ...body]);
}

/** `3h 5m` within a day, and otherwise `2 days`. */
export function egtAge(span: number): string {
  const days = Math.floor(span / DAY);
  return days === 0 ? egtDuration(span) : `${days} ${days === 1 ? 'day' : 'days'}`;
}
