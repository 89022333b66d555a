import { keyFor } from '../../state/focus.ts';
import type { State } from '../../state/state.ts';
import { type Line, muted } from '../../text/lines.ts';
import { timeRange } from './intervals.ts';

/** What stands in place of the list or the grid when the period has no time. */
export function emptyLines(state: State): Line[] {
  const isReading = state.time.isUsable && state.time.range?.start !== timeRange(state).start;
  const advice = state.time.isUsable
    ? `${keyFor(state, 'AddInterval')} adds an interval`
    : 'Timewarrior is not in use, so only egt logs show';
  const lines = isReading
    ? ['Reading…']
    : [`No time in this period. ${keyFor(state, 'PrevPeriod')} goes back.`, `${advice}.`];
  return lines.map((text) => [muted(`  ${text}`)]);
}
