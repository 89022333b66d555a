import type { LiveTask } from '../model/live-task.ts';
import { count } from '../model/wording.ts';
import { listingOf, listWindow, markedTasks, showsMark } from '../state/cursor.ts';
import { keyFor } from '../state/focus.ts';
import { mainSize } from '../state/layout.ts';
import type { ListLine } from '../state/listing.ts';
import type { CommandName } from '../state/names.ts';
import { contextOf, isFiltered, reportOf, rowsOf } from '../state/rows.ts';
import type { State } from '../state/state.ts';
import type { View } from '../state/view.ts';
import { selectionMark } from '../text/glyphs.ts';
import { centred, gap, headline, joined, type Line, muted, span, withCursor } from '../text/lines.ts';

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
    if (line.kind !== 'task') return line.kind === 'heading' ? headingLine(line) : [];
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

/** Why there are no rows, and what to press. `whenNoneFits` is for a view that cannot show every task. */
export function emptyNote(state: State, whenNoneFits?: string): Line[] {
  const press = (command: CommandName, effect: string): Line => [
    span(keyFor(state, command), 'accent'),
    muted(` ${effect}`),
  ];
  const failed = state.sources.filter(({ failure }) => failure);
  if (state.sources.some(({ loading }) => loading)) return [[muted('Reading tasks…')]];
  if (failed.length > 0)
    return [[span(`${count(failed.length, 'source')} could not be read.`, 'danger')], press('Reload', 'tries again')];
  if (whenNoneFits && rowsOf(state).length > 0)
    return [[span(whenNoneFits)], press(state.views[0].opener.name, 'returns to the table')];
  if (isFiltered(state)) return [[span('No task matches.')], press('Clear', 'clears the filters')];
  const context = contextOf(state) ? [press('PickContext', 'changes the context')] : [];
  const title = [span(`No tasks in report ${reportOf(state).name}.`)];
  return [title, press('Add', 'adds a task'), press('PickReport', 'changes the report'), ...context];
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
