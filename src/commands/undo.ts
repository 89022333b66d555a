import type { Stack } from '../services/writer.ts';
import { withCursorOn } from '../state/cursor.ts';
import type { CommandName } from '../state/names.ts';
import type { State } from '../state/state.ts';
import { report } from './apply-edit.ts';
import type { App, Declaration } from './command.ts';
import { group } from './command.ts';

/** While staging, undo and redo work on the stage and leave what is written alone. */
const depthOf = (state: State, from: Stack): number => (state.stage.on ? state.stage : state)[from].length;

function reverseStaged({ store }: App, from: Stack, verb: string): void {
  const { stage } = store.state;
  const to = from === 'undoStack' ? 'redoStack' : 'undoStack';
  const step = stage[from].slice(-1);
  store.set({ stage: { ...stage, [from]: stage[from].slice(0, -1), [to]: [...stage[to], ...step] } });
  store.say(`${verb} on the stage: ${step[0]?.label}`);
}

function reverse(app: App, from: Stack, verb: string): void {
  const reversed = app.writer.reverse(from);
  if (!reversed) return;
  const { label, hasFailedOnce } = reversed.step;
  const givenUp = hasFailedOnce ? () => 'this step is skipped from now on' : undefined;
  app.store.say(`${verb}: ${label}`);
  void reversed.result.then((result) => {
    const failure = result.failure && `Not ${verb.toLowerCase()}: ${result.failure}`;
    report(app, verb, { ...result, failure }, givenUp);
  });
  const uuid = app.store.state.queued.at(-1)?.changes.findLast(({ kind }) => kind !== 'remove')?.task.uuid;
  if (uuid) app.store.set(withCursorOn(app.store.state, uuid));
}

const reversing = (name: CommandName, description: string, from: Stack, verb: string): Declaration => ({
  name,
  description,
  hint: from === 'undoStack' ? 'undo' : undefined,
  unavailable: (state) =>
    depthOf(state, from) > 0 ? undefined : `Nothing to ${name.toLowerCase()}${state.stage.on ? ' on the stage' : ''}`,
  run(app, { count = 1 }) {
    const { state } = app.store;
    for (let left = Math.min(count, depthOf(state, from)); left > 0; left--)
      (state.stage.on ? reverseStaged : reverse)(app, from, verb);
  },
});

export const UNDO_COMMANDS = group('Editing', [
  reversing('Undo', 'Take back the last edit', 'undoStack', 'Undone'),
  reversing('Redo', 'Make the undone edit again', 'redoStack', 'Redone'),
]);
