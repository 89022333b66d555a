import type { Range } from '../model/dates.ts';
import type { LiveTask } from '../model/live-task.ts';
import type { Instant, Patch } from '../model/task.ts';
import type { Line } from '../text/lines.ts';
import type { List } from './list.ts';
import type { Listing } from './listing.ts';
import type { CommandCall, CommandName, ContextName } from './names.ts';
import type { Cursor, State } from './state.ts';

/** Each view adds itself here from its own folder: under its name, the type of its state, its context and its commands. */
// biome-ignore lint/suspicious/noEmptyInterface: the views fill it
export interface Views {}

export type ViewName = keyof Views;
export type ViewStates = { readonly [Name in ViewName]?: Views[Name]['state'] };

/** A place in the main pane, counted from inside its border. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** How a view lists its tasks. With this, the cursor, marks and every task command work in it. */
export interface TaskPane {
  listing(state: State): Listing;
  /** How many lines of the pane lie above the listing. */
  offset(state: State): number;
  /** For tasks that are not drawn one under the other: how to scroll to one, which lie between two, which is clicked. */
  layout?(state: State): FreeLayout | undefined;
}

export interface FreeLayout {
  scrollTo(state: State, index: number): Omit<Cursor, 'index' | 'uuid'>;
  between(state: State, from: number, to: number): readonly LiveTask[];
  indexAt(state: State, point: Point): number;
}

/** A column of a listing that is printed in a shell. */
export interface PrintedColumn {
  readonly label: string;
  /** On a narrow terminal the column of least worth is dropped first. The description's is infinite. */
  readonly worth: number;
  readonly align?: 'left' | 'right';
  cell(task: LiveTask): Line;
}

/** All that the rest of ptui knows of a view. Other code uses these members, and never checks which view is open. */
export interface View {
  readonly name: ViewName;
  readonly context: ContextName;
  /** The command that opens it. */
  readonly opener: { readonly name: CommandName; readonly description: string };
  render(state: State): { readonly lines: readonly Line[]; readonly footnote?: Line };
  readonly tasks?: TaskPane;
  /** For printing its listing. The id and the state are added. */
  printedColumns?(state: State): readonly PrintedColumn[];
  /** What the motion keys move through, if that is not the listing. */
  list?(state: State): List | undefined;
  /** For a click that hits no task and no row of `list`. */
  click?(state: State, point: Point): Partial<State> | CommandCall | undefined;
  /** If it has column headers that can take the focus: moves along them. */
  stepHeader?(state: State, step: number): Partial<State>;
  /** Footer hints that replace the usual ones of shared commands in this view. */
  readonly hints?: { readonly [Name in CommandName]?: (state: State) => string | undefined };
  /** Its hint leads the footer. A key that is bound in `Global` would come last, and be cut off. */
  readonly firstHint?: CommandName;
  /** What `Clear` resets first, if anything. Otherwise it clears the filters. */
  clear?(state: State): Partial<State> | undefined;
  /** What must change for a task to be listed, such as the day. */
  reveal?(state: State, uuid: string): Partial<State>;
  /** What a task that is added here starts with. */
  presets?(state: State): Patch;
  /** The intervals that it needs from Timewarrior. */
  timeRange?(state: State): Range;
  /** What the top border says of it. */
  border?(state: State): { readonly title: Line; readonly corner: Line };
  /** It needs the tasks that were finished since then. */
  finishedSince?(state: State): Instant;
  /** It can list any task. ptui opens on it at first, and goes to it for a task that another view lacks. */
  readonly isHome?: boolean;
  /** It picks its own tasks, under the context and the filters. */
  readonly ignoresReport?: boolean;
  /** Moving about in it leaves the cursor of the other views where it was. */
  readonly hasOwnCursor?: boolean;
  /** It needs finished tasks too, whatever the report says. */
  readonly showsEveryStatus?: boolean;
  /** It does not show tasks, so the dropdowns mean nothing in it. */
  readonly ignoresDropdowns?: boolean;
  /** Its listing leaves out the tasks of `pendingRemoval`. */
  readonly hidesRemovedRows?: boolean;
}

/** Reads and changes one view's own state. */
export function viewState<Name extends ViewName>(name: Name, initial: NonNullable<ViewStates[Name]>) {
  const of = ({ viewStates }: State): NonNullable<ViewStates[Name]> => viewStates[name] ?? initial;
  return {
    of,
    with: (state: State, patch: Partial<Views[Name]['state']>): Partial<State> => ({
      viewStates: { ...state.viewStates, [name]: { ...of(state), ...patch } },
    }),
  };
}

export const homeView = ({ views }: Pick<State, 'views'>): View => views.find(({ isHome }) => isHome) ?? views[0];

/** Opens a view. A range of marks is dropped, because other tasks would lie between its ends there. */
export function opening({ selection, cursor, parkedCursor }: State, view: View): Partial<State> {
  const shared = parkedCursor ?? cursor;
  const cursors = view.hasOwnCursor ? { parkedCursor: shared } : { cursor: shared, parkedCursor: undefined };
  return { view, focus: 'main', selection: { ...selection, anchor: undefined }, ...cursors };
}
