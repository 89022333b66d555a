import {
  atTime,
  DAY,
  dayAfter,
  daysBetween,
  HOUR,
  MINUTE,
  onDayOf,
  periodOf,
  startOfDay,
  weekdayOf,
} from '../model/dates.ts';
import type { Instant, Patch } from '../model/task.ts';
import { fullDate } from '../model/wording.ts';
import { parseDate } from './date-expression.ts';
import { parseDuration } from './duration.ts';
import { parseDurationInParts } from './duration-text.ts';

// From what was asked, such as `2d` or `fri`, to a task's new dates. Each function throws the reason if it cannot.

export type Postponement =
  | { readonly kind: 'by'; readonly length: number }
  | { readonly kind: 'day' | 'time'; readonly to: Instant }
  | { readonly kind: 'later today' };

export const USUAL_POSTPONEMENTS = ['later today', 'tomorrow', 'the weekend', 'next week'];

/** In the order in which they are tried as the date that the others follow. A plan's `startdate` is its `wait`. */
const LEADERS = ['due', 'scheduled', 'wait', 'startdate'] as const;
type Leader = (typeof LEADERS)[number];

const LATER = 3 * HOUR;
const LAST_DAY = Date.UTC(9999, 11, 31);
const SPELLS_MIDNIGHT = /midnight|\b12 ?am\b|[T ]0?0:00/i;

const hasTime = (date: Instant): boolean => date !== startOfDay(date);

export function parsePostponement(typed: string, now: Instant, dateFormat: string): Postponement {
  const text = typed.trim();
  if (/^later today$/i.test(text)) return { kind: 'later today' };
  if (/^(the |this )?weekend$/i.test(text)) return { kind: 'day', to: dayAfter(now, 6 - weekdayOf(now) || 7) };
  if (/^next week$/i.test(text)) return { kind: 'day', to: periodOf('week', now, 1).start };
  const unsigned = text.replace(/^\+/, '');
  const length = parseDuration(unsigned) ?? parseDurationInParts(unsigned);
  if (length !== undefined && length <= 0) throw new Error(`“${text}” is no time to postpone by; try 2d or 3h`);
  if (length !== undefined) return { kind: 'by', length };
  const to = parseDate(text, now, dateFormat);
  if (to === undefined) throw new Error(`“${text}” is not a duration such as 2d, or a date such as fri`);
  if (to < startOfDay(now)) throw new Error(`${fullDate(to)} has passed`);
  return { kind: hasTime(to) || SPELLS_MIDNIGHT.test(text) ? 'time' : 'day', to };
}

/** A duration counts from the date, or from now if that has passed: an overdue task must not stay overdue. */
function targetFor(date: Instant, asked: Postponement, now: Instant): Instant {
  switch (asked.kind) {
    case 'time':
      return asked.to;
    case 'day':
      return onDayOf(asked.to, date);
    case 'by': {
      const from = Math.max(date, now - (now % MINUTE));
      return asked.length % DAY === 0 ? onDayOf(dayAfter(from, asked.length / DAY), date) : from + asked.length;
    }
    case 'later today': {
      const from = daysBetween(now, date) === 0 ? Math.max(date, now) : now;
      const target = Math.min(new Date(from + LATER).setMinutes(0, 0, 0), atTime(now, 23, 59));
      if (target <= from) throw new Error('Nothing is left of today');
      return target;
    }
  }
}

export interface Postponed {
  readonly patch: Patch;
  /** The date that went where it was asked to. The others followed it. */
  readonly leader: Leader;
  readonly to: Instant;
  readonly isEarlier: boolean;
}

/**
 * The due date leads, unless it would not move later and another would: `tomorrow` for a task that is scheduled today
 * and due on Friday is about the scheduled date. A task with no date is scheduled, since it has no deadline to move.
 */
export function postponed(fields: Patch, asked: Postponement, now: Instant): Postponed {
  const moveOf = (leader: Leader, from: Instant) => ({ leader, from, to: targetFor(from, asked, now) });
  const moves = LEADERS.flatMap((name) => (fields[name] === undefined ? [] : moveOf(name, fields[name])));
  // A wait that is over says nothing of when the task is to be done.
  const putsOff = moves.find(({ leader, from, to }) => to > from && (leader !== 'wait' || from > now));
  const { leader, from, to } = putsOff ?? moves[0] ?? moveOf('scheduled', startOfDay(now));
  const isByHours = asked.kind === 'by' && asked.length % DAY !== 0 && hasTime(from);
  const following = (date: Instant): Instant => {
    const sameTime = onDayOf(dayAfter(date, daysBetween(from, to)), date);
    // Left at its time, an `until` could come before the new due time, and Taskwarrior would delete the task.
    const changesOrder = Math.sign(sameTime - to) !== Math.sign(date - from);
    return changesOrder || (isByHours && hasTime(date)) ? date + to - from : sameTime;
  };
  const dates = [...LEADERS, 'until' as const].flatMap((name): [string, Instant][] =>
    fields[name] === undefined ? [] : [[name, following(fields[name])]],
  );
  if (!(to <= LAST_DAY) || dates.some(([, date]) => date > LAST_DAY)) throw new Error('That is after the year 9999');
  return { patch: { ...Object.fromEntries(dates), [leader]: to }, leader, to, isEarlier: to < from };
}
