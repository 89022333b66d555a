import { count } from '../../model/wording.ts';
import { keyFor } from '../../state/focus.ts';
import type { CommandName } from '../../state/names.ts';
import { isFiltered } from '../../state/rows.ts';
import type { State } from '../../state/state.ts';
import { gap, type Line, muted, type Span, span } from '../../text/lines.ts';
import { GRAPH_LEGEND } from './box.ts';
import { networkOf } from './network.ts';
import { graphState } from './state.ts';

// What the graph says about itself.

const key = (state: State, command: CommandName): Span => span(keyFor(state, command), 'accent');

function scopeNote(state: State): Line {
  const { isFocused, leftOut } = networkOf(state);
  if (isFocused) return [span('focused', 'accent'), gap(3)];
  if (leftOut > 0) return [key(state, 'ToggleUnlinked'), muted(` shows ${leftOut} unlinked`), gap(3)];
  return graphState.of(state).showsUnlinked ? [key(state, 'ToggleUnlinked'), muted(' hides unlinked'), gap(3)] : [];
}

/** What the signs mean, and then what is left out, since a narrow pane keeps the end. */
export const legendOf = (state: State): Line => [...GRAPH_LEGEND, gap(3), ...scopeNote(state)];

export function noLinksNote(state: State): Line[] {
  const link = key(state, 'PickLinkEnd');
  return [
    [span(isFiltered(state) ? 'No task that matches has a dependency.' : 'No task waits for another yet.')],
    [key(state, 'ToggleUnlinked'), muted(` shows ${count(networkOf(state).leftOut, 'task')} without dependencies`)],
    [muted('then '), link, muted(' on a task, and '), link, muted(' on one that waits for it')],
  ];
}
