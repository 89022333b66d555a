import { allOf, type Declaration, group, switching } from '../../commands/command.ts';
import { needsSelection, needsView } from '../../commands/guards.ts';
import { isGroup } from '../../model/dependencies.ts';
import { endingRange, selectedTask } from '../../state/cursor.ts';
import { mainSize } from '../../state/layout.ts';
import type { CommandName } from '../../state/names.ts';
import type { Cursor, State } from '../../state/state.ts';
import { drawingOf, type Spot } from './drawing.ts';
import { networkOf } from './network.ts';
import { graphState } from './state.ts';
import { showsTree, treeOf } from './tree.ts';

const inGraph = allOf(needsView('graph'), needsSelection);

/** The nearest task at the other end of an edge. Where there is none, the nearest in the next column. */
function neighbourInDrawing(state: State, step: 1 | -1): Partial<Cursor> | undefined {
  const task = selectedTask(state);
  const network = networkOf(state);
  const next = step > 0 ? network.neededBy : network.needs;
  const linked = (task ? next(task) : [])
    .flatMap((node) => (isGroup(node) ? next(node) : node))
    .flatMap((node) => (isGroup(node) ? [] : node.uuid));

  const { spots, spotOf, byColumn } = drawingOf(state);
  const here = spots[state.cursor.index];
  if (!here) return undefined;
  const candidates =
    linked.length > 0
      ? linked.flatMap((uuid) => spotOf.get(uuid) ?? [])
      : (byColumn.get(here.column + step) ?? []).filter(({ block }) => block === here.block);
  const distance = ({ x, y }: Spot): number => Math.abs(x - here.x) + Math.abs(y - here.y);
  const [nearest] = candidates.sort((a, b) => distance(a) - distance(b) || a.index - b.index);
  return nearest && { uuid: nearest.task.uuid, index: nearest.index };
}

/** The row's parent, or its first child. A repeated task has its children where it was first listed. */
function neighbourInTree(state: State, step: 1 | -1): Partial<Cursor> | undefined {
  const { branches } = treeOf(state);
  const here = branches[state.cursor.index];
  const next = step < 0 ? here?.parent : branches.find(({ parent }) => here && parent?.task === here.task);
  return next && { uuid: next.task.uuid, index: branches.indexOf(next) };
}

const following = (name: CommandName, description: string, step: 1 | -1): Declaration => ({
  name,
  description,
  unavailable: inGraph,
  run({ store }, { count = 1 }) {
    for (let left = Math.min(count, 1000); left > 0; left--) {
      const place = (showsTree(store.state) ? neighbourInTree : neighbourInDrawing)(store.state, step);
      if (!place) break;
      store.set({ cursor: { ...store.state.cursor, ...place } });
    }
  },
});

/** The view stays where it is put until the cursor moves. */
const panning = (direction: 'Left' | 'Right' | 'Up' | 'Down', across: number, down: number): Declaration => ({
  name: `Pan${direction}`,
  description: `Pan the graph ${direction.toLowerCase()}`,
  unavailable: inGraph,
  run({ store }, { count = 1 }) {
    const { cursor } = store.state;
    const { width, height } = mainSize(store.state);
    const left = (cursor.left ?? 0) + count * across * (width >> 2);
    store.set({ cursor: { ...cursor, left, top: cursor.top + count * down * (height >> 2), heldFor: cursor.uuid } });
  },
});

export const GRAPH_COMMANDS = group('Graph', [
  following('FollowBack', 'Go to what the task waits for', -1),
  following('FollowOn', 'Go to what waits for the task', 1),
  switching(
    {
      name: 'ToggleGraphFocus',
      description: 'Show only what the task waits on and unblocks, or everything again',
      hint: (state) => (!inGraph(state) && networkOf(state).isFocused ? 'show all' : 'focus'),
      unavailable: inGraph,
    },
    (state) => ({
      ...graphState.with(state, { focus: networkOf(state).isFocused ? undefined : selectedTask(state)?.uuid }),
      ...endingRange(state),
    }),
  ),
  switching(
    { name: 'ToggleTree', description: 'Draw the graph as a tree, or as boxes', unavailable: needsView('graph') },
    (state) => ({ ...graphState.with(state, { tree: !showsTree(state) }), ...endingRange(state) }),
  ),
  switching(
    {
      name: 'ToggleUnlinked',
      description: 'Show or hide the tasks that have no dependencies',
      unavailable: needsView('graph'),
    },
    (state) => ({
      ...graphState.with(state, { showsUnlinked: !graphState.of(state).showsUnlinked, revealed: undefined }),
      ...endingRange(state),
    }),
  ),
  panning('Left', -1, 0),
  panning('Right', 1, 0),
  panning('Up', 0, -1),
  panning('Down', 0, 1),
]);
