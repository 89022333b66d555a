import { clamp } from '../../model/collections.ts';
import { fullDate } from '../../model/wording.ts';
import { settingsIn } from '../../services/board.ts';
import type { DatePicker } from '../../state/overlay.ts';
import type { State } from '../../state/state.ts';
import { gap, headline, type Line, muted, spread } from '../../text/lines.ts';
import { monthLines, weeksAround } from '../month.ts';
import { destinationNote, promptLines } from './input.ts';
import { questionLines } from './question.ts';

// The top overlay with nothing around it. A popup has a border of its own, and may leave as few as four rows.

const DATE_CELL = 7;

/** The weekdays, and as many weeks around the selected one as fit. */
function weekLines(state: State, { day }: DatePicker, height: number): Line[] {
  const [, weekdays = [], ...weeks] = monthLines(
    state,
    day,
    Math.min(DATE_CELL, Math.floor(state.size.columns / 7)),
    1,
  );
  const room = Math.max(1, height - 1);
  const selected = weeksAround(day, settingsIn(state).weekStart).findIndex((week) => week.includes(day));
  const top = clamp(selected - (room >> 1), 0, Math.max(0, weeks.length - room));
  return [weekdays, ...weeks.slice(top, top + room)];
}

/** `height` is the room above the footer. A prompt's second line is left blank for the field, and it may need more. */
export function captureLines(state: State, height: number): Line[] {
  const { columns } = state.size;
  const overlay = state.overlays.at(-1);
  switch (overlay?.kind) {
    case 'prompt': {
      const title = spread([gap(1), headline(overlay.title)], [...destinationNote(state, overlay), gap(1)], columns);
      return [title, ...promptLines(state, overlay, columns)];
    }
    case 'date':
      return [[gap(1), headline(fullDate(overlay.day))], ...weekLines(state, overlay, height - 1)];
    case 'question':
      // The footer has the answers.
      return questionLines(overlay, columns).slice(0, -2).slice(0, height);
    default:
      return state.queued.length > 0 ? [[gap(1), muted('Adding…')]] : [];
  }
}
