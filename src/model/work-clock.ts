import { dayAfter, daysBetween, weekdayOf } from './dates.ts';
import type { Instant } from './task.ts';

export interface WorkWeek {
  readonly hoursPerDay: number;
  /** Weekdays, Sunday being 0. Never empty. */
  readonly workdays: readonly number[];
  /** The UDA that holds a Taskwarrior task's effort, if that is not `effort`. */
  readonly effortUda?: string;
}

/** Its times are minutes from the start of today, on a calendar whose days are as long as a working day. */
export function workClock({ hoursPerDay, workdays }: WorkWeek, now: Instant) {
  const dayLength = hoursPerDay * 60;
  const today = weekdayOf(now);
  const perWeek = new Set(workdays).size;
  const nextWorkday = (from: number): number => {
    let day = from;
    while (!workdays.includes((today + day) % 7)) day++;
    return day;
  };
  return {
    timeOf: (instant: Instant): number => daysBetween(now, instant) * dayLength,
    dayOf: (time: number): Instant => dayAfter(now, Math.floor(time / dayLength)),
    firstWorkday: (time: number): Instant => dayAfter(now, nextWorkday(Math.floor(time / dayLength))),
    /** The first time from then on at which work is done. */
    working: (time: number): number => Math.max(time, nextWorkday(Math.floor(time / dayLength)) * dayLength),
    after(time: number, minutes: number): number {
      if (minutes === 0) return time;
      const total = (time % dayLength) + minutes;
      const days = Math.floor(total / dayLength);
      let day = nextWorkday(Math.floor(time / dayLength)) + 7 * Math.floor(days / perWeek);
      for (let left = days % perWeek; left > 0; left--) day = nextWorkday(day + 1);
      return day * dayLength + (total % dayLength);
    },
  };
}
