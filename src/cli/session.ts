import type { App } from '../commands/command.ts';
import { dispatch } from '../commands/dispatcher.ts';
import { Keyboard } from '../commands/keyboard.ts';
import { catalogueOf, commandsWith } from '../commands/registry.ts';
import { stackOf } from '../keymap/stack.ts';
import { findSources, type Wanted } from '../sources/discovery.ts';
import { CachedRows } from '../state/cached-rows.ts';
import { runClock } from '../state/clock.ts';
import { derive } from '../state/derive.ts';
import { followEnvironments } from '../state/environments.ts';
import { keymapFiles, loadKeymap } from '../state/keymap-files.ts';
import { Memory } from '../state/memory.ts';
import { initialState, NO_NARROWING } from '../state/state.ts';
import { Store } from '../state/store.ts';
import { Syncer } from '../state/sync.ts';
import { Timekeeper } from '../state/timekeeper.ts';
import { rememberView } from '../state/view-memory.ts';
import { Workspace } from '../state/workspace.ts';
import { Writer } from '../state/writer.ts';
import { configFile, loadConfig } from '../system/config.ts';
import { coalesced } from '../system/serial.ts';
import type { Size, TerminalControl } from '../system/terminal.ts';
import { watchPaths } from '../system/watch.ts';

export interface SessionOptions extends Wanted {
  readonly filter: string;
  readonly report?: string;
  readonly keymap?: string;
  /** Resolves when the app has been drawn. */
  readonly firstFrame?: Promise<void>;
}

export interface Session {
  readonly app: App;
  readonly keyboard: Keyboard;
  /** Resolves when every source has been read, or has failed, for the first time. */
  readonly loaded: Promise<unknown>;
  stop(): void;
}

const registryIn = derive(
  (state) => [state.config.commands, ...state.time.extensions],
  (custom, ...extensions) => commandsWith(custom, extensions),
);

/** Loads the keymap, and the config and keymap again whenever one of their files is saved. */
async function followSettings({ store, syncer }: App, option: string | undefined): Promise<() => void> {
  const files = (): string[] => keymapFiles(store.state.config.keymap, option);
  const readKeymap = async (): Promise<void> => {
    const { commands, clashes } = registryIn(store.state);
    const keymap = await loadKeymap(files(), catalogueOf(commands.values()));
    store.set({ keymap, setupProblems: { ...store.state.setupProblems, commands: clashes } });
  };
  await readKeymap();
  const reload = coalesced(async () => {
    const { config, problems } = await loadConfig();
    store.set({ config, setupProblems: { ...store.state.setupProblems, config: problems } });
    syncer.schedule();
    await readKeymap();
  });
  return watchPaths(() => [configFile(), ...files().slice(1)], reload);
}

/** Puts the app together. It knows nothing of Ink or of the real terminal. */
export async function openSession(
  options: SessionOptions,
  terminal: TerminalControl,
  size: Size,
  quit: () => void,
): Promise<Session> {
  const { config, problems } = await loadConfig();
  const found = await findSources(options, config);
  // What was asked for on the command line outranks the environment.
  const { WENV, WENV_PROJECT } = process.env;
  const inside =
    WENV && options.paths.length === 0 && options.filter === ''
      ? { name: WENV, project: WENV_PROJECT || WENV }
      : undefined;
  const store = new Store(
    initialState({
      config,
      size,
      keymap: stackOf([]),
      inbox: found.inbox?.id,
      setupProblems: { config: problems, sources: found.problems },
      report: options.report ?? config.report,
      inside,
      narrowing: { ...NO_NARROWING, filter: options.filter, project: inside?.project },
    }),
  );
  const workspace = new Workspace(store, found.sources);
  const { recalled, loaded } = workspace.start(options.firstFrame ?? Promise.resolve());
  const memory = new Memory((problem) => store.complain(problem));
  const app: App = {
    store,
    workspace,
    memory,
    terminal,
    quit,
    writer: new Writer(store, workspace),
    cachedRows: new CachedRows(store, workspace),
    syncer: new Syncer(store, workspace),
    timekeeper: new Timekeeper(store),
    commands: () => registryIn(store.state).commands,
    dispatch: (action, count) => dispatch(app, action, count),
  };
  const [stopSettings] = await Promise.all([followSettings(app, options.keymap), memory.load(), recalled]);
  const stopRemembering = rememberView(store, memory);
  workspace.watch();
  app.syncer.schedule();
  const stops = [stopSettings, stopRemembering, runClock(store), () => workspace.stop(), () => app.syncer.stop()];
  void (options.firstFrame ?? Promise.resolve()).then(() =>
    stops.push(app.timekeeper.watch(), followEnvironments(store)),
  );
  return {
    app,
    loaded,
    keyboard: new Keyboard(app),
    stop() {
      for (const stop of stops) stop();
    },
  };
}
