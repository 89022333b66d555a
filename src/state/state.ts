import { NOTHING_PENDING, type Pending } from '../keymap/sequence.ts';
import { type Keymap, stackOf } from '../keymap/stack.ts';
import { deriverFor } from '../model/memo.ts';
import type { SortKey } from '../query/sort.ts';
import type { Data } from '../services/data.ts';
import type { Size } from '../system/terminal.ts';
import type { CommandCall } from './names.ts';
import type { Overlay } from './overlay.ts';
import { type Position, TOP } from './position.ts';
import { homeView, type View, type ViewStates } from './view.ts';

export type Focus = 'main' | 'headers' | 'dropdowns' | 'projects' | 'tags';

export const DROPDOWNS = ['status', 'priority', 'due'] as const;
export type Dropdown = (typeof DROPDOWNS)[number];

/** What narrows the tasks, apart from the report and context. */
export interface Filters {
  /** The last text of the filter bar that made sense. */
  readonly filter: string;
  readonly project?: string;
  readonly tags: readonly string[];
  readonly dropdowns: Readonly<Partial<Record<Dropdown, string>>>;
}

export interface Cursor extends Position {
  /** The task that the cursor follows. Until there is one, it rests on the first row. */
  readonly uuid?: string;
  /** That task's uuid again, if it was open when the cursor last settled on it. */
  readonly wasOpen?: string;
  /** The first column in view, where a view scrolls sideways. */
  readonly left?: number;
  /** After a pan or a click, such a view does not scroll to the cursor for as long as that is on this task. */
  readonly heldFor?: string;
}

/** The tasks that the user has picked, by uuid. */
export interface Selection {
  readonly marks: readonly string[];
  /** Where a range of marks that is still being made began. */
  readonly anchor?: string;
  /** The prerequisite of a link whose other end is yet to be picked. */
  readonly linkFrom?: string;
  /** While one key runs several commands: the tasks that they act on, wherever an edit has left the cursor and marks. */
  readonly kept?: { readonly selected?: string; readonly targets: readonly string[] };
}

/** The panes around the view. */
export interface Panes {
  readonly dropdown: Dropdown;
  readonly projectsTop: number;
  readonly folded: readonly string[];
  readonly tags: Position;
  readonly showsPreview: boolean;
  /** If unset, the width of the screen decides. */
  readonly showsSidebars?: boolean;
}

export interface State extends Data {
  readonly size: Size;
  readonly keymap: Keymap;
  /** The keys of a sequence or a count that is still being typed. */
  readonly pending: Pending;
  /** In the order of their tabs. */
  readonly views: readonly [View, ...View[]];
  readonly view: View;
  readonly viewStates: ViewStates;
  readonly focus: Focus;
  readonly panes: Panes;
  readonly overlays: readonly Overlay[];
  readonly lastEdit?: CommandCall;
  /** By prompt, the text of an edit that was refused after the prompt had closed. */
  readonly drafts: Readonly<Record<string, string | undefined>>;
  /** The environment that ptui was started in. */
  readonly inside?: { readonly name: string; readonly project: string };
  readonly report?: string;
  /** A context that has been chosen but is not yet in the taskrc. '' is none. */
  readonly context?: string;
  readonly sort?: readonly SortKey[];
  /** The columns that the user has chosen in place of the default ones. */
  readonly columns?: readonly string[];
  readonly filters: Filters;
  readonly cursor: Cursor;
  /** The cursor that the other views share, while a view with its own is open. */
  readonly parkedCursor?: Cursor;
  readonly selection: Selection;
}

export const NO_FILTERS: Filters = { filter: '', project: undefined, tags: [], dropdowns: {} };
export const NO_SELECTION: Selection = { marks: [] };

export function initialState(given: Data & Pick<State, 'size' | 'views'> & Partial<State>): State {
  return {
    keymap: stackOf([]),
    pending: NOTHING_PENDING,
    view: homeView(given),
    viewStates: {},
    focus: 'main',
    panes: { dropdown: 'status', projectsTop: 0, folded: [], tags: TOP, showsPreview: false },
    overlays: [],
    drafts: {},
    filters: NO_FILTERS,
    cursor: TOP,
    selection: NO_SELECTION,
    ...given,
  };
}

export const derive = deriverFor<State>();

export const withPanes = (state: State, patch: Partial<Panes>): Partial<State> => ({
  panes: { ...state.panes, ...patch },
});

/** The top overlay, if it is of this kind. */
export function openOverlay<Kind extends Overlay['kind']>({ overlays }: State, kind: Kind) {
  return overlays.slice(-1).find((overlay): overlay is Extract<Overlay, { kind: Kind }> => overlay.kind === kind);
}
