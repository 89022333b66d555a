import { allOf, type Guard, group, switching } from '../../commands/command.ts';
import { needsMainFocus, needsView } from '../../commands/guards.ts';
import { toggled } from '../../model/collections.ts';
import type { LiveTask } from '../../model/live-task.ts';
import { endingRange, selectedTask } from '../../state/cursor.ts';
import { keyFor } from '../../state/focus.ts';
import { derive, type State } from '../../state/state.ts';
import { branchesOf, tableState } from './listing.ts';

const DEEPEST_INDENT = 8;

const parentsOf = derive(
  (state) => [branchesOf(state)],
  (branches) => new Set([...(branches?.values() ?? [])].map(({ parent }) => parent)),
);

/** Gives what stands before a description: its indent, and whether it is folded. */
export const treePrefixes = derive(
  (state) => [branchesOf(state), parentsOf(state), tableState.of(state).folded],
  (branches, parents, folded) =>
    ({ uuid }: LiveTask): string => {
      const depth = branches?.get(uuid)?.depth;
      if (depth === undefined) return '';
      return (
        '  '.repeat(Math.min(depth, DEEPEST_INDENT)) +
        (parents.has(uuid) ? (folded.includes(uuid) ? '▸ ' : '▾ ') : '  ')
      );
    },
);

/** Unfolds whatever hides the task. */
export function unfoldingTo(state: State, uuid: string): Partial<State> {
  const above = new Set<string>();
  for (let at = branchesOf(state)?.get(uuid)?.parent; at; at = branchesOf(state)?.get(at)?.parent) above.add(at);
  const { folded } = tableState.of(state);
  return folded.some((it) => above.has(it))
    ? tableState.with(state, { folded: folded.filter((it) => !above.has(it)) })
    : {};
}

/** On a task with nothing to fold, it folds the one above. */
function folding(state: State): Partial<State> {
  const { folded } = tableState.of(state);
  const own = selectedTask(state)?.uuid ?? '';
  const uuid = parentsOf(state).has(own) && !folded.includes(own) ? own : branchesOf(state)?.get(own)?.parent;
  if (uuid === undefined) return {};
  return {
    ...tableState.with(state, { folded: toggled(folded, uuid) }),
    ...endingRange(state),
    cursor: { ...state.cursor, uuid },
  };
}

const needsTree: Guard = allOf(needsView('tasks'), needsMainFocus, (state) =>
  branchesOf(state) ? undefined : `Only in the tree of subtasks; ${keyFor(state, 'ToggleSubtasks')} shows it`,
);

export const TREE_COMMANDS = group('Views', [
  switching(
    {
      name: 'ToggleSubtasks',
      description: 'Show subtasks under their tasks, or a flat list',
      unavailable: needsView('tasks'),
    },
    (state) => ({
      ...tableState.with(state, { isTree: !tableState.of(state).isTree, isGrouped: false }),
      ...endingRange(state),
    }),
  ),
  switching({ name: 'FoldTask', description: 'Hide the subtasks', hint: 'fold', unavailable: needsTree }, folding),
  switching({ name: 'UnfoldTask', description: 'Show the subtasks', unavailable: needsTree }, (state) => ({
    ...tableState.with(state, { folded: tableState.of(state).folded.filter((it) => it !== selectedTask(state)?.uuid) }),
    ...endingRange(state),
  })),
]);
