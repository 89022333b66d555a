import { scopeOf } from '../services/board.ts';
import { keyFor } from '../state/focus.ts';
import type { CommandName } from '../state/names.ts';
import type { Picker, Prompt } from '../state/overlay.ts';
import { namedChoice, pickerChoices, pickerHeight } from '../state/picker.ts';
import { positionIn, TOP } from '../state/position.ts';
import { openOverlay, type State } from '../state/state.ts';
import { isBug } from '../system/errors.ts';
import { deleted, type EditedLine, inserted, lineOf, MOTIONS, type Motion, transposed } from '../text/line-editing.ts';
import { type App, type Declaration, type Guard, group } from './command.ts';
import { inputErrorOf } from './dialogs.ts';

const inputOf = (state: State): Prompt | Picker | undefined =>
  openOverlay(state, 'prompt') ?? openOverlay(state, 'picker');
const needsInput: Guard = (state) => (inputOf(state) ? undefined : 'Only while typing');

/** Gives a prompt a new line and tells its owner, whose complaint becomes the prompt's error. */
export function setPromptLine({ store }: App, prompt: Prompt, line: EditedLine, extra: Partial<Prompt> = {}): void {
  const isSame = line.text === prompt.line.text;
  // Whoever empties the line starts afresh, and does not mean to clear every value that it held.
  const hasCurrentValues = prompt.hasCurrentValues && line.text.trim() !== '';
  const next = {
    ...prompt,
    line,
    hasCurrentValues,
    completing: undefined,
    error: isSame ? prompt.error : undefined,
    ...extra,
  };
  store.replace(next);
  try {
    if (!isSame) prompt.onChange?.(line.text);
  } catch (error) {
    store.replace({ ...next, error: inputErrorOf(error) });
  }
}

function editLine(app: App, edit: (line: EditedLine) => EditedLine): void {
  const input = inputOf(app.store.state);
  if (input?.kind === 'prompt') setPromptLine(app, input, edit(input.line));
  else if (input) {
    const line = edit(input.line);
    app.store.replace({ ...input, line, position: line.text === input.line.text ? input.position : TOP });
  }
}

export function typeText(app: App, text: string): void {
  const keepsBreaks = openOverlay(app.store.state, 'prompt')?.multiline;
  if (text === ' ' && openOverlay(app.store.state, 'picker')?.isChecklist) submit(app);
  else editLine(app, (line) => inserted(line, keepsBreaks ? text : text.replace(/\n$/, '').replaceAll('\n', ' ')));
}

function submitPrompt(app: App, prompt: Prompt): void {
  const { store } = app;
  const { overlays } = store.state;
  store.close();
  try {
    prompt.submit(prompt.line.text, prompt);
    app.persisted.addToHistory(prompt.name, prompt.line.text);
  } catch (error) {
    store.set({
      overlays: [...overlays.slice(0, -1), { ...prompt, completing: undefined, error: inputErrorOf(error) }],
    });
    if (isBug(error)) throw error;
  }
}

function submit(app: App): void {
  const { state } = app.store;
  const input = inputOf(state);
  if (input?.kind === 'prompt') submitPrompt(app, input);
  if (input?.kind !== 'picker') return;
  const choices = pickerChoices(state, input);
  const choice = choices[positionIn(input.position, choices.length, 1).index];
  if (!choice) return;
  app.store.close();
  choice.choose(namedChoice(input)?.[1] || undefined);
}

/** Through history, where the draft waits just after the newest entry. */
function browse(app: App, prompt: Prompt, step: number): void {
  const entries = app.persisted.historyOf(prompt.name);
  const { index: at, draft } = prompt.browsing ?? { index: entries.length, draft: prompt.line.text };
  const index = at + step;
  if (index < 0 || index > entries.length) return;
  setPromptLine(app, prompt, lineOf(entries[index] ?? draft), {
    browsing: index < entries.length ? { index, draft } : undefined,
  });
}

function move(app: App, step: number): void {
  const { state } = app.store;
  const input = inputOf(state);
  if (input?.kind === 'prompt') browse(app, input, step);
  if (input?.kind !== 'picker') return;
  const position = { ...input.position, index: input.position.index + step };
  app.store.replace({
    ...input,
    position: positionIn(position, pickerChoices(state, input).length, pickerHeight(state, input)),
  });
}

function complete(app: App, step: 1 | -1): void {
  const { state } = app.store;
  const prompt = openOverlay(state, 'prompt');
  if (!prompt) {
    move(app, step);
    return;
  }
  const { line } = prompt;
  const found = prompt.completing ?? prompt.complete?.(line.text.slice(0, line.cursor), scopeOf(state));
  if (!found?.candidates.length) {
    if (prompt.inline) app.dispatch({ command: step > 0 ? 'FocusNextPane' : 'FocusPrevPane' });
    return;
  }
  const { length } = found.candidates;
  const index = ((prompt.completing?.index ?? (step > 0 ? -1 : 0)) + step + length) % length;
  setPromptLine(app, prompt, inserted(line, found.candidates[index] ?? '', found.start), {
    completing: length > 1 ? { ...found, index } : undefined,
  });
}

function bringCurrentValues(app: App): void {
  const prompt = openOverlay(app.store.state, 'prompt');
  if (!prompt?.withCurrentValues) app.store.say('Only when modifying one task');
  else if (prompt.hasCurrentValues && !prompt.browsing) app.store.say('The current values are in the line already');
  else {
    const line = lineOf(prompt.withCurrentValues(prompt.line.text));
    setPromptLine(app, prompt, line, { hasCurrentValues: true, browsing: undefined });
  }
}

const editing = (name: CommandName, description: string, edit: (line: EditedLine) => EditedLine): Declaration => ({
  name,
  description,
  run: (app) => editLine(app, edit),
});
const moving = (name: CommandName, description: string, motion: Motion): Declaration =>
  editing(name, description, (line) => ({ ...line, cursor: motion(line) }));
const deleting = (name: CommandName, description: string, motion: Motion): Declaration =>
  editing(name, description, (line) => deleted(line, motion));

const declarations: readonly Declaration[] = [
  {
    name: 'Submit',
    description: 'Accept the text or the choice',
    hint: (state) => (openOverlay(state, 'picker')?.isChecklist ? 'toggle' : 'accept'),
    run: submit,
  },
  {
    name: 'CancelInput',
    description: 'Leave without accepting',
    hint: (state) => (openOverlay(state, 'picker')?.isChecklist ? 'done' : 'cancel'),
    run({ store, persisted }) {
      const prompt = openOverlay(store.state, 'prompt');
      if (prompt && prompt.line.text !== prompt.initialText) persisted.addToHistory(prompt.name, prompt.line.text);
      store.close();
      prompt?.onCancel?.();
    },
  },
  {
    name: 'InsertLineBreak',
    description: 'Start a new line, where the text may have several',
    run(app) {
      if (openOverlay(app.store.state, 'prompt')?.multiline) typeText(app, '\n');
      else app.store.say(`This takes one line; ${keyFor(app.store.state, 'Submit', 'TextInput')} accepts it`);
    },
  },
  {
    name: 'Complete',
    description: 'Complete the word, or go to the next completion',
    hint: (state) => (openOverlay(state, 'prompt')?.complete ? 'complete' : undefined),
    run: (app) => complete(app, 1),
  },
  { name: 'CompletePrev', description: 'Go to the previous completion', run: (app) => complete(app, -1) },
  {
    name: 'InputPrev',
    description: 'The previous history entry or choice',
    hint: (state) => (openOverlay(state, 'prompt') ? 'history' : undefined),
    run: (app) => move(app, -1),
  },
  { name: 'InputNext', description: 'The next history entry or choice', run: (app) => move(app, 1) },
  {
    name: 'InsertCurrentValues',
    description: 'Bring the task’s current values into the line, to edit them',
    run: bringCurrentValues,
  },
  moving('CursorLeft', 'One character left', MOTIONS.left),
  moving('CursorRight', 'One character right', MOTIONS.right),
  moving('CursorWordLeft', 'One word left', MOTIONS.wordLeft),
  moving('CursorWordRight', 'One word right', MOTIONS.wordRight),
  moving('CursorStart', 'To the start of the line', MOTIONS.start),
  moving('CursorEnd', 'To the end of the line', MOTIONS.end),
  deleting('DeleteBackward', 'Delete the character before the cursor', MOTIONS.left),
  deleting('DeleteForward', 'Delete the character under the cursor', MOTIONS.right),
  deleting('KillWordBackward', 'Cut the word before the cursor', MOTIONS.wordLeft),
  deleting('KillWordForward', 'Cut the word after the cursor', MOTIONS.wordRight),
  deleting('KillToBlank', 'Cut back to the last space', MOTIONS.blankLeft),
  deleting('KillToStart', 'Cut to the start of the line', MOTIONS.start),
  deleting('KillToEnd', 'Cut to the end of the line', MOTIONS.end),
  editing('PasteKilled', 'Put back what was last cut', (line) => inserted(line, line.killed ?? '')),
  editing('Transpose', 'Swap the characters at the cursor', transposed),
];

export const TEXT_INPUT_COMMANDS = group(
  'Typing',
  declarations.map((command) => ({ ...command, inModal: true, unavailable: needsInput })),
);
