import { missingFrom } from '../model/change.ts';
import { cycled, toggled, unique } from '../model/collections.ts';
import { withFilters } from '../state/cursor.ts';
import { layoutOf } from '../state/layout.ts';
import type { CommandName } from '../state/names.ts';
import { parentProject, projectIndex, projectTree, selectedTag } from '../state/sidebars.ts';
import { DROPDOWNS, type Focus, openOverlay, type State, withPanes } from '../state/state.ts';
import { type App, type Declaration, type Guard, group } from './command.ts';

const PANES: readonly Focus[] = ['main', 'projects', 'tags', 'dropdowns', 'headers'];

type Neighbours = Readonly<Partial<Record<Focus, Focus>>>;

const TO_THE_LEFT: Neighbours = { main: 'projects', headers: 'projects', dropdowns: 'projects' };

const onlyFromFilter: Guard = (state) =>
  state.overlays.length === 0 || openOverlay(state, 'prompt')?.inline ? undefined : 'Close this first';

/** Leaving the filter bar keeps what was typed there. */
function focusing(name: CommandName, description: string, target: (state: State) => Focus | undefined): Declaration {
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

const panesOf = ({ view }: State): readonly Focus[] =>
  PANES.filter((pane) => (pane === 'headers' ? view.stepHeader : pane !== 'dropdowns' || !view.ignoresDropdowns));
const towards = (neighbours: Neighbours) => (state: State) => {
  const target = neighbours[state.focus];
  const choices: (Focus | undefined)[] = target === 'headers' ? [target, 'dropdowns'] : [target];
  return choices.find((pane) => pane && panesOf(state).includes(pane));
};

const inProjectTree: Guard = ({ focus }) => (focus === 'projects' ? undefined : 'Only in the project tree');

function fold({ store }: App, close: boolean): void {
  const { state } = store;
  const { name, fold: now } = projectTree(state)[projectIndex(state)] ?? {};
  if (name === undefined) return;
  const folded = close ? unique([...state.panes.folded, name]) : missingFrom(state.panes.folded, [name]);
  if (now === (close ? 'open' : 'closed')) store.set(withPanes(state, { folded }));
  else if (close) store.set(withFilters(state, { project: parentProject(name) ?? name }));
}

function sideways({ store }: App, step: number): void {
  const { state } = store;
  if (state.focus === 'dropdowns')
    store.set(withPanes(state, { dropdown: cycled(DROPDOWNS, state.panes.dropdown, step) }));
  else store.set(state.view.stepHeader?.(state, step) ?? {});
}

const inBar: Guard = ({ focus }) =>
  focus === 'headers' || focus === 'dropdowns' ? undefined : 'Only in the table headers or the filter bar';

export const PANE_COMMANDS = group('Panes', [
  focusing('FocusNextPane', 'Focus the next pane', (state) => cycled(panesOf(state), state.focus)),
  focusing('FocusPrevPane', 'Focus the previous pane', (state) => cycled(panesOf(state), state.focus, -1)),
  focusing('FocusLeft', 'Focus the pane to the left', towards(TO_THE_LEFT)),
  focusing('FocusRight', 'Focus the pane to the right', towards({ projects: 'main', tags: 'main' })),
  focusing('FocusUp', 'Focus the pane above', towards({ main: 'headers', headers: 'dropdowns', tags: 'projects' })),
  focusing('FocusDown', 'Focus the pane below', towards({ dropdowns: 'main', headers: 'main', projects: 'tags' })),
  { ...focusing('FocusTable', 'Focus the main pane', () => 'main'), hint: 'back' },
  {
    name: 'Fold',
    description: 'Fold the project, or go to its parent',
    hint: 'fold',
    unavailable: inProjectTree,
    run: (app) => fold(app, true),
  },
  {
    name: 'Unfold',
    description: 'Unfold the project',
    unavailable: inProjectTree,
    run: (app) => fold(app, false),
  },
  {
    name: 'ToggleTag',
    description: 'Narrow by a tag, or stop doing so',
    argument: 'a tag',
    hint: 'toggle',
    run({ store }, { argument }) {
      const { state } = store;
      const tag = argument ?? (layoutOf(state).tags && selectedTag(state));
      if (tag === undefined) throw new Error('No tag is selected');
      store.set(withFilters(state, { tags: toggled(state.filters.tags, tag) }));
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
]);
