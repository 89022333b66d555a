import { ADD_COMMANDS } from '../../commands/adding.ts';
import type { App } from '../../commands/command.ts';
import { attempt } from '../../commands/dispatcher.ts';
import type { Change } from '../../model/change.ts';
import { parseModification } from '../../query/modification-parser.ts';
import { linesToAdd } from '../../services/adding.ts';
import { databaseOf, settingsIn } from '../../services/board.ts';
import { effectOf } from '../../services/step.ts';
import { keyFor } from '../../state/focus.ts';
import type { Prompt } from '../../state/overlay.ts';
import { openOverlay, type State } from '../../state/state.ts';
import { lineOf } from '../../text/line-editing.ts';

// The app's Add prompt, which here comes back until its text is stored or given up.

export const storedChanges = ({ store, journal }: App): Change[] =>
  store.state.history.filter(({ run }) => run === journal.run).flatMap(effectOf);

export function clearMessages({ store }: App): void {
  store.set({ messages: { alerts: [], log: [] } });
}

/** Without the taskrc, a UDA would be read as text, and the context would not apply. */
function checkSources(state: State, { destination }: Prompt): void {
  if (state.sources.some(({ loading }) => loading)) throw new Error('The tasks are still being read');
  const database = databaseOf(state);
  if (database?.failure && (destination ?? database.source.id) === database.source.id)
    throw new Error(`${database.failure} · ${keyFor(state, 'NextDestination', 'TextInput')} picks a file instead`);
}

/** Without the lines that were stored, which Enter would add again. */
function textLeft(app: App, text: string, written: readonly Change[]): string {
  const stored = written.map(({ task }) => task.fields.description);
  const isStored = (line: string): boolean => {
    const at = stored.indexOf(parseModification(line, 'add', settingsIn(app.store.state)).text);
    return at >= 0 && stored.splice(at, 1).length > 0;
  };
  return linesToAdd(text)
    .filter((line) => !isStored(line))
    .join('\n');
}

interface Capturing {
  readonly destination?: string;
  isEnding(): boolean;
  /** It gets what the source and its hooks had to say. */
  onStored(notes: string[]): void;
}

/** Opens the prompt. Cancelling it quits. */
export function askForTask(app: App, { destination, isEnding, onStored }: Capturing): void {
  const { store, writer } = app;
  ADD_COMMANDS.find(({ name }) => name === 'Add')?.run(app, {});
  const opened = openOverlay(store.state, 'prompt');
  if (!opened) throw new Error('The Add prompt did not open');
  let submitted: Prompt | undefined;

  const settle = async (): Promise<void> => {
    const prompt = submitted;
    if (!prompt || store.state.overlays.length > 0 || isEnding()) return;
    submitted = undefined;
    const asked = store.state.queued.flatMap(({ changes }) => changes);
    // The user has said no to several tasks.
    if (asked.length === 0) return store.open(prompt);
    clearMessages(app);
    await writer.idle();
    if (isEnding()) return;
    const { log, alerts } = store.state.messages;
    const uuids = new Set(storedChanges(app).map(({ task }) => task.uuid));
    const written = asked.filter(({ task }) => uuids.has(task.uuid));
    // An alert alone is no refusal: it may be about the journal.
    const failure = written.length < asked.length ? alerts.at(-1) : undefined;
    if (!failure) return onStored(log.filter(({ kind }) => kind !== 'chatter').map(({ text }) => text));
    clearMessages(app);
    store.set({ drafts: {} });
    const line = lineOf(textLeft(app, prompt.line.text, written));
    store.open({ ...prompt, line, completing: undefined, browsing: undefined, error: { message: failure.text } });
  };

  // Later, because a prompt closes before its text is submitted.
  store.subscribe(() => submitted && queueMicrotask(() => attempt(app, settle)));
  store.replace({
    ...opened,
    destination,
    onCancel: app.quit,
    submit(text, prompt) {
      checkSources(store.state, prompt);
      opened.submit(text, prompt);
      submitted = prompt;
      queueMicrotask(() => attempt(app, settle));
    },
  });
}
