import { count } from '../../model/wording.ts';
import { listingOf } from '../cursor.ts';
import { networkOf } from '../graph/network.ts';
import { showsTree } from '../graph/tree.ts';
import { mainSize } from '../layout.ts';
import { rowsOf } from '../rows.ts';
import type { State } from '../state.ts';
import { centred, gap, type Line, muted, span } from '../text.ts';
import { CALENDAR_LEGEND, calendarLines } from './calendar.ts';
import { chartLines } from './charts.ts';
import { emptyNote, positionNote } from './chrome.ts';
import { droppedColumns } from './columns.ts';
import { graphLines } from './graph.ts';
import { GRAPH_LEGEND } from './graph-box.ts';
import { treeLines } from './graph-tree.ts';
import { PLAN_LEGEND, planLines } from './plan.ts';
import { tableLines } from './table.ts';
import { timeLines } from './time.ts';

export interface MainContent {
  readonly lines: readonly Line[];
  readonly footnote?: Line;
}

/** What the main pane holds in the current view. */
export function mainContent(state: State): MainContent {
  if (state.view === 'time') return { lines: timeLines(state) };
  if (state.view === 'charts')
    return { lines: rowsOf(state).length > 0 ? chartLines(state) : centred(emptyNote(state), mainSize(state)) };
  if (state.view === 'calendar')
    return { lines: calendarLines(state), footnote: [...CALENDAR_LEGEND, gap(3), ...positionNote(state)] };
  const footnote = positionNote(state);
  if (listingOf(state).tasks.length === 0) return { lines: centred(emptyNote(state), mainSize(state)), footnote };
  if (state.view === 'graph') {
    const focus = networkOf(state).isFocused ? [span('focused', 'accent'), gap(3)] : [];
    return {
      lines: showsTree(state) ? treeLines(state) : graphLines(state),
      footnote: [...focus, ...(mainSize(state).width > 60 ? GRAPH_LEGEND : []), gap(3), ...footnote],
    };
  }
  if (state.view === 'plan') return { lines: planLines(state), footnote: [...PLAN_LEGEND, gap(3), ...footnote] };
  const dropped = droppedColumns(state);
  const note = dropped > 0 ? [muted(`no room for ${count(dropped, 'column')} · `)] : [];
  return { lines: tableLines(state), footnote: [...note, ...footnote] };
}
