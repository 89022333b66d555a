import { scopeOf } from '../../services/board.ts';
import { mainSize } from '../../state/layout.ts';
import type { State } from '../../state/state.ts';
import { titleStyle } from '../../text/glyphs.ts';
import { gap, joined, type Line, muted, span, spread } from '../../text/lines.ts';
import { listedLines } from '../task-list.ts';
import { dueBadge, signs } from './box.ts';
import { networkOf } from './network.ts';
import { treeOf } from './tree.ts';

export function treeLines(state: State): Line[] {
  const network = networkOf(state);
  const { board } = scopeOf(state);
  return listedLines(state, (task, index) => {
    const { prefix = '', isRepeat } = treeOf(state).branches[index] ?? {};
    const style = isRepeat || network.isOutside(task) ? 'muted' : titleStyle(task);
    const title = joined([signs(task, board, network), [span(task.fields.description.slice(0, 300), style)]], gap(1));
    const left = [muted(prefix), ...title, muted(isRepeat ? ' (above)' : '')];
    return spread(left, [gap(1), ...dueBadge(task, board), gap(1)], mainSize(state).width - 2);
  });
}
