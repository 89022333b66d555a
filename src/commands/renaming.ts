import { groupBy, unique } from '../model/collections.ts';
import { isFinished } from '../model/task.ts';
import { count, quoted } from '../model/wording.ts';
import { checkTag } from '../query/field-value.ts';
import { whole } from '../query/problem.ts';
import { mentionsIn, type Renaming, renamed, renamedInFilter } from '../query/renaming.ts';
import { databaseOf, sourceOf } from '../services/board.ts';
import { planRenaming } from '../services/renaming.ts';
import { ALL_FINISHED, lacksFinished } from '../sources/source.ts';
import { withFilters } from '../state/cursor.ts';
import { READING_FINISHED } from '../state/details.ts';
import type { CommandName } from '../state/names.ts';
import { selectedTag, tagList } from '../state/sidebars.ts';
import { type State, withPanes } from '../state/state.ts';
import type { Store } from '../state/store.ts';
import { commit } from './apply-edit.ts';
import { type App, type Declaration, group } from './command.ts';
import { confirmUnlessOff } from './confirming.ts';
import { promptUnlessGiven } from './dialogs.ts';
import { attempt } from './dispatcher.ts';
import { valueCompleter } from './one-attribute.ts';

const NOUNS = { project: 'project', tags: 'tag' };

function followName(store: Store, renaming: Renaming): void {
  const { filters, panes } = store.state;
  const all = (names: readonly string[]): string[] => unique(names.map((name) => renamed(renaming, name)));
  const filter = renamedInFilter(renaming, filters.filter);
  if (renaming.field === 'project') {
    const project = filters.project && renamed(renaming, filters.project);
    store.set({
      ...withFilters(store.state, { filter, project }),
      ...withPanes(store.state, { folded: all(panes.folded) }),
    });
    return;
  }
  store.set(withFilters(store.state, { filter, tags: all(filters.tags) }));
  const index = tagList(store.state).findIndex(({ name }) => name === renaming.to);
  if (index >= 0) store.set(withPanes(store.state, { tags: { ...panes.tags, index } }));
}

/** An undo would otherwise leave the filters on a name that no task has. Filters that the user has changed since stay. */
function followThroughUndo(store: Store, renaming: Renaming, stepId: string | undefined): void {
  const { filters: before } = store.state;
  followName(store, renaming);
  let [shown, other] = [store.state.filters, before];
  let id = stepId;
  if (id === undefined) return;
  const stop = store.subscribe(() => {
    const reversal = store.state.queued.find(({ step }) => step.reverses?.id === id);
    if (store.state.filters !== shown) stop();
    else if (reversal) {
      [shown, other, id] = [other, shown, reversal.step.id];
      store.set({ filters: shown });
    }
  });
}

function askToRename(app: App, renaming: Renaming): void {
  const { store } = app;
  const { state } = store;
  const { changes, merges, left } = planRenaming(state, renaming);
  const [from, to] = [quoted(renaming.from), quoted(renaming.to)];
  const what = `${NOUNS[renaming.field]} ${from} to ${to}`;
  if (changes.length === 0) throw new Error(left.join(' · ') || `No task has the ${NOUNS[renaming.field]} ${from}`);
  const bySource = [...groupBy(changes, ({ task }) => task.source)].map(([id, own]) => {
    const finished = own.filter(({ task }) => isFinished(task.fields.status)).length;
    return `${own.length} in ${sourceOf(state, id).label}${finished > 0 ? ` (${finished} finished)` : ''}`;
  });
  const inTaskrc = mentionsIn(renaming, databaseOf(state)?.content.taskrc ?? new Map());
  const saved = Object.entries(app.persisted.value.filters).flatMap(([name, text]) =>
    renamedInFilter(renaming, text) === text ? [] : name,
  );
  const tasks = count(changes.length, 'task');
  const rename = (): void => {
    commit(app, `Renamed ${what} in ${tasks}`, changes);
    followThroughUndo(store, renaming, store.state.stage.on ? undefined : store.state.queued.at(-1)?.step.id);
  };
  confirmUnlessOff(app, `Rename ${what} in ${tasks}?${merges ? ` ${to} exists, so the two are merged.` : ''}`, rename, [
    bySource.join(', '),
    ...left,
    ...(inTaskrc.length > 0 ? [`Not changed in the taskrc: ${inTaskrc.join(', ')}`] : []),
    ...(saved.length > 0 ? [`Not changed in the saved filters: ${saved.join(', ')}`] : []),
  ]);
}

/** History goes with the name, so the finished tasks are read before anything is counted. */
function readAndAsk(app: App, renaming: Renaming): void {
  const { store, loader } = app;
  if (store.state.sources.every(({ content, loading }) => !loading && !lacksFinished(content, ALL_FINISHED)))
    askToRename(app, renaming);
  else
    attempt(app, () =>
      store.whileBusy(READING_FINISHED, async () => {
        await loader.refresh();
        askToRename(app, renaming);
      }),
    );
}

function checkedName(field: Renaming['field'], from: string, text: string): string {
  const name = field === 'tags' ? text.trim().replace(/^\+/, '') : text.trim();
  if (name === '') throw new Error('Type the new name');
  if (name === from) throw new Error('That is its name already');
  if (field === 'tags' && /\s/.test(name)) throw new Error('A tag is one word');
  if (field === 'project' && name.split('.').includes(''))
    throw new Error('A dot goes between two names, as in work.web');
  return field === 'tags' ? checkTag(name, whole(text)) : name;
}

const renamingOf = (
  name: CommandName,
  description: string,
  field: Renaming['field'],
  selected: (state: State) => string | undefined,
): Declaration => ({
  name,
  description,
  argument: 'the new name',
  hint: 'rename',
  unavailable: (state) => (selected(state) ? undefined : `Select a ${NOUNS[field]} in the sidebar first`),
  run(app, { argument }) {
    const from = selected(app.store.state) ?? '';
    promptUnlessGiven(app, argument, {
      name,
      draftName: `${name} ${from}`,
      title: `Rename ${NOUNS[field]} ${quoted(from)} to`,
      text: from,
      complete: valueCompleter(field),
      submit: (text) => readAndAsk(app, { field, from, to: checkedName(field, from, text) }),
    });
  },
});

export const RENAME_COMMANDS = group('Panes', [
  renamingOf('RenameProject', 'Rename the project, with its children', 'project', ({ filters }) => filters.project),
  renamingOf('RenameTag', 'Rename the tag', 'tags', (state) =>
    state.focus === 'tags' ? selectedTag(state) : state.filters.tags.length === 1 ? state.filters.tags[0] : undefined,
  ),
]);
