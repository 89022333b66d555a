import { groupBy } from '../../model/collections.ts';
import { atTime, compactUtc, dayAfter, MINUTE, type Range, startOfDay } from '../../model/dates.ts';
import type { Instant } from '../../model/task.ts';
import { splitCommandLine } from '../../system/shell-words.ts';

const DAYS_TRACKED = 21;

/** When the task that is on the clock was started. */
export const startedAt = (now: Instant): Instant => now - 42 * MINUTE;

/** Today's last stretch of work before that task. Just after midnight, it is all that there has been of today. */
export function lastStint(now: Instant): Range {
  const end = startedAt(now) - 5 * MINUTE;
  return { start: Math.max(startOfDay(now), end - 50 * MINUTE), end: end > startOfDay(now) + MINUTE ? end : now };
}

/** A stretch of work on each day, up to the last stint. It begins in this hour, and is over within three and a half. */
export function stintsFrom(hour: number, now: Instant): Range[] {
  return Array.from({ length: DAYS_TRACKED + 1 }, (_, index) => {
    const start = atTime(dayAfter(now, index - DAYS_TRACKED), hour, (index * 25 + hour * 5) % 60);
    return { start, end: start + (60 + ((index * 35 + hour * 15) % 95)) * MINUTE };
  }).filter(({ end }) => end < lastStint(now).start);
}

const WORK = [
  '"Draft the offer" bakery.web client',
  '"Photograph cakes" bakery.web client',
  '"File the tax return" bakery.books',
  '"Proofread the prices" bakery.web',
  '"Clean the gutters" home',
];

/** The files of a Timewarrior database with three weeks of mornings and afternoons, and the offer under way. */
export function demoTimewarrior(now: Instant): Record<string, string> {
  const past = [...stintsFrom(8, now), ...stintsFrom(12, now)]
    .sort((a, b) => a.start - b.start)
    .map(({ start, end }, index) => ({ start, line: `- ${compactUtc(end)} # ${WORK[index % WORK.length]}` }));
  const intervals = [...past, { start: startedAt(now), line: `# ${WORK[0]}` }];
  // Timewarrior refuses to retag an interval whose tags it has not counted.
  const uses = intervals.flatMap(({ line }) => splitCommandLine(line.replace(/.*# /, '')));
  const tags = Object.fromEntries([...groupBy(uses, (tag) => tag)].map(([tag, all]) => [tag, { count: all.length }]));
  const months = groupBy(intervals, ({ start }) => new Date(start).toISOString().slice(0, 7));
  const data = [...months].map(([month, own]) => [
    `.timewarrior/data/${month}.data`,
    own.map(({ start, line }) => `inc ${compactUtc(start)} ${line}\n`).join(''),
  ]);
  return Object.fromEntries([
    ...data,
    ['.timewarrior/data/tags.data', JSON.stringify(tags)],
    ['.timewarrior/timewarrior.cfg', ''],
  ]);
}
