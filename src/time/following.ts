import { type Change, missingFrom, outcomeOf, sameValue } from '../model/change.ts';
import { unique } from '../model/collections.ts';
import type { Interval } from '../model/interval.ts';
import { hasOnlyTagsOf, isIntervalOf, tagsOfTask, unguarded } from './tags.ts';
import type { IntervalChange, Timewarrior } from './timewarrior.ts';

export function startsOrStops(change: Change): boolean {
  if (change.kind === 'update') return 'start' in change.after;
  return change.kind === 'remove' && change.task.fields.start !== undefined;
}

export function renamesActiveTask(change: Change): boolean {
  const { fields } = change.task;
  if (fields.start === undefined || startsOrStops(change)) return false;
  return !sameValue(tagsOfTask(fields), tagsOfTask(outcomeOf(change).fields));
}

/** The running interval is matched to its task only by its tags, so they must change when the task does. */
export async function followRenaming(
  timewarrior: Timewarrior,
  changes: readonly Change[],
  projects: ReadonlySet<string>,
): Promise<IntervalChange[]> {
  const running = await timewarrior.running();
  const change = running && changes.find(({ task }) => isIntervalOf(running, task.fields, projects));
  if (!change) return [];
  const [before, after] = [tagsOfTask(change.task.fields), tagsOfTask(outcomeOf(change).fields)];
  const kept = running.tags.filter((tag) => !missingFrom(before, after).includes(unguarded(tag)));
  const tags = unique([...kept, ...missingFrom(after, [...before, ...kept.map(unguarded)])]);
  return sameValue(tags, running.tags) ? [] : timewarrior.replace([running, { ...running, tags }]);
}

/**
 * Keeps Timewarrior in step with the starts and stops among some changes, once they are written. It looks at what is
 * running rather than assuming, so where Taskwarrior's hook has already done the work it does nothing.
 */
export function followChanges(
  timewarrior: Timewarrior,
  changes: readonly Change[],
  projects: ReadonlySet<string>,
  logsItself: (source: string) => boolean,
): Promise<IntervalChange[]> {
  const started = changes
    .map(outcomeOf)
    .findLast((task, index) => changes[index]?.kind === 'update' && task.fields.start !== undefined);
  const shouldStop = (running: Interval): boolean => {
    if (!started) return changes.some(({ task }) => isIntervalOf(running, task.fields, projects));
    const isOfNamesake =
      !hasOnlyTagsOf(running, started.fields) && changes.some(({ task }) => hasOnlyTagsOf(running, task.fields));
    return logsItself(started.source) || !isIntervalOf(running, started.fields, projects) || isOfNamesake;
  };
  const startedTags = started && !logsItself(started.source) ? tagsOfTask(started.fields) : undefined;
  return timewarrior.switchTo(shouldStop, startedTags);
}
