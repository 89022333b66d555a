import { clockTime, DAY, daysBetween, HOUR, isoDay, MINUTE, MONTHS, pad, startOfDay, WEEKDAYS } from './dates.ts';
import type { Instant } from './task.ts';
import type { DueState } from './virtual-tags.ts';

// How dates, spans and amounts are put into words, the same in every view.

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

export function quoted(text: string): string {
  const characters = [...text.slice(0, 100)];
  return `“${characters.length > 40 ? `${characters.slice(0, 39).join('')}…` : text}”`;
}

export const shortWeekday = (instant: Instant): string => WEEKDAYS[new Date(instant).getDay()]?.slice(0, 3) ?? '';
export const monthName = (instant: Instant): string => MONTHS[new Date(instant).getMonth()] ?? '';

/** `2 Mar` */
export function dayAndMonth(instant: Instant): string {
  return `${new Date(instant).getDate()} ${monthName(instant).slice(0, 3)}`;
}

/** `Mon 2026-03-02`, with the time unless it is midnight. */
export function fullDate(instant: Instant): string {
  const day = `${shortWeekday(instant)} ${isoDay(instant)}`;
  return instant === startOfDay(instant) ? day : `${day} ${clockTime(instant)}`;
}

/** `today`, `Fri`, `3 days ago`, `2 Mar`: the nearer the day, the more familiar its name. */
export function nearDate(instant: Instant, now: Instant): string {
  const days = daysBetween(now, instant);
  if (Math.abs(days) <= 1) return ['yesterday', 'today', 'tomorrow'][days + 1] ?? '';
  if (days > 0 && days < 7) return shortWeekday(instant);
  if (days < 0 && days > -10) return `${-days} days ago`;
  return days > -60 && days < 180 ? dayAndMonth(instant) : isoDay(instant);
}

/** `! 2 Mar` when overdue, `▲ Fri` when near, and later the day alone. */
export function dueLabel(due: Instant, state: DueState, now: Instant): string {
  return `${state === 'overdue' ? '! ' : state === 'later' ? '' : '▲ '}${nearDate(due, now)}`;
}

/** `2:05` */
export function hoursAndMinutes(span: number): string {
  const minutes = Math.floor(Math.abs(span) / MINUTE);
  return `${span <= -MINUTE ? '-' : ''}${Math.floor(minutes / 60)}:${pad(minutes % 60)}`;
}

/** A span rounded down to one unit, as Taskwarrior's reports show it. */
export function vagueSpan(span: number): string {
  if (span < 0) return `-${vagueSpan(-span)}`;
  const days = span / DAY;
  if (days >= 365) return `${(days / 365).toFixed(1)}y`;
  if (days >= 90) return `${Math.floor(days / 30)}mo`;
  if (days >= 14) return `${Math.floor(days / 7)}w`;
  if (days >= 1) return `${Math.floor(days)}d`;
  if (span >= HOUR) return `${Math.floor(span / HOUR)}h`;
  return span >= MINUTE ? `${Math.floor(span / MINUTE)}min` : `${Math.floor(span / 1000)}s`;
}

export const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

export const NO_PROJECT = '(no project)';

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
