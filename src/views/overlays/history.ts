import { allOf, group } from '../../commands/command.ts';
import { needsOverlay, notStaging } from '../../commands/guards.ts';
import { goToTask } from '../../commands/navigation.ts';
import { takeBack } from '../../commands/undo.ts';
import { type Change, missingFrom } from '../../model/change.ts';
import { clockTime, isoDay } from '../../model/dates.ts';
import type { Task } from '../../model/task.ts';
import { field, type Patch } from '../../model/task.ts';
import { nameOfField } from '../../model/uda-fields.ts';
import { quoted } from '../../model/wording.ts';
import type { Scope } from '../../query/attributes.ts';
import { displayText } from '../../query/field-value.ts';
import { scopeOf, sourceOf } from '../../services/board.ts';
import type { Step } from '../../services/step.ts';
import type { HistoryEntry } from '../../state/history.ts';
import { historyEntries, historyOfTask, laterStepOn, taskOfEntry, undoStacks } from '../../state/history.ts';
import { inner, layoutOf } from '../../state/layout.ts';
import type { History } from '../../state/overlay.ts';
import { inView, positionIn, TOP } from '../../state/position.ts';
import { openOverlay, type State } from '../../state/state.ts';
import { gap, joined, type Line, listRow, muted, span } from '../../text/lines.ts';

const LONGEST_VALUE = 60;
const MOST_IN_DETAILS = 20;

function fieldLine(name: string, before: Patch, after: Patch, scope: Scope): Line {
  const textOf = (patch: Patch): string =>
    displayText(name, field(patch, name), scope).slice(0, LONGEST_VALUE) || 'none';
  const signed = (gained: readonly string[], lost: readonly string[]): Line => [
    span([...gained.map((it) => `+${it}`), ...lost.map((it) => `-${it}`)].join(' '), 'accent'),
  ];
  if (name === 'tags') return signed(missingFrom(after.tags, before.tags), missingFrom(before.tags, after.tags));
  if (name !== 'annotations')
    return [muted(`${nameOfField(name)} `), span(textOf(before)), muted(' → '), span(textOf(after), 'accent')];
  const notes = (a: Patch, b: Patch): string[] =>
    missingFrom(a.annotations, b.annotations).map((it) => quoted(it.description));
  return [muted('note '), ...signed(notes(after, before), notes(before, after))];
}

/** `due none → Fri 2026-03-20  +home` */
function changeLine(change: Change, scope: Scope): Line {
  if (change.kind !== 'update') return [span(change.kind === 'create' ? 'added' : 'removed', 'accent')];
  const { before, after } = change;
  const others = Object.keys(after).filter((name) => name !== 'status');
  // The end goes with the status, and says nothing more.
  const names = 'status' in after ? ['status', ...others.filter((name) => name !== 'end')] : others;
  return joined(
    names.map((name) => fieldLine(name, before, after, scope)),
    gap(2),
  );
}

const whenOf = ({ at, reverses }: Step): Line => [
  muted(`${isoDay(at)} ${clockTime(at)}  ${reverses ? `${reverses.as}: ` : ''}`),
];

/** For the task's details. */
export function taskHistoryLines(state: State, task: Task): Line[] {
  const entries = historyOfTask(state, task);
  const lines = entries
    .slice(0, MOST_IN_DETAILS)
    .map(({ step, change }) => [...whenOf(step), ...changeLine(change, scopeOf(state))]);
  return entries.length > lines.length ? [...lines, [muted(`and ${entries.length - lines.length} earlier`)]] : lines;
}

export function historyLines(state: State, { position }: History): Line[] {
  const { width, height } = inner(layoutOf(state).modal);
  const entries = historyEntries(state);
  if (entries.length === 0) return [[muted(' Nothing has been changed yet.')]];
  return inView(entries, position, height, ({ step, change }, selected) => {
    const what = change
      ? [span(quoted(change.task.fields.description)), gap(2), ...changeLine(change, scopeOf(state))]
      : [span(step.label)];
    return listRow([...whenOf(step), ...what], width, selected);
  });
}

function selectedEntry(state: State): HistoryEntry | undefined {
  const history = openOverlay(state, 'history');
  const entries = historyEntries(state);
  return history && entries[positionIn(history.position, entries.length, 1).index];
}

function whyNotUndoable(state: State, step: Step): string | undefined {
  if (step.reverses?.as === 'undo') return 'This is an undo; redo takes it back';
  if (!undoStacks(state).undo.some(({ id }) => id === step.id)) return 'This step has been undone already';
  const later = laterStepOn(state, step);
  return later && `A later step touched the same fields: ${later.label}`;
}

const needsEntry = allOf(needsOverlay('history', 'Only in the history'), (state) =>
  selectedEntry(state) ? undefined : 'The history is empty',
);

export const HISTORY_COMMANDS = group('Editing', [
  {
    name: 'ShowHistory',
    inDetails: true,
    description: 'List what was changed, and when',
    run: ({ store }) => store.open({ kind: 'history', position: TOP }),
  },
  {
    name: 'GoToChangedTask',
    description: 'Go to the task of the selected change',
    hint: 'go to task',
    inModal: true,
    unavailable: needsEntry,
    run(app) {
      const { state } = app.store;
      const entry = selectedEntry(state);
      if (!entry?.change) throw new Error('This step changed no task');
      const task = taskOfEntry(state, entry, scopeOf(state).board.tasks);
      const isKept = sourceOf(state, entry.change.task.source).abilities.keepsDeleted;
      if (!task && !isKept) throw new Error('The task is no longer in its file');
      app.store.close();
      // A finished task may not have been read. Its details wait for it.
      goToTask(app, task?.uuid ?? entry.change.task.uuid);
    },
  },
  {
    name: 'UndoSelectedStep',
    description: 'Take back the selected step alone',
    hint: 'undo this',
    inModal: true,
    unavailable: allOf(needsEntry, notStaging),
    run(app) {
      const step = selectedEntry(app.store.state)?.step;
      const reason = step && whyNotUndoable(app.store.state, step);
      if (reason) throw new Error(reason);
      if (step) takeBack(app, [step], 'undo');
    },
  },
]);
