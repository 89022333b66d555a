import type { Board } from '../../model/board.ts';
import { type Change, missingFrom } from '../../model/change.ts';
import { addTo, unique } from '../../model/collections.ts';
import { type DependencyNode, isGroup } from '../../model/dependencies.ts';
import { reachable } from '../../model/graph.ts';
import { isOpen, type LiveTask } from '../../model/live-task.ts';
import { derive } from '../derive.ts';
import { rowsOf } from '../rows.ts';
import { scopeOf, stagedChanges } from '../tasks.ts';

export type GraphNode = DependencyNode<LiveTask>;

export type StagedLink = 'added' | 'removed';

/** The part of the dependency graph that is to be drawn. */
export interface Network {
  /** It holds the chains of one task alone. A focus on a task that has gone counts for nothing. */
  readonly isFocused: boolean;
  readonly nodes: readonly GraphNode[];
  needs(node: GraphNode): readonly GraphNode[];
  neededBy(node: GraphNode): readonly GraphNode[];
  /** A prerequisite that the filter does not let through. */
  isOutside(task: LiveTask): boolean;
  isOnCycle(task: LiveTask): boolean;
  stagedLink(prerequisite: GraphNode, dependant: GraphNode): StagedLink | undefined;
}

/** A larger group is drawn as a box of its own, so that the number of arrows stays linear. */
const LARGEST_UNFOLDED_GROUP = 6;

function stagedLinks(changes: readonly Change[]): Record<StagedLink, Map<string, readonly string[]>> {
  const sides = changes.map((change) => {
    const [before, after] =
      change.kind === 'update'
        ? [change.before.depends, change.after.depends]
        : [[], change.kind === 'create' ? change.task.fields.depends : []];
    return { uuid: change.task.uuid, before, after };
  });
  return {
    added: new Map(sides.map(({ uuid, before, after }) => [uuid, missingFrom(after, before)])),
    removed: new Map(sides.map(({ uuid, before, after }) => [uuid, missingFrom(before, after)])),
  };
}

function networkFor(
  rows: readonly LiveTask[],
  board: Board,
  changes: readonly Change[],
  focus: string | undefined,
): Network {
  const { dependencies } = board;
  const staged = stagedLinks(changes);
  const inFilter = new Set(rows);
  const isShown = (node: GraphNode): boolean =>
    isGroup(node) || isOpen(node) || inFilter.has(node) || node.staged !== undefined;
  const wanted = board.find(focus ?? '');
  const centre = wanted && isShown(wanted) ? wanted : undefined;
  const edges = new Map<GraphNode, GraphNode[]>();
  const needsOf = (node: GraphNode): GraphNode[] => {
    const unlinked = isGroup(node)
      ? []
      : (staged.removed.get(node.uuid) ?? []).flatMap((uuid) => board.find(uuid) ?? []);
    const direct = dependencies
      .needs(node)
      .flatMap((other) =>
        isGroup(other) && other.members.length <= LARGEST_UNFOLDED_GROUP ? dependencies.needs(other) : other,
      );
    const needed = direct.length + unlinked.length === 0 ? [] : unique([...direct, ...unlinked]).filter(isShown);
    edges.set(node, needed);
    return needed;
  };
  let shown = reachable<GraphNode>(centre ? [...dependencies.downstream(centre)].filter(isShown) : rows, needsOf);
  if (centre) {
    const [above, below] = [dependencies.upstream(centre), dependencies.downstream(centre)];
    const isRelated = (node: GraphNode): boolean =>
      isGroup(node) ? dependencies.needs(node).some(isRelated) : above.has(node) || below.has(node);
    shown = new Set([...shown].filter(isRelated));
    for (const [node, needed] of edges)
      edges.set(
        node,
        needed.filter((other) => shown.has(other)),
      );
  }
  // In the order of storage rather than of urgency, so that an edit does not shuffle the drawing.
  const nodes = [...board.tasks.filter((task) => shown.has(task)), ...[...shown].filter(isGroup)];
  const dependants = new Map<GraphNode, GraphNode[]>();
  for (const node of nodes) for (const other of edges.get(node) ?? []) addTo(dependants, other, node);
  const onCycle = new Set(dependencies.cycles().flat());
  return {
    isFocused: centre !== undefined,
    nodes,
    needs: (node) => edges.get(node) ?? [],
    neededBy: (node) => dependants.get(node) ?? [],
    isOutside: (task) => !inFilter.has(task),
    isOnCycle: (task) => onCycle.has(task),
    stagedLink(from, to) {
      if (isGroup(from) || isGroup(to) || !to.staged) return undefined;
      return (['added', 'removed'] as const).find((kind) => staged[kind].get(to.uuid)?.includes(from.uuid));
    },
  };
}

export const networkOf = derive(
  (state) => [rowsOf(state), scopeOf(state).board, stagedChanges(state), state.graph.focus],
  networkFor,
);
