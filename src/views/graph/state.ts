import { viewState } from '../../state/view.ts';

export interface GraphState {
  /** If set, only this task and what it waits for and unblocks are shown. */
  readonly focus?: string;
  /** Whether to draw a tree rather than boxes. If unset, the width of the pane decides. */
  readonly tree?: boolean;
  readonly showsUnlinked?: boolean;
  /** A task that the user has gone to, which is drawn even if it has no links. */
  readonly revealed?: string;
}

export const graphState = viewState('graph', {});
