import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { LiveTask } from '../model/live-task.ts';
import { printSheet, readSheet } from '../query/task-sheet.ts';
import { projectsOf, scopeNow, sourceOf } from '../services/board.ts';
import { changeFor } from '../services/changes.ts';
import { selectedTask } from '../state/cursor.ts';
import { keyFor } from '../state/focus.ts';
import { runEditor } from '../system/desktop.ts';
import { reasonOf } from '../system/errors.ts';
import { shortPath } from '../system/paths.ts';
import { commit, labelFor } from './apply-edit.ts';
import { type App, group } from './command.ts';
import { ask } from './dialogs.ts';
import { attempt } from './dispatcher.ts';
import { needsSelection } from './guards.ts';

/** Opens a file once all queued edits are in it. An editor that the file itself names is shown and confirmed first. */
export function editFile(app: App, file: string, line?: number): void {
  const { store, persisted, terminal, writer, loader } = app;
  const named = projectsOf(store.state).find(({ page }) => page?.file === file)?.page?.editor;
  const open = (editor?: string): void =>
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

async function editText({ terminal }: App, text: string): Promise<string> {
  return terminal.lend(async () => {
    const folder = await mkdtemp(join(tmpdir(), 'ptui-'));
    const file = join(folder, 'edit.task');
    try {
      await writeFile(file, text, { mode: 0o600 });
      await runEditor(file);
      return await readFile(file, 'utf8');
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  });
}

async function editSheet(app: App, task: LiveTask, draft: string | undefined): Promise<void> {
  const { store } = app;
  const name = `sheet ${task.uuid}`;
  const text = await editText(app, draft ?? printSheet(task.fields, scopeNow(store.state)));
  const keep = (): string => {
    store.set({ drafts: { ...store.state.drafts, [name]: text } });
    return `${keyFor(store.state, 'Edit')} brings back your text`;
  };
  store.set({ drafts: { ...store.state.drafts, [name]: undefined } });
  try {
    const change =
      text.trim() === ''
        ? undefined
        : changeFor(store.state, task, readSheet(text, task.fields, scopeNow(store.state)));
    commit(app, labelFor('Edited', [task]), change ? [change] : [], { onRefused: keep });
  } catch (error) {
    throw new Error(`${reasonOf(error)} · ${keep()}`);
  }
}

export const EDITOR_COMMANDS = group('Editing', [
  {
    name: 'Edit',
    description: 'Edit the task in $EDITOR',
    unavailable: needsSelection,
    run(app) {
      const { state } = app.store;
      const task = selectedTask(state);
      if (task?.location && !sourceOf(state, task.source).database)
        return editFile(app, task.location.file, task.location.line);
      return task && editSheet(app, task, state.drafts[`sheet ${task.uuid}`]);
    },
  },
]);
