import type { Session } from '../environments/tmux.ts';
import type { Action } from '../keymap/layer.ts';
import { NOTHING_PENDING, type Pending } from '../keymap/sequence.ts';
import type { Keymap } from '../keymap/stack.ts';
import type { Change } from '../model/change.ts';
import type { Range } from '../model/dates.ts';
import type { Interval } from '../model/interval.ts';
import type { Instant } from '../model/task.ts';
import type { SortKey } from '../query/sort.ts';
import type { Content, Source, Write } from '../sources/source.ts';
import type { Config } from '../system/config-schema.ts';
import type { Problem } from '../system/errors.ts';
import type { Size } from '../system/terminal.ts';
import type { Grouping } from '../time/totals.ts';
import type { Form, Overlay } from './overlay.ts';
import { type Position, TOP } from './position.ts';

export const VIEWS = ['tasks', 'graph', 'plan', 'calendar', 'time', 'charts'] as const;
export type View = (typeof VIEWS)[number];

export type Focus = 'main' | 'headers' | 'dropdowns' | 'projects' | 'tags';

export const DROPDOWNS = ['status', 'priority', 'due'] as const;
export type Dropdown = (typeof DROPDOWNS)[number];

export interface SourceState {
  readonly source: Source;
  readonly content: Content;
  /** What is shown, if anything, is from an earlier run or lacks tasks that are on their way. */
  readonly loading: boolean;
  readonly failure?: string;
}

export interface Message {
  readonly text: string;
  readonly kind: 'info' | 'error';
  readonly at: Instant;
}

/** One user action, as the writes that carry it out. On the undo stack, those that take it back. */
export interface Step {
  readonly label: string;
  changes: readonly Change[];
  writes: readonly Write[];
  hasFailedOnce?: boolean;
  /** Asked just before the writes run, for a step that may turn out to reach too far. */
  readonly revise?: () => Promise<Revision | undefined>;
}

/** What is to be written instead, and why the rest is not. */
export interface Revision {
  readonly writes: readonly Write[];
  readonly reason: string;
}

export interface StagedStep {
  readonly label: string;
  readonly changes: readonly Change[];
}

/** Each entry is the whole stage after one action, so dropping a change can be undone like any other. */
export interface Stage {
  readonly on: boolean;
  readonly past: readonly StagedStep[];
  readonly future: readonly StagedStep[];
}

/** What narrows the tasks, apart from the report and context. */
export interface Narrowing {
  /** The last text of the filter bar that made sense. */
  readonly filter: string;
  readonly project?: string;
  readonly tags: readonly string[];
  readonly dropdowns: Readonly<Partial<Record<Dropdown, string>>>;
}

export interface Cursor extends Position {
  /** The task that the cursor follows. Until there is one, it rests on the first row. */
  readonly uuid?: string;
  /** The first column in view, in the graph. */
  readonly left?: number;
  /** After a pan or a click, the graph does not scroll to the cursor for as long as that is on this task. */
  readonly heldFor?: string;
}

export interface GraphView {
  /** The task whose chains alone are shown. */
  readonly focus?: string;
  /** Unless the user has chosen, the width decides. */
  readonly tree?: boolean;
}

/** What is known of Timewarrior. */
export interface TimeData {
  readonly isUsable: boolean;
  readonly isRead?: boolean;
  readonly failure?: string;
  readonly running?: Interval;
  /** Those of `range`, which is the time view's. */
  readonly intervals: readonly Interval[];
  readonly range?: Range;
  /** All intervals, read only while a task's details are open. */
  readonly history?: readonly Interval[];
  readonly extensions: readonly string[];
}

export interface TimeView {
  readonly period: 'day' | 'week' | 'month' | 'year';
  /** Periods from the present one. */
  readonly offset: number;
  /** Without it, intervals are listed rather than totals. */
  readonly by?: Grouping;
  readonly position: Position;
  /** The start of the interval that the cursor follows, once it has been moved. */
  readonly followed?: Instant;
}

export interface Environments {
  readonly names: readonly string[];
  readonly sessions: readonly Session[];
}

export const CHARTS = ['burndown', 'flow', 'projects'] as const;

export interface ChartView {
  readonly kind: (typeof CHARTS)[number];
  readonly period: 'day' | 'week' | 'month';
  readonly position: Position;
}

export interface State {
  readonly now: Instant;
  readonly size: Size;
  readonly config: Config;
  readonly keymap: Keymap;
  readonly setupProblems: Readonly<Record<string, readonly Problem[]>>;

  readonly sources: readonly SourceState[];
  readonly inbox?: string;
  readonly time: TimeData;
  readonly environments: Environments;
  /** The environment that ptui was started in. */
  readonly inside?: { readonly name: string; readonly project: string };
  readonly lastStarted?: { readonly uuid: string; readonly at: Instant };
  readonly queued: readonly Step[];
  /**
   * A queued step that only takes rows away, and so far is drawn by just leaving them out. Working out all that follows
   * from it takes several frames on a large board, so that waits for this one to be drawn, or for the next key.
   */
  readonly sketched?: Step;
  readonly past: readonly Step[];
  readonly future: readonly Step[];
  readonly stage: Stage;
  /** Background work other than writes, by name. */
  readonly busy: readonly string[];

  readonly view: View;
  readonly focus: Focus;
  readonly overlays: readonly Overlay[];
  readonly pending: Pending;
  readonly message?: Message;
  readonly messages: readonly Message[];
  /** Failures of background work that the user may not have seen yet. Later messages do not replace them. */
  readonly alerts: readonly Message[];
  readonly lastEdit?: Action;
  /** By prompt, the text of an edit that was refused after the prompt had closed. */
  readonly drafts: Readonly<Record<string, string | undefined>>;
  readonly refusedForm?: Form;

  readonly report?: string;
  /** A context that has been chosen but is not yet in the taskrc. '' is none. */
  readonly context?: string;
  readonly sort?: readonly SortKey[];
  readonly narrowing: Narrowing;
  readonly showArchived: boolean;

  readonly cursor: Cursor;
  readonly marks: readonly string[];
  /** Where a range of marks that is still being made began. */
  readonly anchor?: string;
  readonly header: number;
  readonly dropdown: Dropdown;
  readonly projectsTop: number;
  readonly tagList: Position;
  readonly folded: readonly string[];
  readonly columns?: readonly string[];
  readonly grouped: boolean;
  readonly showsNotes: boolean;
  readonly showsPreview: boolean;

  /** The calendar's day, if not today. */
  readonly day?: Instant;
  readonly charts: ChartView;
  readonly timeView: TimeView;
  readonly graph: GraphView;
  /** The prerequisite of a link whose other end is yet to be picked. */
  readonly linkFrom?: string;
  /** `offset` is in days from today. Without a zoom, the timeline fits the plan. */
  readonly plan: { readonly offset: number; readonly zoom?: number; readonly byPerson: boolean };
}

export const NO_NARROWING: Narrowing = { filter: '', tags: [], dropdowns: {} };

export function initialState(given: Pick<State, 'config' | 'keymap' | 'size'> & Partial<State>): State {
  return {
    now: Date.now(),
    setupProblems: {},
    sources: [],
    queued: [],
    past: [],
    future: [],
    stage: { on: false, past: [], future: [] },
    busy: [],
    view: 'tasks',
    focus: 'main',
    overlays: [],
    pending: NOTHING_PENDING,
    messages: [],
    alerts: [],
    drafts: {},
    narrowing: NO_NARROWING,
    showArchived: false,
    cursor: TOP,
    marks: [],
    header: 0,
    dropdown: 'status',
    projectsTop: 0,
    tagList: TOP,
    folded: [],
    grouped: false,
    showsNotes: false,
    showsPreview: false,
    time: { isUsable: false, intervals: [], extensions: [] },
    timeView: { period: 'week', offset: 0, position: TOP },
    environments: { names: [], sessions: [] },
    charts: { kind: 'burndown', period: 'day', position: TOP },
    graph: {},
    plan: { offset: 0, byPerson: false },
    ...given,
  };
}

export type OverlayOf<Kind> = Extract<Overlay, { readonly kind: Kind }>;

/** The top overlay, if it is of this kind. */
export function openOverlay<Kind extends Overlay['kind']>(
  { overlays }: State,
  kind: Kind,
): OverlayOf<Kind> | undefined {
  return overlays.slice(-1).find((overlay): overlay is OverlayOf<Kind> => overlay.kind === kind);
}
