import { undoHint } from '../../commands/apply-edit.ts';
import type { App } from '../../commands/command.ts';
import { unique } from '../../model/collections.ts';
import type { LiveTask } from '../../model/live-task.ts';
import { capitalised } from '../../model/wording.ts';
import { scopeOf, sourceOf, storedTasks } from '../../services/board.ts';
import type { Message } from '../../services/data.ts';
import type { Step } from '../../services/step.ts';
import type { State } from '../../state/state.ts';
import { printExport } from '../export.ts';
import { print, warn } from '../output.ts';
import { effectsOf, lineOf } from './effects.ts';
import type { Request } from './request.ts';

/** A call of `task` goes on without ptui, so leaving now would only keep the edit out of the journal. */
async function outlastingInterrupt(work: Promise<void>): Promise<void> {
  let isWarned = false;
  const onInterrupt = (): void => {
    if (isWarned) process.exit(130);
    isWarned = true;
    warn('The edit is being stored. Press ctrl-c again to leave it for ptui to finish');
  };
  process.on('SIGINT', onInterrupt);
  await work.finally(() => process.off('SIGINT', onInterrupt));
}

/** In a file, a new or reworded task has another uuid from the next run on, and that is the one to print. */
function asNextRunSees(state: State, task: LiveTask): LiveTask {
  return { ...task, uuid: sourceOf(state, task.source).file?.lastingUuid(task.uuid) ?? task.uuid };
}

/** Taskwarrior 2 cannot purge without renumbering, and the next edit by id would then reach another task. */
function isRenumbered(before: State, after: State): boolean {
  const ids = new Map(storedTasks(before).map(({ uuid, id }) => [uuid, id]));
  return storedTasks(after).some(({ uuid, id }) => id && id !== (ids.get(uuid) || id));
}

/** What the app would say after the label of a step, without its keys. */
function notesIn(state: State, { text }: Message, steps: readonly Step[]): string[] {
  const label = steps.find((step) => text.includes(step.label))?.label;
  const notes = label === undefined ? text : text.slice(text.indexOf(label) + label.length);
  return notes.split(' · ').filter((note) => note !== '' && note !== undoHint(state));
}

/** Waits for the queued edits, prints them, and gives the exit code. `verb` stands in place of `Modified`. */
export async function finish({ store, writer, journal }: App, request: Request, verb?: string): Promise<number> {
  // A step that has ended no longer tells what was asked for.
  const asked = store.state.queued.flatMap(({ changes }) => changes);
  const before = store.state;
  const earlier = before.messages.log;
  await outlastingInterrupt(writer.idle().then(() => journal.idle()));
  journal.close();
  const { state } = store;
  const scope = scopeOf(state);
  const steps = state.history.filter(({ run }) => run === journal.run);
  const effects = steps.flatMap((step) => effectsOf(state, step, asked, verb));
  const stored = effects
    .map(({ change }) => scope.board.find(change.task.uuid))
    .map((task) => task && asNextRunSees(state, task));
  const later = state.messages.log.filter((message) => !earlier.includes(message));
  const failures = later.filter(({ kind }) => kind === 'error');
  const hasStored = steps.some(({ ending }) => ending?.undo.length);
  const notes = [
    // The first note of a queued step is its preview, and the lines below tell what came of it.
    ...earlier
      .flatMap((it) => (it.kind === 'info' && hasStored ? notesIn(state, it, steps).slice(1) : []))
      .map(capitalised),
    ...later.flatMap((it) => (it.kind === 'info' ? notesIn(state, it, steps) : [])),
  ];
  for (const { kind, text } of earlier) if (kind === 'error') warn(text);
  for (const note of unique(notes)) warn(note);
  if (isRenumbered(before, state)) warn('Taskwarrior has renumbered its tasks; list them before you use an id');
  for (const { text } of failures) warn(hasStored || steps[0]?.reverses ? text : `Not stored: ${text}`);
  if (request.flag('json'))
    printExport(
      stored.filter((task) => task !== undefined),
      scope,
    );
  else if (hasStored) print(effects.map((effect, index) => lineOf(state, effect, stored[index])));
  else if (failures.length === 0) print(['Nothing to change']);
  return Number(failures.length > 0);
}
