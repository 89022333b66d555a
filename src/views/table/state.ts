import { viewState } from '../../state/view.ts';

export interface TableState {
  /** The column that has the focus while the headers do. */
  readonly header: number;
  readonly isGrouped: boolean;
  readonly showsNotes: boolean;
}

export const tableState = viewState('tasks', { header: 0, isGrouped: false, showsNotes: false });
