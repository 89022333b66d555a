import { missingFrom } from '../model/change.ts';
import { toggled, unique } from '../model/collections.ts';
import { type Task, textOf } from '../model/task.ts';
import { count } from '../model/wording.ts';
import { readerOf } from '../query/attributes.ts';
import { displayText } from '../query/field-value.ts';
import { scopeOf, sourceOf } from '../services/board.ts';
import { endingRange, listingOf, markedUuids, selectedTask, targetsOf, withMarks } from '../state/cursor.ts';
import type { Choice } from '../state/overlay.ts';
import { linksIn, openLink } from '../system/desktop.ts';
import { shortPath } from '../system/paths.ts';
import { type NotesFile, notesFilesOf, prepareNotesFile } from '../system/taskopen.ts';
import { type App, group, switching } from './command.ts';
import { pick } from './dialogs.ts';
import { attempt } from './dispatcher.ts';
import { editFile } from './editor.ts';
import { needsSelection, needsTask } from './guards.ts';

/** The notes files that taskopen would open. */
function notesChoices(app: App, { uuid, source, fields }: Task): Choice[] {
  if (!sourceOf(app.store.state, source).database) return [];
  const annotations = (fields.annotations ?? []).map(({ description }) => description);
  const files = new Map<string, NotesFile>();
  // A config that cannot be read must not keep the task's links from opening.
  attempt(app, () => {
    for (const file of notesFilesOf(annotations, uuid)) files.set(file.path, file);
  });
  return [...files.values()].map((file) => ({
    label: `Notes: ${shortPath(file.path)}`,
    choose: () =>
      attempt(app, () => prepareNotesFile(file, fields.description, uuid).then(() => editFile(app, file.path))),
  }));
}

export const SELECTION_COMMANDS = group('Selection', [
  {
    name: 'ToggleMark',
    inDetails: true,
    description: 'Mark or unmark the task, so that edits apply to all that are marked',
    unavailable: needsSelection,
    run({ store }) {
      const { selection } = store.state;
      const marks = toggled(selection.marks, selectedTask(store.state)?.uuid ?? '');
      store.set({ selection: { ...selection, marks } });
    },
  },
  switching(
    { name: 'MarkRange', description: 'Start a range of marks, or end it', unavailable: needsSelection },
    (state) =>
      state.selection.anchor
        ? endingRange(state)
        : { selection: { ...state.selection, anchor: selectedTask(state)?.uuid } },
  ),
  {
    name: 'MarkAll',
    description: 'Mark every task in the list, or none if all are marked',
    unavailable: needsSelection,
    run({ store }) {
      const all = listingOf(store.state).tasks.map(({ uuid }) => uuid);
      const marked = markedUuids(store.state);
      const marks = all.every((uuid) => marked.has(uuid)) ? missingFrom([...marked], all) : unique([...marked, ...all]);
      store.set(withMarks(store.state, marks));
    },
  },
  {
    name: 'Yank',
    isForTasks: true,
    description: 'Copy the description to the clipboard',
    argument: 'another attribute to copy',
    unavailable: needsTask,
    run({ store, terminal }, { argument = 'description' }) {
      const scope = scopeOf(store.state);
      if (!scope.settings.attributes.has(argument)) throw new Error(`There is no attribute “${argument}” to copy`);
      const values = targetsOf(store.state).map(readerOf(argument, scope));
      terminal.copy(values.map((value) => displayText(argument, value, scope)).join('\n'));
      store.say(`Copied the ${argument} of ${count(values.length, 'task')}`);
    },
  },
  {
    name: 'OpenLink',
    isForTasks: true,
    description: 'Open a link or file that the task mentions, or its taskopen notes',
    unavailable: needsTask,
    run(app) {
      const values = targetsOf(app.store.state).flatMap(({ fields }) => Object.values(fields));
      const texts = values.flatMap((value) =>
        typeof value === 'object'
          ? value.map((item) => (typeof item === 'string' ? item : item.description))
          : textOf(value),
      );
      const links = linksIn(texts.join('\n')).map((link) => ({
        label: link,
        choose: () => attempt(app, () => openLink(link).then(() => app.store.say(`Opened ${link}`))),
      }));
      const choices = [...targetsOf(app.store.state).flatMap((task) => notesChoices(app, task)), ...links];
      if (choices.length > 1) pick(app, 'Open', choices);
      else if (choices[0]) choices[0].choose();
      else app.store.say('The task has no http, https or mailto link, and names no file that exists');
    },
  },
]);
