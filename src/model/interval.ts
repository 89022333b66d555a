import type { Instant } from './task.ts';

/** A stretch of work, from Timewarrior or from a project's log. */
export interface Interval {
  readonly start: Instant;
  /** Absent while it runs. */
  readonly end?: Instant;
  readonly tags: readonly string[];
  readonly annotation?: string;
  /** Set on the entry of a work log. */
  readonly project?: string;
  /** A day worked, of unknown length. */
  readonly wholeDay?: boolean;
}

export function lengthOf({ start, end, wholeDay }: Interval, now: Instant): number {
  return wholeDay ? 0 : Math.max(0, (end ?? now) - start);
}
