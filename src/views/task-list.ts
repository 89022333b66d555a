import type { LiveTask } from '../model/live-task.ts';
import { listingOf, listWindow, markedTasks, showsMark } from '../state/cursor.ts';
import { mainSize } from '../state/layout.ts';
import type { ListLine } from '../state/listing.ts';
import type { State } from '../state/state.ts';
import type { View } from '../state/view.ts';
import { selectionMark } from '../text/glyphs.ts';
import { centred, gap, headline, joined, type Line, muted, span, withCursor } from '../text/lines.ts';
import { emptyNote } from './empty-note.ts';

// What the views that list tasks have in common.

export function headingLine({ text, detail }: ListLine & { kind: 'heading' }): Line {
  return text === '' ? [] : [gap(1), headline(text), muted(detail ? `  ${detail}` : '')];
}

/** The lines of the listing that are in view. `draw` gives what follows the two columns for the cursor and the mark. */
export function listedLines(
  state: State,
  draw: (task: LiveTask, index: number) => Line,
  isFocused = state.focus === 'main',
): Line[] {
  const { top, index } = state.cursor;
  const lines = listingOf(state).lines.slice(top, top + listWindow(state).height);
  return lines.map((line) => {
    if (line.kind !== 'task')
      return line.kind === 'heading' ? headingLine(line) : [gap(6), span(line.note.description, 'danger')];
    const row = [selectionMark(line.task, showsMark(state, line.task)), ...draw(line.task, line.index)];
    return line.index === index ? withCursor([span('▶'), ...row], mainSize(state).width, isFocused) : [gap(1), ...row];
  });
}

export function positionNote(state: State): Line {
  const { length } = listingOf(state).tasks;
  const { all, unlisted } = markedTasks(state);
  const detail = state.selection.anchor ? ' (range)' : unlisted > 0 ? ` (${unlisted} not listed)` : '';
  const marked = all.length > 0 ? [span(`${all.length} marked${detail}`, 'accent')] : [];
  return joined([marked, [muted(`${Math.min(state.cursor.index + 1, length)}/${length}`)]], muted(' · '));
}

/** The content of the main pane: the view's lines with a legend, or else why there is nothing to show. */
export function taskPane(
  state: State,
  linesOf: (state: State) => Line[],
  legend: Line,
  whenNoneFits?: string,
): ReturnType<View['render']> {
  return listingOf(state).tasks.length > 0
    ? { lines: linesOf(state), footnote: [...legend, ...positionNote(state)] }
    : { lines: centred(emptyNote(state, whenNoneFits), mainSize(state)), footnote: positionNote(state) };
}
