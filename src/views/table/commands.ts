import { type App, group, switching } from '../../commands/command.ts';
import { pick } from '../../commands/dialogs.ts';
import { toggled } from '../../model/collections.ts';
import { labelOf } from '../../query/report.ts';
import type { SortKey } from '../../query/sort.ts';
import { settingsIn } from '../../services/board.ts';
import { endingRange } from '../../state/cursor.ts';
import { reportOf } from '../../state/rows.ts';
import type { State } from '../../state/state.ts';
import { columnNamesOf, fittedColumns } from './columns.ts';
import { tableState } from './listing.ts';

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
      const usual = type === 'date' || name === 'urgency' ? `${name}.near` : name === 'uuid' ? 'uuid.short' : name;
      const choose = (): void => {
        store.set({ columns: toggled(shown, own ?? usual) });
        pickColumns(app, position);
      };
      const isHidden = own && !fittedColumns(store.state).some(({ attribute }) => attribute === name);
      const detail = isHidden ? 'not shown: it is empty, or there is no room' : undefined;
      return { label: labelOf(name, taskrc), keys: own ? '☑' : '☐', detail, choose };
    });
  const reset = { label: 'The default columns', choose: () => store.set({ columns: undefined }) };
  pick(app, 'Columns', [...choices, reset], { position: { index, top: 0 }, isChecklist: true });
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

export const TABLE_COMMANDS = group('Views', [
  switching({ name: 'ToggleNotes', description: 'Show or hide the notes under their tasks' }, (state) =>
    tableState.with(state, { showsNotes: !tableState.of(state).showsNotes }),
  ),
  switching({ name: 'ToggleGrouping', description: 'Group by project, or ungroup' }, (state) => ({
    ...tableState.with(state, { isGrouped: !tableState.of(state).isGrouped, isTree: false }),
    ...endingRange(state),
  })),
  {
    name: 'PickColumns',
    description: 'Choose the table’s columns',
    unavailable: (state) =>
      reportOf(state).columns ? `Report ${reportOf(state).name} takes its columns from the taskrc` : undefined,
    run: (app) => pickColumns(app),
  },
  {
    name: 'CycleSort',
    description: 'Sort by a column: up, down, then as the report does',
    argument: 'an attribute',
    hint: 'sort',
    run({ store }, { argument }) {
      const { state } = store;
      const columns = fittedColumns(state);
      const attribute = argument ?? columns[Math.min(tableState.of(state).header, columns.length - 1)]?.attribute ?? '';
      if (!settingsIn(state).attributes.has(attribute))
        throw new Error(`There is no attribute “${attribute}” to sort by`);
      store.set({ sort: nextSort(state, attribute), ...endingRange(state) });
    },
  },
]);
