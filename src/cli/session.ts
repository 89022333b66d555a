import type { App } from '../commands/command.ts';
import { confirmProblems } from '../commands/confirming.ts';
import { dispatch } from '../commands/dispatcher.ts';
import { Keyboard } from '../commands/keyboard.ts';
import { namesOf } from '../environments/catalogue.ts';
import { runClock } from '../services/clock.ts';
import { initialData } from '../services/data.ts';
import { refreshEnvironments } from '../services/environments.ts';
import { keymapFiles, loadKeymap } from '../services/keymap-files.ts';
import { keepStage, recover } from '../services/recovery.ts';
import { servicesOn } from '../services/services.ts';
import { findSources, type Wanted } from '../sources/discovery.ts';
import { CachedRows } from '../state/cached-rows.ts';
import { detailsOf } from '../state/details.ts';
import { keepDrafts, recoverDrafts } from '../state/drafts.ts';
import { followFinished } from '../state/finished.ts';
import { rememberDisplay } from '../state/remembered.ts';
import { needsFinished } from '../state/rows.ts';
import { derive, initialState, NO_FILTERS, withPanes } from '../state/state.ts';
import { Store } from '../state/store.ts';
import { configFile, loadConfig } from '../system/config.ts';
import { coalesced } from '../system/serial.ts';
import type { Size, TerminalControl } from '../system/terminal.ts';
import { timeZoneProblems } from '../system/time-zone.ts';
import { watchPaths } from '../system/watch.ts';
import { handleMouse } from '../views/chrome/mouse.ts';
import { catalogueOf, commandsWith } from '../views/registry.ts';
import { VIEWS } from '../views/views.ts';
import { mentionImport } from './switching/found.ts';

export interface SessionOptions extends Wanted {
  readonly filter: string;
  readonly report?: string;
  readonly view?: string;
  readonly keymap?: string;
  /** Resolves when the app has been drawn. */
  readonly firstFrame?: Promise<void>;
}

export interface Session {
  readonly app: App;
  readonly keyboard: Keyboard;
  /** Resolves when every source has been read, or has failed, for the first time. */
  readonly loaded: Promise<unknown>;
  /** Resolves when what earlier runs left behind has been taken up. */
  readonly recovered: Promise<unknown>;
  stop(): void;
}

export const registryIn = derive(
  (state) => [state.config.commands, ...state.time.extensions],
  (custom, ...extensions) => commandsWith(VIEWS, custom, extensions),
);

export async function readKeymap(store: Store, option?: string): Promise<void> {
  const { commands, clashes } = registryIn(store.state);
  const files = keymapFiles(store.state.config.keymap, option);
  const keymap = await loadKeymap(files, catalogueOf(VIEWS, commands.values()));
  const problems = [...clashes, ...confirmProblems(store.state.config, commands)];
  store.set({ keymap, setupProblems: { ...store.state.setupProblems, commands: problems } });
}

/** Loads the keymap, and the config and keymap again whenever one of their files is saved. */
async function followSettings({ store, syncer }: App, option: string | undefined): Promise<() => void> {
  const files = (): string[] => keymapFiles(store.state.config.keymap, option);
  await readKeymap(store, option);
  const reload = coalesced(async () => {
    const { config, problems } = await loadConfig();
    store.set({ config, setupProblems: { ...store.state.setupProblems, config: problems } });
    syncer.schedule();
    await readKeymap(store, option);
  });
  return watchPaths(() => [configFile(), ...files().slice(1)], reload);
}

const timeDemandOf = derive(
  (state) => [state.view.timeRange?.(state), detailsOf(state) !== undefined],
  (range, wantsHistory) => (range || wantsHistory ? { range, wantsHistory } : undefined),
);

/** Looks once if there are environments at all, and again each time the project tree gets the focus. */
function followEnvironments(store: Store): () => void {
  if (namesOf('wenvs').length > 0) void refreshEnvironments(store);
  let { focus } = store.state;
  return store.subscribe(() => {
    const hasArrived = store.state.focus === 'projects' && focus !== 'projects';
    ({ focus } = store.state);
    if (hasArrived) void refreshEnvironments(store);
  });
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
      ...initialData(config),
      size,
      views: VIEWS,
      archived: { all: false, files: options.paths },
      inbox: found.inbox?.id,
      newFile: found.newFile?.id,
      whyNoDatabase: found.whyNoDatabase,
      setupProblems: { config: problems, sources: found.problems, zone: timeZoneProblems() },
      report: options.report ?? config.report,
      inside,
      filters: { ...NO_FILTERS, filter: options.filter, project: inside?.project },
    }),
  );
  if (config.preview) store.set(withPanes(store.state, { showsPreview: true }));
  const hidesRemovedRows = (): boolean => store.state.view.hidesRemovedRows === true && !needsFinished(store.state);
  const services = servicesOn(store, found.sources, hidesRemovedRows);
  const { loader, persisted, journal } = services;
  const { recalled, loaded } = loader.start(options.firstFrame ?? Promise.resolve());
  const app: App = {
    ...services,
    store,
    terminal,
    quit,
    cachedRows: new CachedRows(store, loader),
    commands: () => registryIn(store.state).commands,
    dispatch: (call) => dispatch(app, call, call.count),
  };
  const [stopSettings] = await Promise.all([followSettings(app, options.keymap), persisted.load(), recalled]);
  const stopRemembering = rememberDisplay(store, persisted, options.view ?? config.view);
  const stopFollowing = followFinished(store, loader);
  loader.watch();
  app.syncer.schedule();
  const stops = [
    stopSettings,
    stopRemembering,
    stopFollowing,
    runClock(store),
    () => loader.stop(),
    () => app.syncer.stop(),
  ];
  void (options.firstFrame ?? Promise.resolve()).then(() =>
    stops.push(
      app.timekeeper.watch(() => timeDemandOf(store.state)),
      followEnvironments(store),
    ),
  );
  stops.push(keepDrafts(store, journal), keepStage(store, journal), () => journal.close());
  const recovered = Promise.resolve(options.firstFrame).then(async () => {
    await journal.load();
    const notes = recoverDrafts(store, journal);
    await loaded;
    await recover(store, services, notes);
    if (options.keymap === undefined) mentionImport(store, persisted);
  });
  return {
    app,
    loaded,
    recovered,
    keyboard: new Keyboard(app, handleMouse),
    stop() {
      for (const stop of stops) stop();
    },
  };
}
