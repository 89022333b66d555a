import { compareNames, groupBy } from '../../model/collections.ts';
import { isGroup } from '../../model/dependencies.ts';
import type { LiveTask } from '../../model/live-task.ts';
import { NO_PROJECT } from '../../model/wording.ts';
import { scopeOf } from '../../services/board.ts';
import { mainSize } from '../../state/layout.ts';
import { listingFrom } from '../../state/listing.ts';
import { derive, type State } from '../../state/state.ts';
import { titleStyle } from '../../text/glyphs.ts';
import { gap, joined, type Line, muted, span, spread } from '../../text/lines.ts';
import { listedLines } from '../task-list.ts';
import { dueBadge, signs } from './box.ts';
import { type GraphNode, networkOf } from './network.ts';
import { graphState } from './state.ts';

const NARROWEST_FOR_BOXES = 68;
const DEEPEST_INDENT = 20;
const LINKS = { stored: '─', added: '+', removed: '✗' };

export const showsTree = (state: State): boolean =>
  graphState.of(state).tree ?? mainSize(state).width < NARROWEST_FOR_BOXES;

export interface Branch {
  readonly task: LiveTask;
  /** The row that it is drawn under. */
  readonly parent?: Branch;
  readonly prefix: string;
  /** It has been listed before, under another of its prerequisites. */
  readonly isRepeat: boolean;
}

/** Each task under those that it waits for. What follows a task is listed only the first time. */
export const treeOf = derive(
  (state) => [networkOf(state)],
  ({ nodes, needs, neededBy, stagedLink }) => {
    const seen = new Set<GraphNode>();
    const branchesFrom = (root: GraphNode): Branch[] => {
      const branches: Branch[] = [];
      const stack: { node: GraphNode; indent: string; joint: string; parent?: Branch }[] = [
        { node: root, indent: '', joint: '' },
      ];
      for (let next = stack.pop(); next; next = stack.pop()) {
        const { node, indent, joint, parent } = next;
        const isRepeat = seen.has(node);
        seen.add(node);
        const branch = isGroup(node) ? undefined : { task: node, parent, prefix: indent + joint, isRepeat };
        if (branch) branches.push(branch);
        const guide = isGroup(node) || joint === '' ? '' : joint.startsWith('└') ? '  ' : '│ ';
        const below = (indent + guide).slice(-DEEPEST_INDENT);
        const children = isRepeat ? [] : neededBy(node).toReversed();
        for (const [index, child] of children.entries()) {
          const link = LINKS[stagedLink(node, child) ?? 'stored'];
          stack.push({ node: child, indent: below, joint: (index === 0 ? '└' : '├') + link, parent: branch ?? parent });
        }
      }
      return branches;
    };
    // A cycle may have no first task, so whatever is left over starts a tree too.
    const roots = [...nodes.filter((node) => needs(node).length === 0), ...nodes];
    const trees = roots
      .map((root) => (seen.has(root) || isGroup(root) ? [] : branchesFrom(root)))
      .filter((tree) => tree.length > 0);
    const projects = [...groupBy(trees, ([first]) => first?.task.fields.project ?? '')];
    const sections = projects
      .sort(([a], [b]) => compareNames(a, b))
      .map(([name, own]) => {
        const branches = own.toSorted((a, b) => Number(b.length > 1) - Number(a.length > 1)).flat();
        return { heading: name || NO_PROJECT, branches, tasks: branches.map(({ task }) => task) };
      });
    return { branches: sections.flatMap(({ branches }) => branches), listing: listingFrom(sections) };
  },
);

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
