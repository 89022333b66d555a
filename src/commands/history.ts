import { dayShowing } from '../state/calendar.ts';
import type { State } from '../state/state.ts';
import type { App, Declaration } from './command.ts';
import { group } from './command.ts';
import { report } from './editing.ts';

/** While staging, undo and redo work on the stage and leave what is written alone. */
const stackOf = (state: State, from: 'past' | 'future'): readonly unknown[] =>
  (state.stage.on ? state.stage : state)[from];

function reverseStaged({ store }: App, from: 'past' | 'future', verb: string): void {
  const { stage } = store.state;
  const to = from === 'past' ? 'future' : 'past';
  const step = stage[from].slice(-1);
  store.set({ stage: { ...stage, [from]: stage[from].slice(0, -1), [to]: [...stage[to], ...step] } });
  store.say(`${verb} on the stage: ${step[0]?.label}`);
}

function reverse(app: App, from: 'past' | 'future', verb: string): void {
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
  const { state } = app.store;
  if (uuid) app.store.set({ cursor: { ...state.cursor, uuid }, day: dayShowing(state, uuid) });
}

const reversing = (name: string, description: string, from: 'past' | 'future', verb: string): Declaration => ({
  name,
  description,
  hint: from === 'past' ? 'undo' : undefined,
  unavailable: (state) =>
    stackOf(state, from).length > 0
      ? undefined
      : `Nothing to ${name.toLowerCase()}${state.stage.on ? ' on the stage' : ''}`,
  run(app, { count = 1 }) {
    const { state } = app.store;
    for (let left = Math.min(count, stackOf(state, from).length); left > 0; left--)
      (state.stage.on ? reverseStaged : reverse)(app, from, verb);
  },
});

export const HISTORY_COMMANDS = group('Editing', [
  reversing('Undo', 'Take back the last edit', 'past', 'Undone'),
  reversing('Redo', 'Make the undone edit again', 'future', 'Redone'),
]);
