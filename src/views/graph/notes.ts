import { count } from '../../model/wording.ts';
import { keyFor } from '../../state/focus.ts';
import { mainSize } from '../../state/layout.ts';
import type { CommandName } from '../../state/names.ts';
import { isFiltered } from '../../state/rows.ts';
import type { State } from '../../state/state.ts';
import { gap, type Line, lineWidth, muted, type Span, span } from '../../text/lines.ts';
import { GRAPH_LEGEND } from './box.ts';
import { networkOf } from './network.ts';
import { graphState } from './state.ts';

// What the graph says about itself.

/** For the position, which follows the legend. */
const ROOM_AFTER = 12;

const key = (state: State, command: CommandName): Span => span(keyFor(state, command), 'accent');

function scopeNote(state: State): Line {
  const { isFocused, leftOut } = networkOf(state);
  if (isFocused) return [span('focused', 'accent'), gap(3)];
  if (leftOut > 0) return [key(state, 'ToggleUnlinked'), muted(` shows ${leftOut} unlinked`), gap(3)];
  return graphState.of(state).showsUnlinked ? [key(state, 'ToggleUnlinked'), muted(' hides unlinked'), gap(3)] : [];
}

/** What is left out and, if there is room, what the signs mean. */
export function legendOf(state: State): Line {
  const note = scopeNote(state);
  const whole = [...note, ...GRAPH_LEGEND, gap(3)];
  return lineWidth(whole) + ROOM_AFTER <= mainSize(state).width ? whole : note;
}

export function noLinksNote(state: State): Line[] {
  const link = key(state, 'PickLinkEnd');
  return [
    [span(isFiltered(state) ? 'No task that matches has a dependency.' : 'No task waits for another yet.')],
    [key(state, 'ToggleUnlinked'), muted(` shows ${count(networkOf(state).leftOut, 'task')} without dependencies`)],
    [muted('then '), link, muted(' on a task, and '), link, muted(' on one that waits for it')],
  ];
}
