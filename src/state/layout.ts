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
const NARROWEST_PREVIEW = 44;
/** The preview goes beside the view if that leaves the view 80 columns. */
const PREVIEW_BESIDE_FROM = 80 + NARROWEST_PREVIEW;

export const hasRoomForSidebars = ({ size }: State): boolean => size.columns >= SIDEBAR_FROM;
export const isInSidebar = ({ focus }: State): boolean => focus === 'projects' || focus === 'tags';

/** Hidden sidebars still show while they have the focus. */
export const showsSidebars = (state: State): boolean =>
  isInSidebar(state) || (state.panes.showsSidebars ?? hasRoomForSidebars(state));

export const inner = ({ width, height }: Area): { width: number; height: number } => ({
  width: Math.max(1, width - 2),
  height: Math.max(1, height - 2),
});

export const layoutOf = derive(
  (state: State) => [
    state.size,
    problemsOf(state).length + filterProblems(state).length > 0,
    showsSidebars(state),
    state.panes.showsPreview && state.view.tasks !== undefined,
  ],
  ({ columns, rows }, banner, hasSidebars, showsPreview): Layout => {
    const y = banner ? 2 : 1;
    const height = rows - y - 1;
    const side = hasSidebars ? clamp(Math.round(columns * 0.17), Math.min(22, columns >> 1), 36) : 0;
    const projectsHeight = clamp(Math.round(height * 0.6), 2, height - 2);
    const rest = columns - side;
    const isBeside = showsPreview && rest >= PREVIEW_BESIDE_FROM;
    const previewWidth = isBeside ? clamp(Math.round(rest * 0.35), NARROWEST_PREVIEW, 72) : 0;
    const previewHeight = showsPreview && !isBeside && height >= 14 ? clamp(Math.round(height * 0.36), 7, 18) : 0;
    const modalWidth = columns <= 84 ? columns : clamp(Math.round(columns * 0.7), 80, 130);
    const margin = rows > 30 ? 2 : 0;
    const main = { x: side, y, width: rest - previewWidth, height: height - previewHeight };
    const below = previewHeight > 0 ? { ...main, y: y + main.height, height: previewHeight } : undefined;
    return {
      banner,
      main,
      projects: side > 0 ? { x: 0, y, width: side, height: projectsHeight } : undefined,
      tags: side > 0 ? { x: 0, y: y + projectsHeight, width: side, height: height - projectsHeight } : undefined,
      preview: isBeside ? { ...main, x: side + main.width, width: previewWidth } : below,
      modal: { x: (columns - modalWidth) >> 1, y: 1 + margin, width: modalWidth, height: rows - 2 - 2 * margin },
    };
  },
);

export const mainSize = (state: State): { width: number; height: number } => inner(layoutOf(state).main);
