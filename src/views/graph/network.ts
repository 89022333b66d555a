import type { Board } from '../../model/board.ts';
import { type Change, linksCutBy, linksMadeBy } from '../../model/change.ts';
import { addTo, unique } from '../../model/collections.ts';
import { type DependencyNode, isGroup } from '../../model/dependencies.ts';
import { components, reachable } from '../../model/graph.ts';
import { isOpen, type LiveTask } from '../../model/live-task.ts';
import { scopeOf, stagedChanges } from '../../services/board.ts';
import { rowsOf } from '../../state/rows.ts';
import { derive } from '../../state/state.ts';
import { graphState } from './state.ts';
import { graphRows } from './unlinked.ts';

export type GraphNode = DependencyNode<LiveTask>;

export type StagedLink = 'added' | 'removed';

/** The part of the dependency graph that is to be drawn. */
export interface Network {
  /** It holds only what one task waits for and unblocks. False if the focused task has gone. */
  readonly isFocused: boolean;
  readonly nodes: readonly GraphNode[];
  /** How many rows are not drawn because they have no links. */
  readonly leftOut: number;
  needs(node: GraphNode): readonly GraphNode[];
  neededBy(node: GraphNode): readonly GraphNode[];
  /** A prerequisite that the filter does not let through. */
  isOutside(task: LiveTask): boolean;
  isOnCycle(task: LiveTask): boolean;
  stagedLink(prerequisite: GraphNode, dependant: GraphNode): StagedLink | undefined;
}

/** A larger group is drawn as a box of its own, so that the number of arrows stays linear. */
const LARGEST_UNFOLDED_GROUP = 6;

function stagedLinks(changes: readonly Change[], board: Board): Record<StagedLink, Map<string, readonly string[]>> {
  const added = new Map(changes.map((change) => [change.task.uuid, linksMadeBy(change)]));
  const cut = new Map(changes.map((change) => [change.task.uuid, linksCutBy(change)]));
  const needs = (uuid: string): string[] => [...(board.find(uuid)?.fields.depends ?? []), ...(cut.get(uuid) ?? [])];
  // A reversed link and the removed one would form a cycle, and only one can be drawn. The removed one is left out.
  const cutting = [...cut].flatMap(([uuid, others]) => (others.length > 0 ? uuid : []));
  const cycleOf = new Map(components(cutting, needs).flatMap((cycle) => cycle.map((uuid) => [uuid, cycle])));
  const drawable = (uuid: string) => (cut.get(uuid) ?? []).filter((it) => cycleOf.get(it) !== cycleOf.get(uuid));
  return { added, removed: new Map(cutting.map((uuid) => [uuid, drawable(uuid)])) };
}

function networkFor(
  rows: readonly LiveTask[],
  drawn: readonly LiveTask[],
  board: Board,
  changes: readonly Change[],
  focus: string | undefined,
): Network {
  const { dependencies } = board;
  const staged = stagedLinks(changes, board);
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
  let shown = reachable<GraphNode>(centre ? [...dependencies.downstream(centre)].filter(isShown) : drawn, needsOf);
  if (centre) {
    const [above, below] = [dependencies.upstream(centre), dependencies.downstream(centre)];
    const isRelated = (node: GraphNode): boolean =>
      isGroup(node) ? dependencies.needs(node).some(isRelated) : above.has(node) || below.has(node);
    shown = new Set([...shown].filter(isRelated));
    const isKept = (node: GraphNode): boolean => shown.has(node);
    for (const [node, needed] of edges) edges.set(node, needed.filter(isKept));
  }
  // In the order of storage rather than of urgency, so that an edit does not shuffle the drawing.
  const nodes = [...board.tasks.filter((task) => shown.has(task)), ...[...shown].filter(isGroup)];
  const dependants = new Map<GraphNode, GraphNode[]>();
  for (const node of nodes) for (const other of edges.get(node) ?? []) addTo(dependants, other, node);
  const onCycle = new Set(dependencies.cycles().flat());
  return {
    isFocused: centre !== undefined,
    nodes,
    leftOut: centre ? 0 : rows.filter((task) => !shown.has(task)).length,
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
  (state) => [rowsOf(state), graphRows(state), scopeOf(state).board, stagedChanges(state), graphState.of(state).focus],
  networkFor,
);
