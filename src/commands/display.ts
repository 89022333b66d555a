import { cycled, toggled } from '../model/collections.ts';
import { isNamedBy } from '../model/task.ts';
import { labelOf } from '../query/report.ts';
import { listingOf } from '../state/cursor.ts';
import { reportOf } from '../state/rows.ts';
import { CHARTS, NO_NARROWING, type State } from '../state/state.ts';
import { scopeOf, settingsIn } from '../state/tasks.ts';
import { columnNamesOf, fittedColumns } from '../state/views/columns.ts';
import { type App, type Declaration, group } from './command.ts';
import { pick, promptUnlessGiven } from './dialogs.ts';
import { needsView } from './guards.ts';

const switching = (
  name: string,
  description: string,
  patch: (state: State) => Partial<State>,
  more: Partial<Declaration> = {},
): Declaration => ({
  name,
  description,
  run: ({ store }) => store.set(patch(store.state)),
  ...more,
});

/** Stays open, so that several columns can be chosen in a row. */
function pickColumns(app: App, index = 0): void {
  const { store } = app;
  const { attributes, taskrc } = settingsIn(store.state);
  const shown = columnNamesOf(store.state);
  const choices = [...attributes.values()]
    .filter(({ name }) => !/^(description|mask|imask|last|rtype|template)$/.test(name))
    .sort((a, b) => a.name.localeCompare(b.name))
    .map(({ name, type }, position) => {
      const own = shown.find((column) => column.split('.')[0] === name);
      const choose = (): void => {
        store.set({
          columns: toggled(
            shown,
            own ?? (type === 'date' || name === 'urgency' ? `${name}.near` : name === 'uuid' ? 'uuid.short' : name),
          ),
        });
        pickColumns(app, position);
      };
      const isHidden = own && !fittedColumns(store.state).some(({ attribute }) => attribute === name);
      const detail = isHidden ? 'not shown: it is empty, or there is no room' : undefined;
      return { label: labelOf(name, taskrc), keys: own ? '☑' : '☐', detail, choose };
    });
  const reset = { label: 'The default columns', choose: () => store.set({ columns: undefined }) };
  pick(app, 'Columns', [...choices, reset], { position: { index, top: 0 }, isChecklist: true });
}

/** Clears the filters if they are what hides it. */
function jumpTo({ store }: App, text: string): void {
  const wanted = text.trim();
  const task = scopeOf(store.state).board.tasks.find((it) => isNamedBy(it, wanted));
  if (!task) throw new Error(`No task has the id or uuid “${wanted}”`);
  const isListedIn = (state: State): boolean => listingOf(state).tasks.some(({ uuid }) => uuid === task.uuid);
  const reachable = [store.state, { ...store.state, view: 'tasks' as const, narrowing: NO_NARROWING }].find(isListedIn);
  if (reachable)
    store.set({
      view: reachable.view,
      narrowing: reachable.narrowing,
      focus: 'main',
      cursor: { ...store.state.cursor, uuid: task.uuid },
    });
  else store.open({ kind: 'page', subject: { of: 'task', uuid: task.uuid }, top: 0 });
}

export const DISPLAY_COMMANDS = group('Views', [
  switching('TogglePreview', 'Show or hide the preview pane', ({ showsPreview }) => ({
    showsPreview: !showsPreview,
  })),
  switching('ToggleNotes', 'Unfold or fold annotations', ({ showsNotes }) => ({
    showsNotes: !showsNotes,
  })),
  switching('ToggleGrouping', 'Group by project, or ungroup', ({ grouped }) => ({ grouped: !grouped })),
  {
    name: 'PickColumns',
    description: 'Choose the table’s columns',
    unavailable: (state) =>
      reportOf(state).columns ? `Report ${reportOf(state).name} takes its columns from the taskrc` : undefined,
    run: (app) => pickColumns(app),
  },
  {
    name: 'JumpToId',
    description: 'Go to the task with an id',
    argument: 'an id or uuid',
    run: (app, { argument, count }) =>
      promptUnlessGiven(app, argument ?? count?.toString(), {
        name: 'JumpToId',
        title: 'Go to id',
        submit: (text) => jumpTo(app, text),
      }),
  },
  switching(
    'NextChart',
    'Show the next chart',
    ({ charts }) => ({ charts: { ...charts, kind: cycled(CHARTS, charts.kind) } }),
    { hint: 'next chart', unavailable: needsView('charts') },
  ),
  switching(
    'PrevChart',
    'Show the previous chart',
    ({ charts }) => ({ charts: { ...charts, kind: cycled(CHARTS, charts.kind, -1) } }),
    { unavailable: needsView('charts') },
  ),
  switching(
    'CycleChartPeriod',
    'Chart by day, week or month',
    ({ charts }) => ({ charts: { ...charts, period: cycled(['day', 'week', 'month'] as const, charts.period) } }),
    {
      hint: ({ charts }) => (charts.kind === 'projects' ? undefined : 'period'),
      unavailable: needsView('charts'),
    },
  ),
]);
