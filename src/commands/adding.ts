import type { Change } from '../model/change.ts';
import { patched } from '../model/change.ts';
import { cycled, unique } from '../model/collections.ts';
import { wholeSeconds } from '../model/dates.ts';
import { type Fields, isWithinProject, type Patch } from '../model/task.ts';
import { count } from '../model/wording.ts';
import { completeWord } from '../query/completion.ts';
import { contextPatch, patchFor, statusPatch } from '../query/modification.ts';
import { parseModification } from '../query/modification-parser.ts';
import { databaseOf, projectsOf, scopeNow, settingsIn, sourceOf } from '../services/board.ts';
import { blankTask, creationOf, storablePart } from '../services/changes.ts';
import type { Source } from '../sources/source.ts';
import { isHidden } from '../sources/source.ts';
import { listingOf, targetsOf } from '../state/cursor.ts';
import type { CommandName } from '../state/names.ts';
import { contextOf } from '../state/rows.ts';
import { openOverlay, type State } from '../state/state.ts';
import { reasonOf } from '../system/errors.ts';
import { gap, type Line, span } from '../text/lines.ts';
import { type CommitOptions, commit, keepingText, labelOfChanges } from './apply-edit.ts';
import { type App, type Declaration, group } from './command.ts';
import { confirm, promptUnlessGiven } from './dialogs.ts';
import { needsTask } from './guards.ts';
import { patchPreview } from './patch-preview.ts';

const writable = ({ sources, archived }: State): Source[] =>
  sources.flatMap(({ source, content }) => (isHidden(content, archived.files) ? [] : source));

/** The selected project's source, else Taskwarrior, else the only open file, else the inbox. */
function destinationOf(state: State): string | undefined {
  const { project } = state.filters;
  const owner =
    projectsOf(state).find(({ name }) => name === project) ??
    projectsOf(state).find(({ name }) => project && isWithinProject(project, name));
  const holders = new Set(
    project
      ? scopeNow(state).board.tasks.flatMap(({ fields, source }) => (fields.project === project ? source : []))
      : [],
  );
  const [holder] = holders.size === 1 ? holders : [];
  const files = writable(state).filter(({ id }) => id !== state.inbox);
  const isOwn = owner?.name === project;
  return (
    (isOwn ? owner?.source : (holder ?? owner?.source)) ??
    databaseOf(state)?.source.id ??
    (files.length === 1 ? files[0]?.id : state.inbox) ??
    files[0]?.id
  );
}

/** What a new task gets unasked: the context's write filter, and the sidebars' choice. */
export function presetsOf(state: State): Patch {
  const base = contextPatch(contextOf(state), scopeNow(state));
  const { project, tags } = state.filters;
  return { ...base, project: project || base.project, tags: unique([...(base.tags ?? []), ...tags]) };
}

function startingFields(state: State, source: Source): Fields {
  const blank: Fields = { description: '', status: 'pending' };
  const wished = {
    ...presetsOf(state),
    ...state.view.presets?.(state),
    entry: wholeSeconds(Date.now()),
  };
  return patched(blank, storablePart(source, patched(blank, wished), settingsIn(state)).patch);
}

function fieldsFor(state: State, source: Source, line: string, isDone: boolean): Fields {
  const scope = scopeNow(state);
  const base = startingFields(state, source);
  const fields = patched(base, patchFor(parseModification(line, 'add', scope.settings), base, scope));
  if (fields.description === '') throw new Error('A task needs a description');
  if (isDone && fields.recur) throw new Error('A recurring task cannot be logged as done');
  return isDone ? patched(fields, statusPatch('completed', scope.board.now)) : fields;
}

const linesIn = (text: string): string[] =>
  text
    .split('\n')
    .filter((line, index, all) => line.trim() !== '' || all.length === 1 || (index === 0 && text.trim() === ''));

function preview(state: State, source: Source, text: string, isDone: boolean): Line {
  const lines = linesIn(text);
  if (lines.length > 1) return [span(`${count(lines.length, 'task')}, one for each line`)];
  const scope = scopeNow(state);
  const { task } = creationOf(state, source, fieldsFor(state, source, lines[0] ?? '', isDone));
  const [doubt] = parseModification(text, 'add', scope.settings).doubts;
  return [
    ...patchPreview(blankTask(source), task.fields, scope),
    ...(doubt ? [gap(2), span(`kept as text: ${doubt.message}`, 'warning')] : []),
  ];
}

/** Adds the tasks and moves the cursor to the last, or says that the view hides it. */
function commitNew(app: App, verb: string, changes: readonly Change[], options: CommitOptions): void {
  const { store } = app;
  const uuid = changes.at(-1)?.task.uuid;
  const isShown = (): boolean => listingOf(store.state).tasks.some((task) => task.uuid === uuid);
  const isTemplate = changes.at(-1)?.task.fields.status === 'recurring';
  commit(app, labelOfChanges(verb, changes), changes, {
    ...options,
    note: () => (isShown() || isTemplate ? undefined : 'this view hides it'),
  });
  if (isShown()) store.set({ cursor: { ...store.state.cursor, uuid } });
}

function adding(name: CommandName, verb: string, description: string, isDone: boolean): Declaration {
  const add = (app: App, text: string, source: Source): void => {
    const lines = linesIn(text);
    const changes = lines.map((line, index) => {
      try {
        return creationOf(app.store.state, source, fieldsFor(app.store.state, source, line, isDone));
      } catch (error) {
        throw lines.length > 1 ? new Error(`Line ${index + 1}: ${reasonOf(error)}`) : error;
      }
    });
    const finish = (): void => commitNew(app, verb, changes, { onRefused: keepingText(app, name, text) });
    if (changes.length > 1)
      confirm(
        app,
        `${name} ${count(changes.length, 'task')} to ${source.label}?`,
        finish,
        changes.map(({ task }) => task.fields.description),
      );
    else finish();
  };
  return {
    name,
    description,
    argument: 'a description and attributes',
    hint: isDone ? undefined : 'add',
    unavailable: (state) => (destinationOf(state) ? undefined : 'There is nowhere to add a task'),
    run(app, { argument }) {
      const sourceIn = ({ destination = '' }: { destination?: string }): Source =>
        sourceOf(app.store.state, destination);
      promptUnlessGiven(app, argument, {
        name,
        title: name,
        placeholder: 'description +tag project:… due:…',
        multiline: true,
        takesAttributes: true,
        destination: destinationOf(app.store.state),
        complete: (text, scope) => completeWord(text, 'modification', scope),
        preview: (text, prompt) => preview(app.store.state, sourceIn(prompt), text, isDone),
        submit: (text, prompt) => add(app, text, sourceIn(prompt)),
      });
    },
  };
}

const NOT_COPIED: Patch = Object.fromEntries(
  ['start', 'end', 'modified', 'mask', 'imask', 'parent'].map((name) => [name, undefined]),
);

export const ADD_COMMANDS = group('Editing', [
  adding('Add', 'Added', 'Add a task', false),
  adding('Log', 'Logged', 'Add a task that is already done', true),
  {
    name: 'Duplicate',
    description: 'Add a copy of the task',
    unavailable: needsTask,
    run(app) {
      const { state } = app.store;
      const changes = targetsOf(state).map(({ source, fields }) => {
        const single = fields.parent ? { recur: undefined, rtype: undefined, until: undefined } : {};
        const status = fields.status === 'recurring' ? fields.status : 'pending';
        return creationOf(
          state,
          sourceOf(state, source),
          patched(fields, { ...NOT_COPIED, ...single, status, entry: wholeSeconds(Date.now()) }),
        );
      });
      commitNew(app, 'Duplicated', changes, { repeat: { command: 'Duplicate' } });
    },
  },
  {
    name: 'NextDestination',
    description: 'Send the new task to the next source',
    inModal: true,
    unavailable: (state) => (openOverlay(state, 'prompt')?.destination ? undefined : 'Only while adding a task'),
    run({ store }) {
      const prompt = openOverlay(store.state, 'prompt');
      const ids = writable(store.state).map(({ id }) => id);
      if (prompt) store.replace({ ...prompt, error: undefined, destination: cycled(ids, prompt.destination) });
    },
  },
]);
