import { atTime, startOfDay } from './dates.ts';
import type { Instant } from './task.ts';

/** The same time of day on another day, whatever the clocks do between the two. A whole day stays a whole day. */
export function onDayOf(date: Instant, day: Instant): Instant {
  if (date === startOfDay(date)) return startOfDay(day);
  const time = new Date(date);
  return atTime(day, time.getHours(), time.getMinutes(), time.getSeconds());
}
