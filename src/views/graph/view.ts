import type { ViewWithCommands } from '../../commands/command.ts';
import { mainSize } from '../../state/layout.ts';
import { gap, span } from '../../text/lines.ts';
import { taskPane } from '../task-list.ts';
import { GRAPH_LEGEND } from './box.ts';
import { GRAPH_COMMANDS } from './commands.ts';
import { drawingOf } from './drawing.ts';
import { BOX_LAYOUT, layerList } from './moving.ts';
import { type GraphState, graphState, networkOf } from './network.ts';
import { graphLines } from './selection.ts';
import { showsTree, treeLines, treeOf } from './tree.ts';

declare module '../../state/view.ts' {
  interface Views {
    // biome-ignore format: a name on each line would be long
    graph: { state: GraphState; context: 'Graph'; command:
      | 'ShowGraph' | 'FollowBack' | 'FollowOn' | 'ToggleGraphFocus' | 'ToggleTree' | 'PanLeft' | 'PanRight'
      | 'PanUp' | 'PanDown' };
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
  render(state) {
    const focus = networkOf(state).isFocused ? [span('focused', 'accent'), gap(3)] : [];
    const legend = [...focus, ...(mainSize(state).width > 60 ? GRAPH_LEGEND : []), gap(3)];
    return taskPane(state, showsTree(state) ? treeLines : graphLines, legend);
  },
};
