import { dayAfter, MINUTE, SECOND } from '../../model/dates.ts';
import type { Instant } from '../../model/task.ts';
import { findProgram, isFolder } from '../../system/paths.ts';
import { run } from '../../system/process.ts';
import type { LogEntry } from './log.ts';

/** Lines for the user's own commits within the entry's span that the log does not have yet, oldest first. */
export async function commitLines(
  folder: string | undefined,
  entry: LogEntry,
  log: string,
  now: Instant,
): Promise<string[]> {
  if (folder === undefined || !isFolder(folder) || !findProgram('git')) return [];
  const git = async (...args: string[]): Promise<string> => (await run('git', ['-C', folder, ...args])).stdout;
  const email = (await git('config', 'user.email')).trim().toLowerCase();
  const from = entry.start ?? entry.day;
  // An end is written to the minute, and covers all of that minute.
  const to = entry.start === undefined ? dayAfter(entry.day) : (entry.end ?? now) + MINUTE;
  const format = '--format=%H%x09%at%x09%ae%x09%s';
  const history = await git(
    'log',
    '--reverse',
    '--no-show-signature',
    `--since=${new Date(from).toISOString()}`,
    format,
  );
  const known = [...log.matchAll(/\[git:([\da-f]{4,40})\]/g)].flatMap(([, sha]) => sha ?? []);
  return history.split('\n').flatMap((line) => {
    const [sha = '', seconds, author = '', ...subject] = line.split('\t');
    const at = Number(seconds) * SECOND;
    const isWanted =
      author.toLowerCase() === email && at >= from && at < to && !known.some((prefix) => sha.startsWith(prefix));
    return isWanted ? ` - [git:${sha.slice(0, 7)}] ${subject.join(' ').replace(/[\r\n]/g, ' ')}` : [];
  });
}
