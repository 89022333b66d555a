import type { Change } from '../model/change.ts';
import { patched } from '../model/change.ts';
import { cycled, unique } from '../model/collections.ts';
import { wholeSeconds } from '../model/dates.ts';
import type { Patch } from '../model/task.ts';
import { count } from '../model/wording.ts';
import { completeWord } from '../query/completion.ts';
import { contextPatch } from '../query/modification.ts';
import { parseModification } from '../query/modification-parser.ts';
import {
  type Adding,
  additionOf,
  additionsOf,
  destinationOf,
  linesToAdd,
  usualDestination,
  writableSources,
} from '../services/adding.ts';
import { projectsOf, scopeNow, sourceOf } from '../services/board.ts';
import { blankTask, creationOf } from '../services/changes.ts';
import { namesInUse } from '../services/names-in-use.ts';
import { listingOf, targetsOf } from '../state/cursor.ts';
import type { CommandName } from '../state/names.ts';
import type { Prompt } from '../state/overlay.ts';
import { contextOf } from '../state/rows.ts';
import { openOverlay, type State } from '../state/state.ts';
import { gap, type Line, span } from '../text/lines.ts';
import { type CommitOptions, commit, keepingText, labelOfChanges } from './apply-edit.ts';
import { type App, type Declaration, taskGroup } from './command.ts';
import { confirmUnlessOff, onceConfirmed } from './confirming.ts';
import { promptUnlessGiven } from './dialogs.ts';
import { needsTask } from './guards.ts';
import { patchPreview } from './patch-preview.ts';

/** What a new task gets unasked: the context's write filter, and the sidebars' choice. */
export function presetsOf(state: State): Patch {
  const base = contextPatch(contextOf(state), scopeNow(state));
  const { project, tags } = state.filters;
  return { ...base, project: project || base.project, tags: unique([...(base.tags ?? []), ...tags]) };
}

function addingIn(state: State, { destination }: Prompt, isDone: boolean): Adding {
  const presets = { ...presetsOf(state), ...state.view.presets?.(state) };
  return { to: destination, selectedProject: state.filters.project, presets, isDone };
}

function destinationsOf(state: State, { line, destination }: Prompt): string[] {
  const adding = { to: destination, selectedProject: state.filters.project };
  return unique(linesToAdd(line.text).map((it) => destinationOf(state, it, adding).id));
}

export function previewOfAdd(state: State, text: string, adding: Adding): Line {
  const [line = '', ...others] = linesToAdd(text);
  if (others.length > 0) return [span(`${count(others.length + 1, 'task')}, one for each line`)];
  const scope = scopeNow(state);
  const { task } = additionOf(state, line, adding);
  const { doubts, instructions } = parseModification(line, 'add', scope.settings);
  const [doubt] = doubts;
  return [
    ...patchPreview(blankTask(sourceOf(state, task.source)), task.fields, scope, {
      names: namesInUse(state),
      instructions,
    }),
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
  const add = (app: App, text: string, prompt: Prompt): void => {
    const { state } = app.store;
    const changes = additionsOf(state, text, addingIn(state, prompt, isDone));
    const finish = (): void => commitNew(app, verb, changes, { onRefused: keepingText(app, name, text) });
    const labelOf = ({ task }: Change): string => sourceOf(state, task.source).label;
    const labels = unique(changes.map(labelOf));
    if (changes.length > 1)
      confirmUnlessOff(
        app,
        `${name} ${count(changes.length, 'task')} to ${labels.join(', ')}?`,
        finish,
        changes.map((it) => it.task.fields.description + (labels.length > 1 ? ` → ${labelOf(it)}` : '')),
      );
    else onceConfirmed(app, [changes[0]?.task ?? []].flat(), finish);
  };
  return {
    name,
    description,
    argument: 'a description and attributes',
    hint: isDone ? undefined : 'add',
    unavailable: (state) => (usualDestination(state) ? undefined : 'There is nowhere to add a task'),
    run(app, { argument }) {
      const { store } = app;
      promptUnlessGiven(app, argument, {
        name,
        title: name,
        placeholder: 'description +tag project:… due:…',
        multiline: true,
        takesAttributes: true,
        destinations: (prompt) => destinationsOf(store.state, prompt),
        complete: (text, scope) =>
          completeWord(
            text,
            'modification',
            scope,
            projectsOf(store.state).map((it) => it.name),
          ),
        preview: (text, prompt) => previewOfAdd(store.state, text, addingIn(store.state, prompt, isDone)),
        submit: (text, prompt) => add(app, text, prompt),
      });
    },
  };
}

const NOT_COPIED: Patch = Object.fromEntries(
  ['start', 'end', 'modified', 'mask', 'imask', 'parent'].map((name) => [name, undefined]),
);

export const ADD_COMMANDS = taskGroup('Editing', [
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
    unavailable: (state) => (openOverlay(state, 'prompt')?.destinations ? undefined : 'Only while adding a task'),
    run({ store }) {
      const prompt = openOverlay(store.state, 'prompt');
      const ids = writableSources(store.state).map(({ id }) => id);
      const [shown] = prompt?.destinations?.(prompt) ?? [];
      if (prompt) store.replace({ ...prompt, error: undefined, destination: cycled(ids, shown) });
    },
  },
]);
