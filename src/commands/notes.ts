import * as v from 'valibot';
import { missingFrom, rebase, sameValue } from '../model/change.ts';
import type { LiveTask } from '../model/live-task.ts';
import { byDate, noteLinesOf, printNotes, readDatedNotes } from '../model/notes-text.ts';
import { referencesTo } from '../model/references.ts';
import type { Annotation } from '../model/task.ts';
import { count, quoted } from '../model/wording.ts';
import { scopeOf, sourceOf } from '../services/board.ts';
import { changeFor } from '../services/changes.ts';
import { refreshed } from '../state/cursor.ts';
import { readDraft } from '../state/draft-json.ts';
import { draftKeyOf } from '../state/form.ts';
import type { State } from '../state/state.ts';
import { reasonOf } from '../system/errors.ts';
import { tidy } from '../system/lines.ts';
import { commit, labelFor } from './apply-edit.ts';
import type { App } from './command.ts';
import { ask } from './dialogs.ts';
import { type DraftKind, EDITOR_DRAFT, type EditorDraft, editDraft, keepDraft, setDraft } from './editor-draft.ts';

// Editing a task's notes as free text.

interface Draft extends EditorDraft {
  /** What the text was printed from. */
  readonly notes: readonly Annotation[];
}

const draftSchema = v.object({
  ...EDITOR_DRAFT,
  notes: v.array(v.object({ entry: v.optional(v.number()), description: v.string() })),
});

const hasDatedNotes = (state: State, task: LiveTask): boolean => sourceOf(state, task.source).database !== undefined;

function kindFor(state: State, task: LiveTask): DraftKind<Draft> {
  // Twins in a file share a draft key.
  const twin = hasDatedNotes(state, task)
    ? undefined
    : referencesTo(new Set([task.uuid]), scopeOf(state).board.tasks)[task.uuid]?.nth;
  return {
    name: `notes ${twin ?? 0} ${draftKeyOf(state, task)}`,
    title: `the notes of ${quoted(task.fields.description)}`,
    command: 'EditNotes',
    // Free text has no place for a comment that says so.
    fileName: (isBroughtBack) => (isBroughtBack ? 'unsaved-notes.txt' : 'notes.txt'),
  };
}

/** The notes that the text stands for, and what of it cannot be stored as written. */
function readNotes(state: State, task: LiveTask, { notes, text }: Draft): { notes: Annotation[]; loss?: string } {
  if (hasDatedNotes(state, task)) {
    const read = readDatedNotes(text, notes, Date.now());
    const loss = `${count(read.joined, 'paragraph')} joined the note above, since Taskwarrior had no date free there`;
    return { notes: read.notes, loss: read.joined > 0 ? loss : undefined };
  }
  const lines = text.trim() === '' ? [] : noteLinesOf(text.trimEnd());
  const isExact = lines.every((line) => line !== '' && tidy(line) === line.normalize());
  return {
    notes: lines.flatMap((line) => (line === '' ? [] : { description: tidy(line) })),
    loss: isExact ? undefined : `${sourceOf(state, task.source).label} keeps no blank lines, indents or runs of spaces`,
  };
}

/** The edited notes, with those that were added or removed elsewhere meanwhile. */
function merged(
  state: State,
  task: LiveTask,
  seen: readonly Annotation[],
  edited: readonly Annotation[],
): Annotation[] {
  const { annotations } = task.fields;
  if (!hasDatedNotes(state, task))
    return [...missingFrom(edited, missingFrom(seen, annotations)), ...missingFrom(annotations, seen)];
  const { patch } = rebase({ before: { annotations: seen }, after: { annotations: edited } }, task.fields);
  return byDate(patch.annotations ?? []);
}

function save(app: App, task: LiveTask, kind: DraftKind<Draft>, draft: Draft): void {
  const { store } = app;
  try {
    const { notes, loss } = readNotes(store.state, task, draft);
    const isUntouched = draft.text === draft.printed || sameValue(notes, draft.notes);
    const changes = (isUntouched ? [] : refreshed(store.state, [task])).flatMap(
      (current) =>
        changeFor(store.state, current, { annotations: merged(store.state, current, draft.notes, notes) }) ?? [],
    );
    commit(app, labelFor('Edited the notes of', [task]), changes, {
      onRefused: () => keepDraft(app, kind, draft),
      note: () => loss,
    });
    if (changes.length === 0 && loss) store.say(`Nothing to change · ${loss}`);
    setDraft(app, kind, undefined);
  } catch (error) {
    throw new Error(`${reasonOf(error)} · ${keepDraft(app, kind, draft)}`);
  }
}

export async function editNotes(app: App, task: LiveTask): Promise<void> {
  const { state } = app.store;
  const kind = kindFor(state, task);
  const draft = await editDraft(app, kind, readDraft(draftSchema, state.drafts[kind.name]), () => {
    const notes = byDate(task.fields.annotations ?? []);
    const printed = printNotes(notes, hasDatedNotes(state, task));
    return { notes, printed, text: printed };
  });
  if (draft.text !== draft.printed) await app.loader.refresh();
  if (draft.text.trim() !== '' || draft.printed.trim() === '') return save(app, task, kind, draft);
  // An empty file is also how a draft is given up.
  setDraft(app, kind, undefined);
  ask(app, `The text is empty. Remove ${count(draft.notes.length, 'note')} from ${quoted(task.fields.description)}?`, [
    { key: 'y', label: 'yes', choose: () => save(app, task, kind, draft) },
    { key: 'n', label: 'no', choose: () => undefined },
  ]);
}
