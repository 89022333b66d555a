import type { App, Command } from '../../commands/command.ts';
import { dispatch } from '../../commands/dispatcher.ts';
import { Keyboard } from '../../commands/keyboard.ts';
import { keepDrafts } from '../../state/drafts.ts';
import type { CommandName } from '../../state/names.ts';
import { formatProblem } from '../../system/paths.ts';
import { loadLayoutEngine } from '../../ui/yoga.ts';
import { warn } from '../output.ts';
import { hasTerminal, openScreen } from '../screen.ts';
import { readKeymap, registryIn } from '../session.ts';
import { existingPath, isPath } from '../target.ts';
import { sourceCalled } from './adding.ts';
import { askForTask, clearMessages, storedChanges } from './capture-prompt.ts';
import { openShell } from './opening.ts';
import { finish } from './outcome.ts';
import { onlySources, type Request } from './request.ts';

// `ptui-task capture`. It is the only part of ptui-task that loads Ink, and is left out of the usual bundle.

// biome-ignore format: one line for each kind
const BESIDES_TYPING: readonly string[] = [
  'NextDestination', 'CloseModal', 'Suspend', 'Quit',
  'PickDate', 'TypeDate', 'ChooseDay', 'Today', 'PrevDay', 'NextDay', 'PrevWeek', 'NextWeek', 'PrevMonth', 'NextMonth',
] satisfies CommandName[];

/** In the prompt, the app's other commands say why they do not run. A key that follows Enter just does nothing. */
function confined(command: Command): Command {
  if (command.group === 'Typing' || BESIDES_TYPING.includes(command.name)) return command;
  const reason = `${command.name} needs the full-screen app`;
  return {
    ...command,
    hint: undefined,
    inModal: true,
    unavailable: ({ overlays }) => (overlays.length > 0 ? reason : undefined),
    run: () => undefined,
  };
}

/** Text shows at once. Enter and tab need the sources, so they wait for those, with all that follows them. */
function feeding({ store }: App, keyboard: Keyboard, loaded: Promise<void>): (text: string) => void {
  let held: string | undefined = '';
  void loaded.then(() => {
    const text = held ?? '';
    held = undefined;
    if (text !== '') keyboard.feed(text);
  });
  return (text) => {
    const from = held === undefined ? -1 : held === '' ? text.search(/[\t\r]/) : 0;
    keyboard.feed(from < 0 ? text : text.slice(0, from));
    if (from < 0) return;
    held += text.slice(from);
    store.say('Reading the tasks…');
  };
}

export async function capture(request: Request): Promise<number> {
  const { paths, taskwarrior } = onlySources(request);
  const to = request.text('to');
  if (!hasTerminal()) throw new Error('capture needs a terminal; for scripts and pipes, use `ptui-task add`');
  const toFile = to !== undefined && isPath(to) ? [existingPath(to)] : [];
  const shell = await openShell({ paths: [...paths, ...toFile], taskwarrior });
  const { store, loader, persisted, journal } = shell;
  loader.forgoUpkeep();
  const loaded = loader.refresh();
  const destination = to && (await loaded.then(() => sourceCalled(store.state, to)));

  let isEnding = false;
  let notes: readonly string[] = [];
  const { terminal, end, sendKeysTo } = openScreen({
    app: () => shell,
    onEnding() {
      isEnding = true;
      for (const it of store.state.overlays) if (it.kind === 'prompt') persisted.addToHistory(it.name, it.line.text);
      store.set({ overlays: [] });
    },
    async onReleased() {
      if (storedChanges(shell).length === 0) return journal.close();
      for (const note of notes) warn(note);
      clearMessages(shell);
      await finish(shell, request);
    },
  });
  const all = registryIn(store.state).commands;
  const commands = new Map([...all].map(([name, command]) => [name, confined(command)]));
  const app: App = {
    ...shell,
    terminal,
    quit: () => end(0),
    commands: () => commands,
    dispatch: (call) => dispatch(app, call, call.count),
  };
  await Promise.all([readKeymap(store), persisted.load(), loadLayoutEngine()]);
  const [{ mount }, { Capture }] = await Promise.all([import('../../ui/mount.tsx'), import('../../ui/capture.tsx')]);
  keepDrafts(store, journal);
  askForTask(app, {
    destination,
    isEnding: () => isEnding,
    onStored(said) {
      notes = said;
      end(0);
    },
  });
  const [problem] = store.state.keymap.problems;
  if (problem) store.complain(formatProblem(problem));
  store.set({ size: terminal.size });
  mount(app, (frame) => terminal.draw(frame), Capture);
  const feed = feeding(app, new Keyboard(app, () => undefined), loaded);
  let hasTyped = false;
  sendKeysTo((text) => {
    // An Enter from before ptui took the terminal comes as a line feed.
    feed(hasTyped ? text : text.replaceAll('\n', '\r'));
    hasTyped ||= text !== '';
  });
  return new Promise(() => undefined);
}
