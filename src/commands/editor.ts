import { projectsOf, settingsIn, sourceOf } from '../services/board.ts';
import { selectedTask } from '../state/cursor.ts';
import { runEditor } from '../system/desktop.ts';
import { shortPath } from '../system/paths.ts';
import { type App, allOf, taskGroup } from './command.ts';
import { ask } from './dialogs.ts';
import { attempt } from './dispatcher.ts';
import { needsMainFocus, needsSelection, needsTask } from './guards.ts';
import { editList } from './list.ts';
import { editNotes } from './notes.ts';
import { editSheet } from './sheet.ts';

/** Opens a file once all queued edits are in it. An editor that the file itself names is shown and confirmed first. */
export function editFile(app: App, file: string, line?: number): void {
  const { store, persisted, terminal, writer, loader } = app;
  const named = projectsOf(store.state).find(({ page }) => page?.file === file)?.page?.editor;
  const open = (editor = settingsIn(store.state).editor): void =>
    attempt(app, () =>
      terminal.lend(() => writer.idle().then(() => runEditor(file, line, editor))).finally(() => loader.refresh()),
    );
  const permit = `${file}\n${named}`;
  if (named === undefined || persisted.value.trustedEditors.includes(permit)) {
    open(named);
    return;
  }
  const trust = (): void => {
    persisted.update(({ trustedEditors }) => ({ trustedEditors: [...trustedEditors, permit] }));
    open(named);
  };
  ask(app, `${shortPath(file)} asks to be opened by running: ${named}`, [
    { key: 'y', label: 'run it, now and from now on', choose: trust },
    { key: 'n', label: 'use my own editor', choose: () => open() },
  ]);
}

export const EDITOR_COMMANDS = taskGroup('Editing', [
  {
    name: 'Edit',
    description: 'Edit the task in $EDITOR',
    unavailable: needsSelection,
    run(app) {
      const { state } = app.store;
      const task = selectedTask(state);
      if (task?.location && !sourceOf(state, task.source).database)
        return editFile(app, task.location.file, task.location.line);
      return task && editSheet(app, task);
    },
  },
  {
    name: 'EditNotes',
    description: 'Edit the notes of the task as text in $EDITOR',
    unavailable: allOf(needsMainFocus, needsSelection),
    run(app) {
      const task = selectedTask(app.store.state);
      return task && editNotes(app, task);
    },
  },
  {
    name: 'EditList',
    description: 'Edit the marked tasks in $EDITOR, one on each line',
    unavailable: allOf(needsMainFocus, needsTask),
    run: editList,
  },
]);
