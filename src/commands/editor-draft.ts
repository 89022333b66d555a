import * as v from 'valibot';
import { patched } from '../model/change.ts';
import { settingsIn } from '../services/board.ts';
import { patchSchema, withDraft } from '../state/draft-json.ts';
import { markAsOpen } from '../state/drafts.ts';
import { keyFor } from '../state/focus.ts';
import type { CommandName } from '../state/names.ts';
import { runEditor } from '../system/desktop.ts';
import { reasonOf } from '../system/errors.ts';
import type { App } from './command.ts';
import { createSheetFile, removeSheetFile, SHEET_FILE, sheetBytes, sheetText } from './sheet-file.ts';

// Text that goes through the editor, and is kept as a draft until its edit is queued.

export interface EditorDraft {
  readonly printed: string;
  readonly text: string;
  /** Where the editor saves. While it exists, it is newer than `text`. */
  readonly file?: string;
}

/** The part of a schema that reads an `EditorDraft`. */
export const EDITOR_DRAFT = {
  printed: v.string(),
  text: v.string(),
  file: v.optional(v.pipe(v.string(), v.regex(SHEET_FILE))),
};

export const fieldsSchema = v.pipe(
  patchSchema,
  v.transform((patch) => patched({ description: '', status: 'pending' }, patch)),
);

export interface DraftKind<D extends EditorDraft> {
  readonly name: string;
  /** What it is for, as the next start tells it after a kill. */
  readonly title: string;
  /** What brings it back. */
  readonly command: CommandName;
  fileName?(isBroughtBack: boolean): string;
  toJson?(draft: D): unknown;
  asBroughtBack?(text: string): string;
}

export function setDraft<D extends EditorDraft>({ store }: App, kind: DraftKind<D>, draft: D | undefined): void {
  store.set(withDraft(store.state, kind.name, draft && JSON.stringify(kind.toJson?.(draft) ?? draft)));
}

/** Keeps the draft, and says how to get it back. */
export function keepDraft<D extends EditorDraft>(app: App, kind: DraftKind<D>, draft: D): string {
  setDraft(app, kind, draft);
  return `${keyFor(app.store.state, kind.command)} brings back your text`;
}

/** The draft to go on with, if any, and what to give the editor: bytes that are no text go back as they are. */
async function resume<D extends EditorDraft>(kind: DraftKind<D>, kept: D): Promise<[D, string | Buffer] | undefined> {
  const bytes = kept.file === undefined ? undefined : await sheetBytes(kept.file).catch(() => undefined);
  const text = bytes ? await sheetText(bytes, kept.printed) : kept.text;
  if (text === undefined) return [kept, bytes ?? kept.text];
  if (text === kept.printed || text.trim() === '') return undefined;
  return [{ ...kept, text }, kind.asBroughtBack?.(text) ?? text];
}

/** Opens the kept draft, or else a fresh one, and gives it as it was saved. It stays a draft until the caller ends it. */
export function editDraft<D extends EditorDraft>(
  app: App,
  kind: DraftKind<D>,
  kept: D | undefined,
  fresh: () => D,
  line?: number,
): Promise<D> {
  return app.terminal.lend(async () => {
    const resumed = kept && (await resume(kind, kept));
    const draft = resumed?.[0] ?? fresh();
    const file = await createSheetFile(resumed?.[1] ?? draft.text, kind.fileName?.(resumed !== undefined));
    setDraft(app, kind, { ...draft, file });
    markAsOpen(app.store.state, app.journal, kind.name, kind.title);
    if (kept?.file) await removeSheetFile(kept.file);
    const failure = await runEditor(file, line, settingsIn(app.store.state).editor).then(() => undefined, reasonOf);
    const text = await sheetText(await sheetBytes(file), draft.printed);
    if (text === undefined) {
      const reason = failure ?? 'The editor saved in an encoding that may garble the text; check it and save as UTF-8';
      throw new Error(`${reason} · ${keepDraft(app, kind, { ...draft, file })}`);
    }
    // The file stays, because a failure may be a hang-up that ends ptui too.
    if (failure && text !== draft.printed)
      throw new Error(`${failure} · ${keepDraft(app, kind, { ...draft, text, file })}`);
    setDraft(app, kind, failure ? undefined : { ...draft, text, file });
    await removeSheetFile(file);
    if (failure) throw new Error(failure);
    return { ...draft, text, file: undefined };
  });
}
