import { clamp } from '../model/collections.ts';
import { problemsOf } from './problems.ts';
import { filterProblems } from './rows.ts';
import { derive, type State } from './state.ts';

/** A pane's place on the screen, border included. */
export interface Area {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface Layout {
  readonly banner: boolean;
  readonly main: Area;
  readonly projects?: Area;
  readonly tags?: Area;
  readonly preview?: Area;
  readonly modal: Area;
}

export const SMALLEST_SIZE = { columns: 20, rows: 7 };
const SIDEBAR_FROM = 100;

export const inner = ({ width, height }: Area): { width: number; height: number } => ({
  width: Math.max(1, width - 2),
  height: Math.max(1, height - 2),
});

export const layoutOf = derive(
  (state: State) => [
    state.size,
    problemsOf(state).length + filterProblems(state).length > 0,
    state.focus === 'projects' || state.focus === 'tags',
    state.panes.showsPreview && state.view.tasks !== undefined,
  ],
  ({ columns, rows }, banner, isInSidebar, showsPreview): Layout => {
    const y = banner ? 2 : 1;
    const height = rows - y - 1;
    // On a narrow screen the sidebars are there only while they have the focus.
    const side =
      columns >= SIDEBAR_FROM || isInSidebar ? clamp(Math.round(columns * 0.17), Math.min(22, columns >> 1), 36) : 0;
    const projectsHeight = clamp(Math.round(height * 0.6), 2, height - 2);
    const previewHeight = showsPreview && height >= 14 ? clamp(Math.round(height * 0.36), 7, 18) : 0;
    const modalWidth = columns <= 84 ? columns : clamp(Math.round(columns * 0.7), 80, 130);
    const margin = rows > 30 ? 2 : 0;
    const main = { x: side, y, width: columns - side, height: height - previewHeight };
    return {
      banner,
      main,
      projects: side > 0 ? { x: 0, y, width: side, height: projectsHeight } : undefined,
      tags: side > 0 ? { x: 0, y: y + projectsHeight, width: side, height: height - projectsHeight } : undefined,
      preview: previewHeight > 0 ? { ...main, y: y + main.height, height: previewHeight } : undefined,
      modal: { x: (columns - modalWidth) >> 1, y: 1 + margin, width: modalWidth, height: rows - 2 - 2 * margin },
    };
  },
);

export const mainSize = (state: State): { width: number; height: number } => inner(layoutOf(state).main);
