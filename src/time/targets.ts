import { sum } from '../model/collections.ts';
import { dayAfter, HOUR, isoDay, type Range, startOfDay, weekdayOf } from '../model/dates.ts';
import type { Instant } from '../model/task.ts';
import { type Config, WORKDAY_NAMES } from '../system/config-schema.ts';
import { type Piece, totalOf, wholeDaysIn } from './totals.ts';

export type Targets = Pick<Config, 'dailyTargetHours' | 'targetHoursByDay' | 'workdays'>;

export const hasTarget = ({ dailyTargetHours, targetHoursByDay }: Targets): boolean =>
  dailyTargetHours > 0 || Object.values(targetHoursByDay).some((hours) => hours > 0);

/** A date comes before a range, and that before a weekday. Of two ranges the one written later counts. */
function hoursOn(day: Instant, { dailyTargetHours, targetHoursByDay: hours, workdays }: Targets): number {
  const [date, weekday = 'sun'] = [isoDay(day), WORKDAY_NAMES[weekdayOf(day)]];
  const usual = hours[weekday];
  // A range of half days must not put work on its weekends.
  const isWorkday = usual === undefined ? workdays.includes(weekday) : usual > 0;
  const inRange = Object.entries(hours).findLast(([key]) => {
    const [first = '', last] = key.split('..');
    return last !== undefined && first <= date && date <= last;
  });
  return hours[date] ?? (isWorkday ? (inRange?.[1] ?? usual ?? dailyTargetHours) : 0);
}

function daysOf({ start, end }: Range): Instant[] {
  const days: Instant[] = [];
  for (let day = startOfDay(start); day < end; day = dayAfter(day)) days.push(day);
  return days;
}

/** The target of the days that have begun, or of all days without `now`. A whole day worked needs no hours. */
export function targetTimeOf(pieces: readonly Piece[], range: Range, targets: Targets, now?: Instant): number {
  const wholeDays = wholeDaysIn(pieces);
  const end = now === undefined ? range.end : Math.min(range.end, dayAfter(now));
  const days = range.start < end ? daysOf({ start: range.start, end }) : [];
  return sum(days.map((day) => (wholeDays.has(day) ? 0 : Math.round(hoursOn(day, targets) * HOUR))));
}

/** Time worked, less the target so far. */
export function balanceOf(pieces: readonly Piece[], range: Range, targets: Targets, now: Instant): number {
  return totalOf('', pieces).milliseconds - targetTimeOf(pieces, range, targets, now);
}
