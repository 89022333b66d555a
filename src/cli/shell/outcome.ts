import type { App } from '../../commands/command.ts';
import { patchPreview } from '../../commands/patch-preview.ts';
import { type Change, missingFrom, outcomeOf, pick } from '../../model/change.ts';
import type { LiveTask } from '../../model/live-task.ts';
import { fieldNames, type Task } from '../../model/task.ts';
import { scopeOf, sourceOf } from '../../services/board.ts';
import { blankTask } from '../../services/changes.ts';
import { effectOf } from '../../services/step.ts';
import type { State } from '../../state/state.ts';
import { printExport } from '../export.ts';
import { print, warn } from '../output.ts';
import { shellId } from './matching.ts';
import { exitCodeAfter } from './opening.ts';
import type { Request } from './request.ts';

// What an edit has really stored, hooks' changes included, in one line for each task.

const SAID_BY_VERB = ['status', 'start', 'end', 'entry', 'modified', 'rtype', 'mask', 'imask', 'parent'];
const STATUS_VERBS = { completed: 'Completed', deleted: 'Deleted', pending: 'Reopened', recurring: 'Modified' };

function verbOf(change: Change): string {
  if (change.kind === 'create') return change.task.fields.status === 'completed' ? 'Logged' : 'Added';
  if (change.kind === 'remove') return 'Deleted';
  const { status, start } = change.after;
  if (status) return STATUS_VERBS[status];
  return 'start' in change.after ? (start === undefined ? 'Stopped' : 'Started') : 'Modified';
}

function detailsOf(state: State, change: Change): string {
  if (change.kind === 'remove') return '';
  const isNew = change.kind === 'create';
  const [task, patch] = isNew
    ? [blankTask(sourceOf(state, change.task.source)), change.task.fields]
    : [change.task, change.after];
  const names = missingFrom(isNew ? fieldNames(patch) : Object.keys(patch), [
    ...SAID_BY_VERB,
    'description',
    'annotations',
  ]);
  const fields = names.length > 0 ? patchPreview(task, pick(patch, names), scopeOf(state)).map(({ text }) => text) : [];
  const [notes, oldNotes] = [outcomeOf(change), task].map((it) =>
    it.fields.annotations?.map((note) => note.description),
  );
  return [
    ...(!isNew && 'description' in patch ? [`was “${task.fields.description}”`] : []),
    fields.join(''),
    ...missingFrom(notes, oldNotes).map((text) => `note “${text}”`),
    ...missingFrom(oldNotes, notes).map((text) => `without the note “${text}”`),
  ]
    .filter(Boolean)
    .join('  ');
}

/** In a file, a new or reworded task has another uuid from the next run on, and that is the one to print. */
function asNextRunSees(state: State, task: LiveTask): LiveTask {
  return { ...task, uuid: sourceOf(state, task.source).file?.lastingUuid(task.uuid) ?? task.uuid };
}

function lineOf(state: State, change: Change, stored: Task | undefined): string {
  const task = stored ?? outcomeOf(change);
  const details = detailsOf(state, change);
  const place = sourceOf(state, task.source).label;
  return `${verbOf(change)} ${shellId({ ...task, id: task.id ?? change.task.id })} “${task.fields.description}” in ${place}${details && `: ${details}`}`;
}

/** Waits for the queued edits, prints them, and gives the exit code. */
export async function finish(app: App, request: Request): Promise<number> {
  const { store, writer, journal } = app;
  const said = store.state.messages.log.length;
  await writer.idle();
  await journal.idle();
  journal.close();
  const { state } = store;
  const scope = scopeOf(state);
  const changes = state.history.filter(({ run }) => run === journal.run).flatMap(effectOf);
  const stored = changes
    .map(({ task }) => scope.board.find(task.uuid))
    .map((task) => task && asNextRunSees(state, task));
  const messages = state.messages.log.filter(
    ({ kind }, index) => kind === 'error' || (kind === 'info' && index >= said),
  );
  for (const { text } of messages) warn(text);
  const hasFailed = messages.some(({ kind }) => kind === 'error');
  if (request.flag('json'))
    printExport(
      stored.filter((task) => task !== undefined),
      scope,
    );
  else if (changes.length > 0) print(changes.map((change, index) => lineOf(state, change, stored[index])));
  else if (!hasFailed) print(['Nothing to change']);
  return hasFailed ? 1 : exitCodeAfter(app);
}
