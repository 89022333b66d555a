import type { ViewWithCommands } from '../../commands/command.ts';
import { mainSize } from '../../state/layout.ts';
import { centred } from '../../text/lines.ts';
import { taskPane } from '../task-list.ts';
import { GRAPH_COMMANDS } from './commands.ts';
import { drawingOf } from './drawing.ts';
import { BOX_LAYOUT, layerList } from './moving.ts';
import { networkOf } from './network.ts';
import { legendOf, noLinksNote } from './notes.ts';
import { graphLines } from './selection.ts';
import { type GraphState, graphState } from './state.ts';
import { showsTree, treeLines, treeOf } from './tree.ts';

declare module '../../state/view.ts' {
  interface Views {
    // biome-ignore format: a name on each line would be long
    graph: { state: GraphState; context: 'Graph'; command:
      | 'ShowGraph' | 'FollowBack' | 'FollowOn' | 'ToggleGraphFocus' | 'ToggleTree' | 'PanLeft' | 'PanRight'
      | 'PanUp' | 'PanDown' | 'ToggleUnlinked' };
  }
}

export const GRAPH: ViewWithCommands = {
  name: 'graph',
  context: 'Graph',
  opener: { name: 'ShowGraph', description: 'Show the dependency graph' },
  commands: GRAPH_COMMANDS,
  tasks: {
    listing: (state) => (showsTree(state) ? treeOf(state) : drawingOf(state)).listing,
    offset: () => 0,
    layout: (state) => (showsTree(state) ? undefined : BOX_LAYOUT),
  },
  list: (state) => (showsTree(state) ? undefined : layerList(state)),
  hints: { PickLinkEnd: () => 'link' },
  clear: (state) => (networkOf(state).isFocused ? graphState.with(state, { focus: undefined }) : undefined),
  reveal: (state, uuid) => graphState.with(state, { revealed: uuid }),
  render(state) {
    const { nodes, leftOut } = networkOf(state);
    if (nodes.length === 0 && leftOut > 0) return { lines: centred(noLinksNote(state), mainSize(state)), footnote: [] };
    return taskPane(state, showsTree(state) ? treeLines : graphLines, legendOf(state));
  },
};
