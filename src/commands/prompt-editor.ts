import { settingsIn } from '../services/board.ts';
import { keyFor } from '../state/focus.ts';
import type { Prompt } from '../state/overlay.ts';
import { openOverlay } from '../state/state.ts';
import { runEditor } from '../system/desktop.ts';
import { reasonOf } from '../system/errors.ts';
import { lineOf } from '../text/line-editing.ts';
import { type App, group } from './command.ts';
import { createSheetFile, removeSheetFile, sheetBytes, sheetText } from './sheet-file.ts';
import { setPromptLine } from './text-input.ts';

/** Without the line break that editors end a file with, and on one line if the prompt takes only one. */
function fitted(saved: string, { multiline, line }: Prompt): string {
  const text = saved.replaceAll('\r\n', '\n').replace(/\n+$/, '');
  return multiline || line.text.includes('\n') ? text : text.replace(/\n+/g, ' ');
}

async function editPrompt(app: App, prompt: Prompt): Promise<void> {
  const { store, terminal, persisted } = app;
  const given = `${prompt.line.text}\n`;
  const { saved, failure } = await terminal.lend(async () => {
    const file = await createSheetFile(given, 'prompt.txt');
    const failure = await runEditor(file, undefined, settingsIn(store.state).editor).then(() => undefined, reasonOf);
    const saved = await sheetText(await sheetBytes(file), given);
    if (saved === undefined) throw new Error(`The editor did not save as UTF-8; your text is in ${file}`);
    await removeSheetFile(file);
    return { saved, failure };
  });
  const text = saved === given ? prompt.line.text : fitted(saved, prompt);
  const open = openOverlay(store.state, 'prompt');
  if (!failure && open?.submit === prompt.submit) {
    setPromptLine(app, open, lineOf(text));
    return;
  }
  const reason = failure ?? 'The prompt was closed meanwhile';
  if (saved === given) throw new Error(reason);
  persisted.addToHistory(prompt.name, text);
  throw new Error(`${reason} · ${keyFor(store.state, 'InputPrev', 'TextInput')} in the prompt brings what you saved`);
}

export const PROMPT_EDITOR_COMMANDS = group('Typing', [
  {
    name: 'EditInput',
    description: 'Edit the text in $EDITOR',
    inModal: true,
    unavailable: (state) => (openOverlay(state, 'prompt') ? undefined : 'Only in a prompt'),
    run(app) {
      const prompt = openOverlay(app.store.state, 'prompt');
      return prompt && editPrompt(app, prompt);
    },
  },
]);
