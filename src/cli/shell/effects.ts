import { patchPreview } from '../../commands/patch-preview.ts';
import { type Change, missingFrom, outcomeOf, pick, update } from '../../model/change.ts';
import { byUuid, fieldNames, type Task } from '../../model/task.ts';
import { scopeOf, settingsIn, sourceOf } from '../../services/board.ts';
import { newTask } from '../../services/changes.ts';
import { effectOf, type Step } from '../../services/step.ts';
import type { State } from '../../state/state.ts';
import { shellId } from './matching.ts';

// What a step has really stored, hooks' changes included, in one line for each task.

export interface Effect {
  readonly verb: string;
  readonly change: Change;
}

const BOOKKEEPING = ['modified', 'mask'];
const SAID_BY_VERB = [...BOOKKEEPING, 'status', 'start', 'end', 'entry', 'rtype', 'imask', 'parent'];

function verbOf(change: Change, asked: Task | undefined, modified: string): string {
  if (change.kind === 'create') return change.task.fields.status === 'completed' ? 'Logged' : 'Added';
  // An egt item that is done leaves the list of tasks, for the log.
  if (change.kind === 'remove') return asked?.fields.status === 'completed' ? 'Completed' : 'Deleted';
  const { status, start } = change.after;
  if (status === 'completed') return 'Completed';
  if (status === 'deleted') return 'Deleted';
  if (status && change.before.status === 'deleted') return 'Restored';
  if (status === 'pending') return 'Reopened';
  if ('start' in change.after) return start === undefined ? 'Stopped' : 'Started';
  return asked ? modified : 'Modified';
}

const verbOfReversal = (change: Change): string =>
  change.kind === 'update' ? verbOf(change, undefined, '') : change.kind === 'create' ? 'Restored' : 'Removed';

/** `asked` is what the step was to store. `modified` is the verb for a plain change of a task that the user named. */
export function effectsOf(state: State, step: Step, asked: readonly Change[], modified = 'Modified'): Effect[] {
  const changes = effectOf(step).filter(
    (change) => change.kind !== 'update' || missingFrom(Object.keys(change.after), BOOKKEEPING).length > 0,
  );
  if (step.reverses) return changes.map((change) => ({ change, verb: verbOfReversal(change) }));
  const wished = byUuid(asked.map(outcomeOf));
  // A task that is logged in an egt file is only a line of the log, so no task has changed.
  const logLines = asked.filter(
    ({ kind, task }) =>
      kind === 'create' &&
      task.fields.status === 'completed' &&
      sourceOf(state, task.source).workLog &&
      step.ending?.undo.some((write) => write.kind === 'undo' && write.source === task.source),
  );
  return [...changes, ...logLines].map((change) => ({
    change,
    verb: verbOf(change, wished.get(change.task.uuid), modified),
  }));
}

function detailsOf(state: State, change: Change): string {
  if (change.kind === 'remove') return '';
  const isNew = change.kind === 'create';
  const source = sourceOf(state, change.task.source);
  // A blank task has the project that a file gives to all its tasks, which is then no news.
  const [task, patch] = isNew
    ? [
        newTask(source, { description: change.task.fields.description, status: 'pending' }, settingsIn(state)),
        change.task.fields,
      ]
    : [change.task, change.after];
  const names = missingFrom(isNew ? fieldNames(patch) : Object.keys(patch), [
    ...SAID_BY_VERB,
    'description',
    'annotations',
  ]);
  const shown = pick(patch, names);
  const fields = update(task, shown) ? patchPreview(task, shown, scopeOf(state)).map(({ text }) => text) : [];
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

/** `stored` is the task as its source has it now, if it does. */
export function lineOf(state: State, { verb, change }: Effect, stored: Task | undefined): string {
  const task = stored ?? outcomeOf(change);
  const id = stored || change.kind !== 'create' ? shellId({ ...task, id: task.id || change.task.id }) : '';
  const details = verb === 'Restored' ? '' : detailsOf(state, change);
  const words = [verb, id, `“${task.fields.description}”`, 'in', sourceOf(state, task.source).label];
  return `${words.filter(Boolean).join(' ')}${details && `: ${details}`}`;
}
