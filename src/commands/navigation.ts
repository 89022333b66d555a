import { cycled } from '../model/collections.ts';
import { isNamedBy } from '../model/task.ts';
import { scopeOf } from '../services/board.ts';
import { listingOf } from '../state/cursor.ts';
import { hasRoomForSidebars, isInSidebar, showsSidebars } from '../state/layout.ts';
import { NO_FILTERS, type State, withPanes } from '../state/state.ts';
import { homeView, opening, type View } from '../state/view.ts';
import { type App, type Command, group, switching } from './command.ts';
import { promptUnlessGiven } from './dialogs.ts';

/** Goes to the table and clears the filters, if that is what it takes to list the task. Else shows its details. */
export function goToTask({ store }: App, uuid: string): void {
  // The details of another task may be open.
  store.set({ overlays: [] });
  const { state } = store;
  const lists = (patch: Partial<State>): boolean =>
    listingOf({ ...state, ...patch }).tasks.some((it) => it.uuid === uuid);
  const patch = [
    {},
    state.view.reveal?.(state, uuid) ?? {},
    { ...opening(state, homeView(state)), filters: NO_FILTERS },
  ].find(lists);
  if (patch) store.set({ ...patch, focus: 'main', cursor: { ...state.cursor, uuid } });
  else store.open({ kind: 'page', subject: { of: 'task', uuid }, top: 0 });
}

function jumpTo(app: App, text: string): void {
  const task = scopeOf(app.store.state).board.tasks.find((it) => isNamedBy(it, text.trim()));
  if (!task) throw new Error(`No task has the id or uuid “${text.trim()}”`);
  goToTask(app, task.uuid);
}

function togglingSidebars(state: State): Partial<State> {
  const isWanted = !showsSidebars(state);
  // A choice that the width would make anyway is not kept, so that the sidebars go on following the width.
  const panes = withPanes(state, { showsSidebars: isWanted === hasRoomForSidebars(state) ? undefined : isWanted });
  return { ...panes, focus: isInSidebar(state) ? 'main' : state.focus };
}

const stepping = (step: number) => (state: State) => opening(state, cycled(state.views, state.view, step));

export const navigationCommands = (views: readonly View[]): Command[] =>
  group('Views', [
    switching({ name: 'NextView', description: 'Go to the next view' }, stepping(1)),
    switching({ name: 'PrevView', description: 'Go to the previous view' }, stepping(-1)),
    ...views.map((view) => switching(view.opener, (state) => opening(state, view))),
    switching({ name: 'TogglePreview', description: 'Show or hide the preview pane' }, (state) =>
      withPanes(state, { showsPreview: !state.panes.showsPreview }),
    ),
    switching({ name: 'ToggleSidebars', description: 'Show or hide the sidebars' }, togglingSidebars),
    {
      name: 'JumpToId',
      description: 'Go to the task with an id',
      argument: 'an id or uuid',
      run(app, { argument, count }) {
        const submit = (text: string): void => jumpTo(app, text);
        promptUnlessGiven(app, argument ?? count?.toString(), { name: 'JumpToId', title: 'Go to id', submit });
      },
    },
  ]);
