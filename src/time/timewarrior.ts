import { setTimeout } from 'node:timers/promises';
import { missingFrom, sameValue } from '../model/change.ts';
import { unique } from '../model/collections.ts';
import { compactUtc, isWithin, type Range, SECOND, wholeSeconds } from '../model/dates.ts';
import type { Interval } from '../model/interval.ts';
import type { Instant } from '../model/task.ts';
import { reasonOf } from '../system/errors.ts';
import { output, type RunResult, runForPane } from '../system/process.ts';
import { serial } from '../system/serial.ts';
import { escapeControls, parseInterval, type Tracked } from './interval-json.ts';
import { safeTags } from './tags.ts';

async function timew(...args: string[]): Promise<string> {
  try {
    return await output('timew', [...args, ':yes']);
  } catch (error) {
    // Timewarrior's message advises a command-line hint, which the user cannot give from ptui.
    throw /cannot overlap/.test(reasonOf(error)) ? new Error('That would overlap another interval') : error;
  }
}

const rangeArguments = (range: Range | undefined): string[] =>
  range ? [compactUtc(range.start), '-', compactUtc(range.end)] : [];

/** When Timewarrior has to rebuild its list of tags, it says so before its answer. */
function parsed<T>(text: string, read: (json: unknown) => T): T {
  try {
    return read(JSON.parse(escapeControls(text.slice(Math.max(0, text.search(/^[[{]/m))))));
  } catch (error) {
    throw new Error(`timew printed something other than intervals: ${reasonOf(error)}`);
  }
}

/** Intervals that overlap the range, whole. */
async function intervalsIn(range?: Range): Promise<Tracked[]> {
  return parsed(await timew('export', ...rangeArguments(range)), (json) =>
    (Array.isArray(json) ? json : [json]).map(parseInterval),
  );
}

async function runningInterval(): Promise<Tracked | undefined> {
  if (/(^|\n)0\s*$/.test(await timew('get', 'dom.active'))) return undefined;
  return parsed(await timew('get', 'dom.active.json'), parseInterval);
}

async function storedAt(start: number): Promise<Tracked | undefined> {
  return (await intervalsIn({ start, end: start + SECOND })).find((interval) => interval.start === start);
}

async function add({ start, end, tags, annotation }: Interval): Promise<void> {
  // `timew start` would stop the interval that is running.
  if (end === undefined && (await runningInterval())) throw new Error('Another interval is running');
  await (end === undefined
    ? timew('start', compactUtc(start), ...tags)
    : timew('track', compactUtc(start), '-', compactUtc(end), ...tags));
  if (annotation) await timew('annotate', `@${(await storedAt(start))?.id}`, ...(await safeTags([annotation])));
}

/** In place wherever Timewarrior can do that, so that a failure halfway loses nothing. */
async function change(before: Tracked, after: Interval): Promise<void> {
  const id = `@${before.id}`;
  if (before.end !== undefined && after.end === undefined) {
    if (before.id !== 1) throw new Error('Later time has been tracked since');
    await timew('delete', id);
    await add(after).catch((error) => add(before).then(() => Promise.reject(error)));
    return;
  }
  if (before.end === undefined && after.end !== undefined) await timew('stop', compactUtc(after.end));
  else if (after.end !== undefined && after.end !== before.end) await timew('modify', 'end', id, compactUtc(after.end));
  if (after.start !== before.start) await timew('modify', 'start', id, compactUtc(after.start));
  const [gained, lost] = [missingFrom(after.tags, before.tags), missingFrom(before.tags, after.tags)];
  if (gained.length > 0) await timew('tag', id, ...gained);
  if (lost.length > 0) await timew('untag', id, ...lost);
}

/** An interval as it was and as it is. Without the first it is new; without the second it is deleted. */
export type IntervalChange = readonly [before: Interval | undefined, after: Interval | undefined];

const isSame = (a: Interval, b: Interval): boolean =>
  a.end === b.end && sameValue(a.tags, b.tags) && sameValue(a.annotation, b.annotation);

async function replace([before, wanted]: IntervalChange): Promise<IntervalChange[]> {
  const stored = before && (await storedAt(before.start));
  if (before && !(stored && isSame(stored, before))) {
    throw new Error('The interval was changed elsewhere, and that change is kept');
  }
  const gained = missingFrom(wanted?.tags, stored?.tags);
  const after = wanted && {
    ...wanted,
    tags: unique([...missingFrom(wanted.tags, gained), ...(await safeTags(gained))]),
  };
  if (stored && after) await change(stored, after);
  else if (stored) await timew('delete', `@${stored.id}`);
  else if (after) await add(after);
  if (stored || after?.end === undefined) return [[stored, after && (await storedAt(after.start))]];
  const range = { start: after.start, end: after.end };
  // Timewarrior's exclusions may have cut a new one into pieces.
  const pieces = (await intervalsIn(range)).filter(({ start }) => isWithin(start, range));
  return pieces.map((piece) => [undefined, piece]);
}

/** Exclusions split a running interval. During an exclusion no piece is open, and the stop cannot be undone. */
async function stop(running: Interval, now: Instant): Promise<IntervalChange[]> {
  const open = (await intervalsIn({ start: running.start, end: now + SECOND })).find(({ end }) => end === undefined);
  if (open) return replace([open, { ...open, end: now }]);
  await timew('stop');
  return [];
}

/** Runs the `timew` binary, one call at a time. */
export class Timewarrior {
  readonly #queue = serial();

  intervals(range?: Range): Promise<Tracked[]> {
    return this.#queue(() => intervalsIn(range));
  }

  running(): Promise<Tracked | undefined> {
    return this.#queue(runningInterval);
  }

  /** Whether the change has been made. */
  holds([before, after]: IntervalChange): Promise<boolean> {
    return this.#queue(async () => {
      const stored = await storedAt((after ?? before)?.start ?? 0);
      return after ? stored !== undefined && isSame(stored, after) : stored === undefined;
    });
  }

  /** Gives the change as it reads back. Refuses if the interval is no longer as it was. */
  replace(wanted: IntervalChange): Promise<IntervalChange[]> {
    return this.#queue(() => replace(wanted));
  }

  /** Stops the running interval if `shouldStop` says so, and then starts one with these tags if none is running. */
  switchTo(shouldStop: (running: Interval) => boolean, tags?: readonly string[]): Promise<IntervalChange[]> {
    return this.#queue(async () => {
      const running = await runningInterval();
      if (running && !shouldStop(running)) return [];
      // An interval cannot end in the second in which it began.
      if (running) await setTimeout(Math.max(0, Math.min(SECOND, running.start + SECOND - Date.now() + 5)));
      const now = wholeSeconds(Date.now());
      const stopped = running ? await stop(running, now) : [];
      return [...stopped, ...(tags ? await replace([undefined, { start: now, tags }]) : [])];
    });
  }

  /** Not queued, since an extension may take as long as it likes. */
  async report(name: string, range: Range, tags: readonly string[], signal: AbortSignal): Promise<RunResult> {
    const args = ['report', name, ...rangeArguments(range), ...(await safeTags(tags)), ':yes', ':color'];
    return runForPane('timew', args, signal);
  }
}
