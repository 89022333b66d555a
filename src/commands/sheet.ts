import * as v from 'valibot';
import { type Change, patched, pick, rebase, update } from '../model/change.ts';
import type { LiveTask } from '../model/live-task.ts';
import type { Fields } from '../model/task.ts';
import { quoted } from '../model/wording.ts';
import { asBroughtBack, printSheet, readSheet } from '../query/task-sheet.ts';
import { scopeNow, scopeOf } from '../services/board.ts';
import { changeFor } from '../services/changes.ts';
import { patchPairs, readDraft } from '../state/draft-json.ts';
import type { State } from '../state/state.ts';
import { reasonOf } from '../system/errors.ts';
import { commit, labelFor } from './apply-edit.ts';
import type { App } from './command.ts';
import {
  type DraftKind,
  EDITOR_DRAFT,
  type EditorDraft,
  editDraft,
  fieldsSchema,
  keepDraft,
  setDraft,
} from './editor-draft.ts';

// Editing a task as a sheet of text.

interface Draft extends EditorDraft {
  /** What the sheet was printed from, but for fields whose clash the user has been told of. */
  readonly fields: Fields;
}

const draftSchema = v.object({ ...EDITOR_DRAFT, fields: fieldsSchema });

const kindFor = ({ uuid, fields }: LiveTask): DraftKind<Draft> => ({
  name: `sheet ${uuid}`,
  title: `the sheet of ${quoted(fields.description)}`,
  command: 'Edit',
  toJson: (draft) => ({ ...draft, fields: patchPairs(draft.fields) }),
  asBroughtBack,
});

/** The changed lines, as a change from the values that the user saw. */
function changeOf(state: State, task: LiveTask, { fields, printed, text }: Draft): Change | undefined {
  if (text.trim() === '') return undefined;
  const edited = update({ ...task, fields }, readSheet(text, fields, scopeNow(state), printed));
  const current = scopeOf(state).board.find(task.uuid) ?? task;
  return edited && changeFor(state, { ...current, fields: patched(current.fields, edited.before) }, edited.after);
}

/** After a clash has been reported, saving the same text again overwrites the other value. */
function afterClashes(state: State, draft: Draft, change: Change | undefined): Draft {
  const current = change && scopeOf(state).board.find(change.task.uuid)?.fields;
  if (change?.kind !== 'update' || !current) return draft;
  return { ...draft, fields: patched(draft.fields, pick(current, rebase(change, current).clashes)) };
}

export async function editSheet(app: App, task: LiveTask): Promise<void> {
  const { store } = app;
  const kind = kindFor(task);
  const keep = (draft: Draft): string => keepDraft(app, kind, draft);
  const edited = await editDraft(app, kind, readDraft(draftSchema, store.state.drafts[kind.name]), () => {
    const printed = printSheet(task.fields, scopeNow(store.state));
    return { fields: task.fields, printed, text: printed };
  });
  try {
    const change = changeOf(store.state, task, edited);
    const onRefused = (): string => keep(afterClashes(store.state, edited, change));
    commit(app, labelFor('Edited', [task]), change ? [change] : [], { onRefused });
    setDraft(app, kind, undefined);
  } catch (error) {
    throw new Error(`${reasonOf(error)} · ${keep(edited)}`);
  }
}
