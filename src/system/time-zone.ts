import { readFileSync, realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Problem } from './errors.ts';
import { parseZoneRule, type ZoneRule } from './zone-rule.ts';

// Node knows zones only by name, and takes any other TZ for UTC. The C library, and so `task`, also reads rules and
// files. For those, this process takes the name of a zone that keeps the same time.

const YEARS = 10;
const LARGEST_FILE = 100_000;
/** Tried first, which for most rules saves a search through all zones. */
const LIKELY = ['Europe/Berlin', 'Europe/London', 'Europe/Helsinki', 'America/New_York', 'America/Los_Angeles'];

let replaced: { readonly TZ: string; readonly problem?: string } | undefined;

const isOrdinary = (zone: string): boolean => /^(UTC|:?[A-Z][a-z]+(\/[A-Z][\w+-]+)+)?$/.test(zone);
const pathOf = (zone: string): string => resolve(process.env.TZDIR || '/usr/share/zoneinfo', zone.replace(/^:/, ''));

/** A compiled zone ends in a line with the rule that holds from its last listed change on. */
function zoneFile(zone: string): { name?: string; rule: string } | undefined {
  try {
    const path = realpathSync(pathOf(zone));
    const stats = statSync(path);
    const text = stats.isFile() && stats.size < LARGEST_FILE ? readFileSync(path, 'latin1') : '';
    if (!text.startsWith('TZif')) return undefined;
    return { name: /\/zoneinfo[^/]*\/(?:posix\/|right\/)?(.+)$/.exec(path)?.[1], rule: text.split('\n').at(-2) ?? '' };
  } catch {
    return undefined;
  }
}

/** Both sides of each change, and a day in each month. */
function probesOf(rule: ZoneRule, firstYear: number): number[] {
  return Array.from({ length: YEARS }, (_, index) => firstYear + index).flatMap((year) => [
    ...rule.changesIn(year).flatMap((change) => [change - 1000, change]),
    ...Array.from({ length: 12 }, (_, month) => Date.UTC(year, month, 15)),
  ]);
}

function* candidates(offset: number): Generator<string> {
  const hours = Math.round(offset / 3_600_000);
  // The signs in these names are the other way round.
  yield `Etc/GMT${hours > 0 ? '-' : '+'}${Math.abs(hours)}`;
  yield* LIKELY;
  yield* Intl.supportedValuesOf('timeZone');
}

/** Moves this process to the zone that is nearest to the rule, and gives whether it agrees from this year on. */
function enterZoneLike(rule: ZoneRule, name: string | undefined, now: number): boolean {
  const year = new Date(now).getUTCFullYear();
  const [past, future] = [probesOf(rule, year - YEARS), probesOf(rule, year)];
  const agreesAt = (instant: number): boolean =>
    new Date(instant).getTimezoneOffset() * -60_000 === rule.offsetAt(instant);
  process.env.TZ = name ?? 'UTC';
  // A file's past is its own, and not that of its rule.
  if (name && agreesAt(now)) return true;
  let best = { zone: '', score: -1, agrees: false };
  for (const zone of candidates(rule.offsetAt(now))) {
    process.env.TZ = zone;
    const [ahead, behind] = agreesAt(now) ? [future, past].map((probes) => probes.filter(agreesAt).length) : [];
    const score = (ahead ?? 0) * (past.length + 1) + (behind ?? 0);
    if (score > best.score) best = { zone, score, agrees: ahead === future.length };
    if (ahead === future.length && behind === past.length) break;
  }
  process.env.TZ = best.zone;
  return best.agrees;
}

/** Makes `Date` keep the time that TZ means to the C library. */
export function adoptTimeZone(now = Date.now()): void {
  const { TZ = '' } = process.env;
  replaced = undefined;
  if (isOrdinary(TZ)) return;
  const file = zoneFile(TZ);
  // What is neither a file nor a rule is UTC to the C library.
  const rule = parseZoneRule(file?.rule ?? TZ.replace(/^:/, ''));
  if (!rule) process.env.TZ = file?.name ?? 'UTC';
  const agrees = rule ? enterZoneLike(rule, file?.name, now) : !file || file.name !== undefined;
  const problem = `TZ=${TZ} matches no zone that ptui knows. It uses ${process.env.TZ}, so times can differ from task's`;
  replaced = { TZ, problem: agrees ? undefined : problem };
}

export const timeZoneProblems = (): Problem[] => (replaced?.problem ? [{ message: replaced.problem }] : []);

/** What other programs need in their environment to get the user's own value. */
export const ownTimeZone = (): { TZ?: string } => (replaced ? { TZ: replaced.TZ } : {});

/** Changes when the zone does, and is the same before and after `adoptTimeZone`. */
export function timeZoneKey(): unknown[] {
  const zone = replaced?.TZ ?? process.env.TZ;
  return [zone, isOrdinary(zone ?? '') ? new Date().getTimezoneOffset() : zoneFile(zone ?? '')];
}
