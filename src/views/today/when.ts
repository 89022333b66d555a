import { clockTime, isWithin, periodOf } from '../../model/dates.ts';
import type { LiveTask } from '../../model/live-task.ts';
import type { Instant } from '../../model/task.ts';
import { type TodayRow, type TodaySection, timeOn } from '../../model/today.ts';
import { dayAndMonth, hoursAndMinutes, nearDate } from '../../model/wording.ts';
import { muted, type Span, span } from '../../text/lines.ts';

function dueOrPlanned(task: LiveTask, now: Instant): Span {
  const day = periodOf('day', now);
  const { due, scheduled } = task.fields;
  const time = timeOn(task, day);
  if (due !== undefined && due < day.start) return span(nearDate(due, now), 'overdue');
  if (time !== undefined)
    return span(`${time === due ? 'due ' : ''}${clockTime(time)}`, time < now ? 'overdue' : 'today');
  if (isWithin(due, day)) return span('due', 'today');
  return muted(isWithin(scheduled, day) ? 'planned' : '');
}

/** Why a task is in its section of Today: its time, how late it is, or the reason for suggesting it. */
export function whenOf({ task, missed, reason }: TodayRow, section: TodaySection['name'], now: Instant): Span {
  const { due = now, scheduled = now, end = now } = task.fields;
  if (missed) return span(`since ${dayAndMonth(due)}`, 'overdue');
  if (section === 'leftOver') return muted(`planned ${nearDate(scheduled, now)}`);
  if (section === 'done') return muted(clockTime(end));
  return reason === undefined ? dueOrPlanned(task, now) : muted(reason);
}

/** How long a task has been running. A plan does not record when one was started. */
export function elapsedOf({ isInPlan, fields: { start } }: LiveTask, now: Instant): string {
  return start === undefined || start === 0 || isInPlan ? '' : hoursAndMinutes(Math.max(0, now - start));
}
