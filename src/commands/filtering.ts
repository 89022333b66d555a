import { expansionInFilter } from '../query/aliases.ts';
import { completeWord } from '../query/completion.ts';
import { compileFilter } from '../query/filter.ts';
import { parseFilter } from '../query/filter-parser.ts';
import { orProblem, SyntaxProblem } from '../query/problem.ts';
import { labelOf } from '../query/report.ts';
import { splitWords } from '../query/words.ts';
import { databaseOf, scopeOf, settingsIn } from '../services/board.ts';
import { endingRange, selectedTask, withFilters } from '../state/cursor.ts';
import { dropdownOptions } from '../state/dropdowns.ts';
import { keyFor } from '../state/focus.ts';
import type { CommandName } from '../state/names.ts';
import { contextOf, isFiltered, reportOf, reportsIn, rowsOf } from '../state/rows.ts';
import { type Dropdown, type Filters, NO_FILTERS, NO_SELECTION, type State } from '../state/state.ts';
import { homeView, opening } from '../state/view.ts';
import { gap, joined, type Line, muted, span } from '../text/lines.ts';
import { type App, type Declaration, type Guard, group } from './command.ts';
import { pickUnlessGiven, promptUnlessGiven } from './dialogs.ts';
import { attempt } from './dispatcher.ts';
import { needsDatabase } from './guards.ts';

/** Throws if the text is not a valid filter, and the rows then stay as they were. */
export function applyFilter({ store }: App, text: string): void {
  const scope = scopeOf(store.state);
  compileFilter(parseFilter(text, scope.settings), scope);
  store.set(withFilters(store.state, { filter: text.trim() }));
  // A view may list more than matches, such as prerequisites, and the cursor may be left on one of those.
  const [rows, selected] = [rowsOf(store.state), selectedTask(store.state)];
  if (selected && !rows.includes(selected)) store.set({ cursor: { ...store.state.cursor, uuid: rows[0]?.uuid } });
}

/** Whether the word begins a tag, attribute or modifier. It is also a valid search, so that must have found nothing. */
function isHalfTyped(state: State, text: string, word: string): boolean {
  if (word === '' || word.includes(':') || rowsOf(state).length > 0) return false;
  const { candidates } = completeWord(text, 'filter', scopeOf(state));
  return candidates.length > 0 && !candidates.some((whole) => word.endsWith(whole));
}

/** While a term is half typed, the rows are those of the terms before it. Throws the hint to show. */
function applyTyped(app: App, text: string): void {
  const { store } = app;
  const word = text.slice(text.lastIndexOf(' ') + 1);
  const problem = orProblem(() => applyFilter(app, text));
  if (!problem && !isHalfTyped(store.state, text, word)) return;
  orProblem(() => applyFilter(app, text.slice(0, text.trimEnd().lastIndexOf(' ') + 1)));
  if (problem) throw problem;
  if (rowsOf(store.state).length > 0)
    throw new Error(`“${word}” finds nothing so far; ${keyFor(store.state, 'Complete', 'TextInput')} completes it`);
}

function aliasPreview(state: State, text: string): Line {
  const typed = orProblem(() => splitWords(text, 'filter'));
  const parts = (typed instanceof SyntaxProblem ? [] : typed).flatMap((word) => {
    const words = expansionInFilter(word, settingsIn(state).taskrc);
    return words ? [[muted(`${word.raw} → `), span(words.map(({ raw }) => raw).join(' '), 'accent')]] : [];
  });
  return joined(parts, gap(2));
}

function focusSearch(app: App, argument: string | undefined): void {
  const { store } = app;
  const { filters, cursor } = store.state;
  store.set({ focus: 'main' });
  // The bar opens empty, so the current filter goes into the history, where one key brings it back.
  if (app.persisted.historyOf('filter').at(-1) !== filters.filter) app.persisted.addToHistory('filter', filters.filter);
  promptUnlessGiven(app, argument, {
    name: 'filter',
    title: 'Filter',
    inline: true,
    takesAttributes: true,
    placeholder: filters.filter || 'words, +tag, project:…, due.before:…',
    complete: (text, scope) => completeWord(text, 'filter', scope),
    preview: (text) => aliasPreview(store.state, text),
    onChange: (text) => applyTyped(app, text),
    onCancel: () => store.set({ filters, cursor }),
    submit: (text) => applyFilter(app, text),
  });
}

function pickDropdown(app: App, dropdown: Dropdown, argument: string | undefined): void {
  const { store } = app;
  const settings = settingsIn(store.state);
  const choice = (label: string, detail: string, value?: string) => ({
    label,
    detail,
    choose: () =>
      store.set(withFilters(store.state, { dropdowns: { ...store.state.filters.dropdowns, [dropdown]: value } })),
  });
  const reset = dropdown === 'status' ? choice('Auto', 'as the report says') : choice('All', '');
  const options = [...dropdownOptions(dropdown, settings)].map(([label, filter]) => choice(label, filter, label));
  const current = store.state.filters.dropdowns[dropdown];
  pickUnlessGiven(app, argument, labelOf(dropdown, settings.taskrc), [reset, ...options], current);
}

const needsDropdowns: Guard = ({ view }) => (view.ignoresDropdowns ? 'The dropdowns narrow only tasks' : undefined);

const dropdownCommand = (name: CommandName, dropdown: Dropdown): Declaration => ({
  name,
  description: `Narrow by ${dropdown === 'due' ? 'due date' : dropdown}`,
  argument: 'an option',
  unavailable: needsDropdowns,
  run: (app, { argument }) => pickDropdown(app, dropdown, argument),
});

const clearing = (name: CommandName, what: string, cleared: Partial<Filters>): Declaration => ({
  name,
  description: `Clear ${what}`,
  hint: ({ focus }) => (focus === 'main' ? undefined : 'clear'),
  run: ({ store }) => store.set(withFilters(store.state, cleared)),
});

const hasSelection = ({ selection: { marks, anchor, linkFrom } }: State): boolean =>
  marks.length > 0 || anchor !== undefined || linkFrom !== undefined;

/** The context is Taskwarrior's own, so that `task` in another shell shows the same list. */
async function setContext({ store, loader }: App, name: string | undefined): Promise<void> {
  store.set({ context: name ?? '', ...endingRange(store.state) });
  try {
    await databaseOf(store.state)?.source.database?.setContext(name);
    await loader.refresh();
  } finally {
    if (store.state.context === (name ?? '')) store.set({ context: undefined });
  }
}

export const FILTER_COMMANDS = group('Filtering', [
  {
    name: 'FocusSearch',
    description: 'Filter as you type',
    argument: 'a filter',
    hint: 'filter',
    run: (app, { argument }) => focusSearch(app, argument),
  },
  {
    name: 'OpenDropdown',
    description: 'Open the focused dropdown',
    hint: 'open',
    unavailable: needsDropdowns,
    run: (app) => pickDropdown(app, app.store.state.panes.dropdown, undefined),
  },
  dropdownCommand('FilterStatus', 'status'),
  dropdownCommand('FilterPriority', 'priority'),
  dropdownCommand('FilterDue', 'due'),
  {
    name: 'Clear',
    description: 'Clear the marks, else the graph’s focus, else all filters',
    hint(state) {
      if (hasSelection(state)) return 'unmark';
      if (state.view.clear?.(state)) return 'unfocus';
      return isFiltered(state) ? 'clear' : undefined;
    },
    run({ store }) {
      const { state } = store;
      if (hasSelection(state)) store.set({ selection: NO_SELECTION });
      else store.set(state.view.clear?.(state) ?? withFilters(state, NO_FILTERS));
    },
  },
  clearing('ClearProject', 'the project', { project: undefined }),
  clearing('ClearTags', 'the tags', { tags: [] }),
  clearing('ClearSearch', 'the filter bar', { filter: '', dropdowns: {} }),
  {
    name: 'PickReport',
    description: 'Choose the report',
    argument: 'its name',
    run(app, { argument }) {
      const { store } = app;
      const choices = reportsIn(store.state).map(({ name, description }) => ({
        label: name,
        detail: description,
        choose() {
          store.set({ report: name, sort: undefined, ...withFilters(store.state, {}) });
          if (store.state.view.ignoresReport) store.set(opening(store.state, homeView(store.state)));
        },
      }));
      pickUnlessGiven(app, argument, 'Report', choices, reportOf(store.state).name);
    },
  },
  {
    name: 'PickContext',
    description: 'Choose the Taskwarrior context',
    argument: 'its name, or none',
    unavailable: needsDatabase,
    run(app, { argument }) {
      const { state } = app.store;
      const choice = (label: string, detail: string, name?: string) => ({
        label,
        detail,
        choose: () => attempt(app, () => setContext(app, name)),
      });
      const choices = settingsIn(state).contexts.map(({ name, read }) => choice(name, read, name));
      pickUnlessGiven(app, argument, 'Context', [choice('none', 'all tasks'), ...choices], contextOf(state)?.name);
    },
  },
]);
