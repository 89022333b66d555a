import { listWindow, markedUuids } from '../cursor.ts';
import { networkOf } from '../graph/network.ts';
import { treeOf } from '../graph/tree.ts';
import { mainSize } from '../layout.ts';
import type { State } from '../state.ts';
import { scopeOf } from '../tasks.ts';
import { gap, joined, type Line, muted, span, spread, withCursor } from '../text.ts';
import { dueBadge, signs } from './graph-box.ts';
import { selectionMark, titleStyle } from './marks.ts';
import { headingLine } from './table.ts';

export function treeLines(state: State): Line[] {
  const { branches, listing } = treeOf(state);
  const network = networkOf(state);
  const { board } = scopeOf(state);
  const { width } = mainSize(state);
  const { top, index } = state.cursor;
  const marked = markedUuids(state);
  return listing.lines.slice(top, top + listWindow(state).height).map((line) => {
    if (line.kind !== 'task') return line.kind === 'heading' ? headingLine(line) : [];
    const { task } = line;
    const { prefix = '', isRepeat } = branches[line.index] ?? {};
    const isSelected = line.index === index;
    const title = span(
      task.fields.description.slice(0, 300),
      isRepeat || network.isOutside(task) ? 'muted' : titleStyle(task),
    );
    const mark = selectionMark(task, marked.has(task.uuid) || task.uuid === state.linkFrom);
    const left = [
      span(isSelected ? '▶' : ' '),
      mark,
      muted(prefix),
      ...joined([signs(task, board, network), [title]], gap(1)),
      muted(isRepeat ? ' (above)' : ''),
    ];
    const row = spread(left, [gap(1), ...dueBadge(task, board), gap(1)], width);
    return isSelected ? withCursor(row, width, state.focus === 'main') : row;
  });
}
