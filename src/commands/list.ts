import * as v from 'valibot';
import { type Change, sameValue } from '../model/change.ts';
import { type References, referencesTo, resolve } from '../model/references.ts';
import { count, quoted } from '../model/wording.ts';
import {
  firstBadLine,
  listAsBroughtBack,
  printList,
  valuesOnOneLine,
  withoutLines,
  withReasons,
} from '../query/task-list.ts';
import { scopeNow, scopeOf, sourceOf } from '../services/board.ts';
import { type ListChanges, listChanges, type Row } from '../services/list-changes.ts';
import { namesInUse } from '../services/names-in-use.ts';
import { markedUuids, targetsOf } from '../state/cursor.ts';
import { patchPairs, readDraft } from '../state/draft-json.ts';
import { markAsOpen } from '../state/drafts.ts';
import type { State } from '../state/state.ts';
import { presetsOf } from './adding.ts';
import { commit } from './apply-edit.ts';
import type { App } from './command.ts';
import { ask } from './dialogs.ts';
import { attempt } from './dispatcher.ts';
import {
  type DraftKind,
  EDITOR_DRAFT,
  type EditorDraft,
  editDraft,
  fieldsSchema,
  keepDraft,
  setDraft,
} from './editor-draft.ts';
import { patchPreview } from './patch-preview.ts';
import { removeSheetFile } from './sheet-file.ts';

// Editing several tasks as a text of one line each.

interface Draft extends EditorDraft {
  readonly rows: readonly Row[];
  /** The run whose uuids the rows have. Another finds the tasks of files by `references`. */
  readonly run: string;
  readonly references: References;
}

const draftSchema = v.object({
  ...EDITOR_DRAFT,
  rows: v.array(
    v.object({
      uuid: v.string(),
      values: v.object({ words: v.string(), literal: v.optional(v.string()) }),
      fields: fieldsSchema,
    }),
  ),
  run: v.string(),
  references: v.record(
    v.string(),
    v.object({
      source: v.string(),
      description: v.string(),
      twins: v.optional(v.array(v.string())),
      nth: v.optional(v.number()),
    }),
  ),
});

/** There is one such draft, because marks do not outlast an edit or a run. */
const LIST: DraftKind<Draft> = {
  name: 'list',
  title: 'the list of tasks',
  command: 'EditList',
  fileName: () => 'list.txt',
  toJson: (draft) => ({ ...draft, rows: draft.rows.map((row) => ({ ...row, fields: patchPairs(row.fields) })) }),
  asBroughtBack: listAsBroughtBack,
};

function identityOf({ store: { state }, journal }: App, rows: readonly Row[]): Pick<Draft, 'run' | 'references'> {
  const inFiles = scopeOf(state).board.tasks.filter(({ source }) => !sourceOf(state, source).database);
  return { run: journal.run, references: referencesTo(new Set(rows.map(({ uuid }) => uuid)), inFiles) };
}

function freshDraft(app: App): Draft {
  const scope = scopeNow(app.store.state);
  const rows = targetsOf(app.store.state).map(({ uuid, fields }) => ({
    uuid,
    fields,
    values: valuesOnOneLine(fields, scope),
  }));
  const printed = printList(rows.map(({ values }) => values));
  return { rows, printed, text: printed, ...identityOf(app, rows) };
}

function keptDraft(app: App): Draft | undefined {
  const { state } = app.store;
  const kept = readDraft(draftSchema, state.drafts[LIST.name]);
  if (!kept || kept.run === app.journal.run) return kept;
  const uuids = resolve(kept.references, scopeOf(state).board.tasks);
  const rows = kept.rows.map((row) => ({ ...row, uuid: uuids.get(row.uuid) ?? row.uuid }));
  return { ...kept, rows, ...identityOf(app, rows) };
}

const changesIn = (state: State, { text, rows }: Draft): ListChanges =>
  listChanges(state, text, rows, { selectedProject: state.filters.project, presets: presetsOf(state) });

/** Throws unless all of the list can be written. */
function check(app: App, draft: Draft, { reasons, clashes, rowsAfterClashes }: ListChanges): void {
  const [reason] = reasons.values();
  if (reason !== undefined)
    throw new Error(`${reason} · ${keepDraft(app, LIST, { ...draft, text: withReasons(draft.text, reasons) })}`);
  if (clashes.length === 0) return;
  const hint = keepDraft(app, LIST, { ...draft, rows: rowsAfterClashes });
  throw new Error(`${clashes.join(' · ')}. Nothing was written · ${hint}, and saving it again overwrites that`);
}

function tallyOf({ deleted, modified, added }: ListChanges): string {
  const sizes = Object.entries({ added: added.size, modified: modified.length, deleted: deleted.length });
  return sizes.flatMap(([verb, size]) => (size > 0 ? `${size} ${verb}` : [])).join(', ');
}

/** The changes are worked out anew, since the tasks may have changed while the summary was shown. */
function write(app: App, draft: Draft): void {
  const { store } = app;
  const changes = changesIn(store.state, draft);
  check(app, draft, changes);
  const { deleted, modified, added } = changes;
  const onRefused = (): string => {
    // A line whose task was stored must not add it again.
    const stored = [...added].flatMap(([at, { task }]) => (scopeOf(store.state).board.find(task.uuid) ? at : []));
    return keepDraft(app, LIST, { ...draft, text: withoutLines(draft.text, new Set(stored)) });
  };
  commit(app, `Edited a list: ${tallyOf(changes)}`, [...added.values(), ...modified, ...deleted], { onRefused });
  setDraft(app, LIST, undefined);
}

/** Deletions come first, so that a long summary never hides them behind the rest. */
function summaryOf(state: State, { deleted, modified, added }: ListChanges): string[] {
  const nameOf = ({ task }: Change): string => quoted(task.fields.description);
  const effectOf = (change: Change): string => {
    if (change.kind === 'remove') return 'delete it';
    const { task } = change;
    const [before, patch] =
      change.kind === 'update'
        ? [task, change.after]
        : [{ ...task, fields: { description: '', status: task.fields.status } }, task.fields];
    const line = patchPreview(before, patch, scopeNow(state), { names: namesInUse(state) });
    return line.map(({ text }) => text).join('');
  };
  return [
    ...deleted.map((change) => `Delete ${nameOf(change)}`),
    ...modified.map((change) => `Modify ${nameOf(change)}: ${effectOf(change)}`),
    ...[...added.values()].map((it) => `Add to ${sourceOf(state, it.task.source).label}: ${effectOf(it)}`),
  ];
}

async function open(app: App, kept: Draft | undefined, line?: number): Promise<void> {
  const { store } = app;
  // Straight from a mistake or the summary, the text is not one that comes back from earlier.
  const kind = line === undefined ? LIST : { ...LIST, asBroughtBack: undefined };
  const draft = await editDraft(app, kind, kept, () => freshDraft(app), line);
  if (draft.text.trim() === '') {
    setDraft(app, LIST, undefined);
    return store.say('The file was empty, so nothing changed. To delete every task, leave the line that begins with #');
  }
  await app.loader.refresh();
  const changes = changesIn(store.state, draft);
  const marked = { ...draft, text: withReasons(draft.text, changes.reasons) };
  // Leaving the editor without mending anything is the way out.
  if (changes.reasons.size > 0 && marked.text !== kept?.text) return open(app, marked, firstBadLine(marked.text));
  check(app, draft, changes);
  const summary = summaryOf(store.state, changes);
  setDraft(app, LIST, summary.length > 0 ? marked : undefined);
  if (summary.length === 0) return store.say('Nothing to change');
  markAsOpen(store.state, app.journal, LIST.name, LIST.title);
  const answers = [
    { key: 'enter', label: store.state.stage.on ? 'stage' : 'write', choose: () => write(app, marked) },
    { key: 'e', label: 'edit again', choose: () => attempt(app, () => open(app, marked, 1)) },
    { key: 'esc', label: 'keep as a draft', choose: () => store.say(keepDraft(app, LIST, marked)) },
  ];
  ask(app, `${count(summary.length, 'change')}: ${tallyOf(changes)}`, answers, summary);
}

export async function editList(app: App): Promise<void> {
  const kept = keptDraft(app);
  const marked = [...markedUuids(app.store.state)];
  const listed = kept?.rows.map(({ uuid }) => uuid);
  if (!kept || marked.length === 0 || sameValue(marked, listed)) return open(app, kept);
  const startAnew = async (): Promise<void> => {
    await open(app, undefined);
    if (kept.file) await removeSheetFile(kept.file);
  };
  ask(app, `An unsaved list of ${count(kept.rows.length, 'task')} is kept, and other tasks are marked now.`, [
    { key: 'b', label: 'bring it back', choose: () => attempt(app, () => open(app, kept)) },
    { key: 'd', label: 'discard it and edit the marked', choose: () => attempt(app, startAnew) },
  ]);
}
