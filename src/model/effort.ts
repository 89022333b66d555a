import { field, type Location, type Patch, type Task, type Value } from './task.ts';
import type { WorkWeek } from './work-clock.ts';

/** Minutes of work in `4d3h2m` (any order, a day being a working day) or in an ISO duration such as `PT90M`. */
export function effortMinutes(effort: Value | undefined, hoursPerDay: number): number | undefined {
  if (typeof effort !== 'string' || effort.length > 40) return undefined;
  const text = /^P(\d+D)?(T.+)?$/.test(effort) ? effort.replace(/[PT]|\d+S/g, '') : effort;
  if (!/^(\d{1,6}[dhm])+$/i.test(text)) return undefined;
  let minutes = 0;
  for (const [, amount, unit] of text.toLowerCase().matchAll(/(\d+)([dhm])/g)) {
    minutes += Number(amount) * (unit === 'd' ? hoursPerDay * 60 : unit === 'h' ? 60 : 1);
  }
  return minutes;
}

/** A task's effort, wherever its source keeps that. A plain number is hours. */
export function effortOf(
  { fields, location }: { fields: Patch; location?: Location },
  { effortUda }: WorkWeek,
): Value | undefined {
  const value = (effortUda && !location ? field(fields, effortUda) : undefined) ?? fields.effort;
  return /^\d{1,5}(\.\d+)?$/.test(String(value)) ? formatEffort(Number(value) * 60, Number.MAX_SAFE_INTEGER) : value;
}

export const minutesOf = (task: Task, week: WorkWeek): number | undefined =>
  effortMinutes(effortOf(task, week), week.hoursPerDay);

export function formatEffort(minutes: number, hoursPerDay: number): string {
  const days = Math.floor(minutes / (hoursPerDay * 60));
  const rest = Math.round(minutes - days * hoursPerDay * 60);
  const parts = [`${days}d`, `${Math.floor(rest / 60)}h`, `${rest % 60}m`];
  return parts.filter((part) => !part.startsWith('0')).join('') || '0m';
}
