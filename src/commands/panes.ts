import { clamp, cycled, toggled } from '../model/collections.ts';
import type { SortKey } from '../query/sort.ts';
import { narrowed } from '../state/cursor.ts';
import { layoutOf } from '../state/layout.ts';
import { positionIn } from '../state/position.ts';
import { reportOf } from '../state/rows.ts';
import { parentProject, projectIndex, projectTree, tagList } from '../state/sidebars.ts';
import { DROPDOWNS, type Focus, openOverlay, type State, VIEWS, type View } from '../state/state.ts';
import { settingsIn } from '../state/tasks.ts';
import { fittedColumns } from '../state/views/columns.ts';
import { type App, type Declaration, type Guard, group } from './command.ts';

const PANES: readonly Focus[] = ['main', 'projects', 'tags', 'dropdowns', 'headers'];

type Neighbours = Readonly<Partial<Record<Focus, Focus>>>;

const onlyFromFilter: Guard = (state) =>
  state.overlays.length === 0 || openOverlay(state, 'prompt')?.inline ? undefined : 'Close this first';

/** Leaving the filter bar keeps what was typed there. */
function focusing(name: string, description: string, target: (state: State) => Focus | undefined): Declaration {
  return {
    name,
    description,
    inModal: true,
    unavailable: onlyFromFilter,
    run({ store, dispatch }) {
      if (store.state.overlays.length > 0) dispatch({ command: 'Submit' });
      if (store.state.overlays.length === 0) store.set({ focus: target(store.state) ?? store.state.focus });
    },
  };
}

const panesOf = ({ view }: State): readonly Focus[] => PANES.filter((pane) => pane !== 'headers' || view === 'tasks');
const towards = (neighbours: Neighbours) => (state: State) => {
  const target = neighbours[state.focus];
  return target === 'headers' && state.view !== 'tasks' ? 'dropdowns' : target;
};

const needsFocus =
  (focus: Focus, otherwise: string): Guard =>
  (state) =>
    state.focus === focus ? undefined : otherwise;

function fold({ store }: App, close: boolean): void {
  const { state } = store;
  const { name, fold: now } = projectTree(state)[projectIndex(state)] ?? {};
  if (name === undefined) return;
  if (now === (close ? 'open' : 'closed'))
    store.set({ folded: close ? [...new Set([...state.folded, name])] : state.folded.filter((it) => it !== name) });
  else if (close) store.set(narrowed(state, { project: parentProject(name) ?? name }));
}

function sideways({ store }: App, step: number): void {
  const { state } = store;
  if (state.focus === 'dropdowns') store.set({ dropdown: cycled(DROPDOWNS, state.dropdown, step) });
  else store.set({ header: clamp(state.header + step, 0, fittedColumns(state).length - 1) });
}

/** Ascending, descending, then the report's own order. A column that the report sorts by starts by reversing. */
function nextSort(state: State, attribute: string): readonly SortKey[] | undefined {
  const [chosen] = state.sort ?? [];
  const own = reportOf(state).sort;
  const isOwn = own[0]?.attribute === attribute;
  if (chosen?.attribute === attribute && (chosen.descending || isOwn)) return undefined;
  const descending = chosen?.attribute === attribute || (isOwn && own[0]?.descending === false);
  return [{ attribute, descending }, ...own.map((key) => ({ attribute: key.attribute, descending: key.descending }))];
}

const inBar: Guard = ({ focus }) =>
  focus === 'headers' || focus === 'dropdowns' ? undefined : 'Only in the table headers or the filter bar';

export const PANE_COMMANDS = group('Panes', [
  {
    ...focusing('FocusNextPane', 'Focus the next pane', (state) => cycled(panesOf(state), state.focus)),
    // On a narrow screen nothing else tells that there are sidebars.
    hint: (state) => (layoutOf(state).projects || state.view !== 'tasks' ? undefined : 'projects'),
  },
  focusing('FocusPrevPane', 'Focus the previous pane', (state) => cycled(panesOf(state), state.focus, -1)),
  focusing(
    'FocusLeft',
    'Focus the pane to the left',
    towards({ main: 'projects', headers: 'projects', dropdowns: 'projects' }),
  ),
  focusing('FocusRight', 'Focus the pane to the right', towards({ projects: 'main', tags: 'main' })),
  focusing('FocusUp', 'Focus the pane above', towards({ main: 'headers', headers: 'dropdowns', tags: 'projects' })),
  focusing('FocusDown', 'Focus the pane below', towards({ dropdowns: 'main', headers: 'main', projects: 'tags' })),
  { ...focusing('FocusTable', 'Focus the main pane', () => 'main'), hint: 'back' },
  {
    name: 'Fold',
    description: 'Fold the project, or go to its parent',
    hint: 'fold',
    unavailable: needsFocus('projects', 'Only in the project tree'),
    run: (app) => fold(app, true),
  },
  {
    name: 'Unfold',
    description: 'Unfold the project',
    unavailable: needsFocus('projects', 'Only in the project tree'),
    run: (app) => fold(app, false),
  },
  {
    name: 'ToggleTag',
    description: 'Narrow by a tag, or stop doing so',
    argument: 'a tag',
    hint: 'toggle',
    run({ store }, { argument }) {
      const { state } = store;
      const tags = tagList(state);
      const tag = argument ?? (layoutOf(state).tags && tags[positionIn(state.tagList, tags.length, 1).index]?.name);
      if (tag === undefined) throw new Error('No tag is selected');
      store.set(narrowed(state, { tags: toggled(state.narrowing.tags, tag) }));
    },
  },
  {
    name: 'SelectNextColumn',
    description: 'Go to the next header or dropdown',
    hint: 'next',
    unavailable: inBar,
    run: (app) => sideways(app, 1),
  },
  {
    name: 'SelectPrevColumn',
    description: 'Go to the previous header or dropdown',
    unavailable: inBar,
    run: (app) => sideways(app, -1),
  },
  {
    name: 'CycleSort',
    description: 'Sort by a column: up, down, then as the report does',
    argument: 'an attribute',
    hint: 'sort',
    run({ store }, { argument }) {
      const { state } = store;
      const columns = fittedColumns(state);
      const attribute = argument ?? columns[Math.min(state.header, columns.length - 1)]?.attribute ?? '';
      if (!settingsIn(state).attributes.has(attribute))
        throw new Error(`There is no attribute “${attribute}” to sort by`);
      store.set({ sort: nextSort(state, attribute) });
    },
  },
]);

const showing = (name: string, description: string, view: (state: State) => View): Declaration => ({
  name,
  description,
  run: ({ store }) => store.set({ view: view(store.state), focus: 'main', anchor: undefined }),
});

export const VIEW_COMMANDS = group('Views', [
  showing('NextView', 'Go to the next view', ({ view }) => cycled(VIEWS, view)),
  showing('PrevView', 'Go to the previous view', ({ view }) => cycled(VIEWS, view, -1)),
  showing('ShowTasks', 'Show the table of tasks', () => 'tasks'),
  showing('ShowGraph', 'Show the dependency graph', () => 'graph'),
  showing('ShowPlan', 'Show the plan as a timeline', () => 'plan'),
  showing('ShowCalendar', 'Show the calendar', () => 'calendar'),
  showing('ShowTime', 'Show the time log', () => 'time'),
  showing('ShowCharts', 'Show the charts', () => 'charts'),
]);
