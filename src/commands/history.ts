import type { App, Declaration } from './command.ts';
import { group } from './command.ts';
import { report } from './editing.ts';

function reverse(app: App, from: 'past' | 'future', verb: string): void {
  const reversed = app.writer.reverse(from);
  if (!reversed) return;
  app.store.say(`${verb}: ${reversed.label}`);
  void reversed.result.then((result) =>
    report(app, verb, { ...result, failure: result.failure && `Not ${verb.toLowerCase()}: ${result.failure}` }),
  );
  const uuid = app.store.state.queued.at(-1)?.changes.findLast(({ kind }) => kind !== 'remove')?.task.uuid;
  if (uuid) app.store.set({ cursor: { ...app.store.state.cursor, uuid } });
}

const reversing = (name: string, description: string, from: 'past' | 'future', verb: string): Declaration => ({
  name,
  description,
  hint: from === 'past' ? 'undo' : undefined,
  unavailable: (state) => (state[from].length > 0 ? undefined : `Nothing to ${name.toLowerCase()}`),
  run(app, { count = 1 }) {
    for (let left = Math.min(count, app.store.state[from].length); left > 0; left--) reverse(app, from, verb);
  },
});

export const HISTORY_COMMANDS = group('Editing', [
  reversing('Undo', 'Take back the last edit', 'past', 'Undone'),
  reversing('Redo', 'Make the undone edit again', 'future', 'Redone'),
]);
