import { viewState } from '../../state/view.ts';

export interface GraphState {
  /** The task whose chains alone are shown. */
  readonly focus?: string;
  /** Unless the user has chosen, the width decides. */
  readonly tree?: boolean;
}

export const graphState = viewState('graph', {});
