import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { unique } from '../model/collections.ts';
import type { Interval } from '../model/interval.ts';
import type { Fields } from '../model/task.ts';
import { run } from '../system/process.ts';
import { extensionNames } from './installation.ts';

const GUARD = '_';

export const oneLine = (text: string): string => text.replace(/\p{Cc}/gu, ' ').trim();

/** The tags that Timewarrior's own Taskwarrior hook gives a task. */
export function tagsOfTask({ description, project, tags = [] }: Fields): string[] {
  return unique([description, project ?? '', ...tags].map(oneLine)).filter(Boolean);
}

/** The original word, without the `_` that `safeTags` may have put in front. */
export const unguarded = (tag: string): string => (tag.startsWith(GUARD) ? tag.slice(GUARD.length) : tag);

/** An interval has no uuid, so it is matched by the task's description alone: the task's tags may have changed. */
export function isIntervalOf(
  { tags }: Interval,
  { description, project }: Fields,
  projects: ReadonlySet<string>,
): boolean {
  const has = (word: string): boolean => tags.includes(word) || tags.includes(GUARD + word);
  const isOfOtherProject = !has(project ?? '') && tags.some((tag) => projects.has(tag) && tag !== description);
  return has(oneLine(description)) && !(project !== undefined && isOfOtherProject);
}

/** Whether an entry of a work log lists the task. */
export function isEntryOf({ project, annotation }: Interval, fields: Fields): boolean {
  return (
    project === fields.project && annotation !== undefined && `; ${annotation}; `.includes(`; ${fields.description}; `)
  );
}

/** Tells apart two tasks that have the same description. */
export function hasOnlyTagsOf({ tags }: Interval, fields: Fields): boolean {
  const own = tagsOfTask(fields);
  return tags.length === own.length && tags.every((tag) => own.includes(tag) || own.includes(unguarded(tag)));
}

/** Tries the tags on a temporary database, because the words that Timewarrior reads as dates vary by version. */
async function surviveAsTags(tags: readonly string[]): Promise<boolean> {
  const folder = await mkdtemp(join(tmpdir(), 'ptui-'));
  try {
    const env = { TIMEWARRIORDB: folder };
    await run('timew', ['start', ...tags, ':yes'], { env });
    const stored: unknown = JSON.parse((await run('timew', ['get', 'dom.active.json', ':yes'], { env })).stdout).tags;
    return Array.isArray(stored) && tags.every((tag) => stored.includes(tag));
  } catch {
    return false;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

const verdicts = new Map<string, boolean>();

/** Timewarrior has no quoting, so a word that it would read as a date, command or hint gets a `_` in front. */
export async function safeTags(words: readonly string[]): Promise<string[]> {
  const tags = words.map(oneLine).filter(Boolean);
  // These are not tried: they would alter the trial command, or have a meaning only in the real database.
  const isRisky = (tag: string): boolean =>
    /^(rc\.|:|-)/.test(tag) || extensionNames().some((name) => name.startsWith(tag));
  const untried = tags.filter((tag) => !verdicts.has(tag) && !isRisky(tag));
  const areAllSafe = untried.length === 0 || (await surviveAsTags(untried));
  for (const tag of untried) verdicts.set(tag, areAllSafe || (untried.length > 1 && (await surviveAsTags([tag]))));
  return unique(tags.map((tag) => (verdicts.get(tag) && !isRisky(tag) ? tag : GUARD + tag)));
}
