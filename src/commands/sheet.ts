import * as v from 'valibot';
import { type Change, patched, pick, rebase, update } from '../model/change.ts';
import type { LiveTask } from '../model/live-task.ts';
import type { Fields } from '../model/task.ts';
import { quoted } from '../model/wording.ts';
import { asBroughtBack, printSheet, readSheet } from '../query/task-sheet.ts';
import { scopeNow, scopeOf } from '../services/board.ts';
import { changeFor } from '../services/changes.ts';
import { patchPairs, patchSchema, readDraft, withDraft } from '../state/draft-json.ts';
import { markAsOpen } from '../state/drafts.ts';
import { keyFor } from '../state/focus.ts';
import type { State } from '../state/state.ts';
import { runEditor } from '../system/desktop.ts';
import { reasonOf } from '../system/errors.ts';
import { commit, labelFor } from './apply-edit.ts';
import type { App } from './command.ts';
import { createSheetFile, removeSheetFile, SHEET_FILE, sheetBytes, sheetText } from './sheet-file.ts';

// Editing a task as a sheet of text, which is kept as a draft until the edit is queued.

interface Draft {
  /** What the sheet was printed from, but for fields whose clash the user has been told of. */
  readonly fields: Fields;
  readonly printed: string;
  readonly text: string;
  /** Where the editor saves. While it exists, it is newer than `text`. */
  readonly file?: string;
}

const draftSchema = v.object({
  fields: v.pipe(
    patchSchema,
    v.transform((patch) => patched({ description: '', status: 'pending' }, patch)),
  ),
  printed: v.string(),
  text: v.string(),
  file: v.optional(v.pipe(v.string(), v.regex(SHEET_FILE))),
});

const nameOf = ({ uuid }: LiveTask): string => `sheet ${uuid}`;

function setDraft({ store }: App, task: LiveTask, draft: Draft | undefined): void {
  const text = draft && JSON.stringify({ ...draft, fields: patchPairs(draft.fields) });
  store.set(withDraft(store.state, nameOf(task), text));
}

/** The draft to go on with or else a new one, and what to give the editor: bytes that are no text go back as they are. */
async function begin(state: State, task: LiveTask, kept: Draft | undefined): Promise<[Draft, string | Buffer]> {
  if (kept) {
    const bytes = kept.file === undefined ? undefined : await sheetBytes(kept.file).catch(() => undefined);
    const text = bytes ? await sheetText(bytes, kept.printed) : kept.text;
    if (text === undefined) return [kept, bytes ?? kept.text];
    if (text !== kept.printed && text.trim() !== '') return [{ ...kept, text }, asBroughtBack(text)];
  }
  const printed = printSheet(task.fields, scopeNow(state));
  return [{ fields: task.fields, printed, text: printed }, printed];
}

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
  const { store, terminal } = app;
  const keep = (draft: Draft): string => {
    setDraft(app, task, draft);
    return `${keyFor(store.state, 'Edit')} brings back your text`;
  };
  const edited = await terminal.lend(async () => {
    const kept = readDraft(draftSchema, store.state.drafts[nameOf(task)]);
    const [draft, content] = await begin(store.state, task, kept);
    const file = await createSheetFile(content);
    setDraft(app, task, { ...draft, file });
    markAsOpen(store.state, app.journal, nameOf(task), `the sheet of ${quoted(task.fields.description)}`);
    if (kept?.file) await removeSheetFile(kept.file);
    const failure = await runEditor(file).then(() => undefined, reasonOf);
    const text = await sheetText(await sheetBytes(file), draft.printed);
    if (text === undefined) {
      const reason = failure ?? 'The editor saved in an encoding that may garble the text; check it and save as UTF-8';
      throw new Error(`${reason} · ${keep({ ...draft, file })}`);
    }
    // The file stays, because a failure may be a hang-up that ends ptui too.
    if (failure && text !== draft.printed) throw new Error(`${failure} · ${keep({ ...draft, text, file })}`);
    setDraft(app, task, failure ? undefined : { ...draft, text, file });
    await removeSheetFile(file);
    if (failure) throw new Error(failure);
    return { ...draft, text, file: undefined };
  });
  try {
    const change = changeOf(store.state, task, edited);
    const onRefused = (): string => keep(afterClashes(store.state, edited, change));
    commit(app, labelFor('Edited', [task]), change ? [change] : [], { onRefused });
    setDraft(app, task, undefined);
  } catch (error) {
    throw new Error(`${reasonOf(error)} · ${keep(edited)}`);
  }
}
