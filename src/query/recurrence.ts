import { DAY } from '../model/dates.ts';
import type { Instant } from '../model/task.ts';
import { parseDuration } from './duration.ts';

// The due dates that Taskwarrior gives the instances of a recurring task.

const NAMED_MONTHS = new Map(
  Object.entries({
    monthly: 1,
    bimonthly: 2,
    quarterly: 3,
    semiannual: 6,
    annual: 12,
    yearly: 12,
    P1Y: 12,
    biannual: 24,
    biyearly: 24,
    P2Y: 24,
  }),
);

/** Only these spellings mean calendar months. Any other is a fixed length, so `1mo` is 30 days. */
function monthsIn(recur: string): number | undefined {
  const [, months, quarters, iso] = /^(?:(\d+)m|(\d+)q|P(\d+)M)$/.exec(recur) ?? [];
  return NAMED_MONTHS.get(recur) ?? (Number(months ?? iso ?? Number(quarters) * 3) || undefined);
}

function monthsLater(time: Instant, months: number): Instant {
  const date = new Date(time);
  const lastDay = new Date(date.getFullYear(), date.getMonth() + months + 1, 0).getDate();
  return date.setMonth(date.getMonth() + months, Math.min(date.getDate(), lastDay));
}

/** The due date of the next instance, given that of the previous one. */
export function nextOccurrence(due: Instant, recur: string): Instant | undefined {
  if (recur === 'weekdays') return due + ([1, 1, 1, 1, 1, 3, 2][new Date(due).getDay()] ?? 1) * DAY;
  const months = monthsIn(recur);
  if (months) return monthsLater(due, months);
  const length = parseDuration(recur) ?? 0;
  return length > 0 ? due + length : undefined;
}
