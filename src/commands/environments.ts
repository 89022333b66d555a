import { existingFile, namesOf } from '../environments/catalogue.ts';
import { createEnvironment } from '../environments/files.ts';
import { createPlainSession, enterSession, isInsideTmux, type Session, sessionOf } from '../environments/tmux.ts';
import { databaseOf, settingsIn } from '../services/board.ts';
import {
  ShutdownFailure,
  type Stopping,
  type Surroundings,
  startEnvironment,
  stopEnvironment,
  whatStillRuns,
} from '../services/environment-life.ts';
import { environmentOf, refreshEnvironments } from '../services/environments.ts';
import { keyFor } from '../state/focus.ts';
import { selectedProject, selectedProjectName } from '../state/selected-project.ts';
import type { State } from '../state/state.ts';
import { runEditor } from '../system/desktop.ts';
import { expandPath, isFolder, shortPath } from '../system/paths.ts';
import { type App, allOf, type Guard, group } from './command.ts';
import { ask, confirm, pickUnlessGiven, prompt } from './dialogs.ts';
import { attempt } from './dispatcher.ts';

const selected = (state: State) => environmentOf(selectedProjectName(state) ?? '', state.environments);
const needsProject: Guard = (state) => (selectedProjectName(state) ? undefined : 'Select a project first');
const newKey = (state: State): string => keyFor(state, 'NewEnvironment', 'SidebarProjects');
const needsFile = allOf(needsProject, (state) =>
  selected(state).name ? undefined : `It has no environment; ${newKey(state)} makes one`,
);

function surroundingsOf({ store, timekeeper }: App): Surroundings {
  return {
    taskwarrior: databaseOf(store.state)?.source,
    timewarrior: timekeeper.timewarrior,
    warn: (message) => store.complain(message),
  };
}

/** Reads the environments and the tasks again once the work has ended, whether or not it failed. */
async function thenRefresh<T>({ store, loader }: App, work: Promise<T>): Promise<T> {
  return work.finally(() => Promise.all([refreshEnvironments(store), loader.refresh()]));
}

function enter(app: App, open: () => Promise<Session>): Promise<void> {
  const entering = app.store
    .whileBusy('starting', open)
    .then((session) => (isInsideTmux() ? enterSession(session) : app.terminal.lend(() => enterSession(session))));
  return thenRefresh(app, entering);
}

/** A project with a folder but no file gets a plain session there. */
async function sessionForProject(app: App): Promise<Session> {
  const { store } = app;
  const [project = '', folder] = [selectedProjectName(store.state), selectedProject(store.state)?.folder];
  await refreshEnvironments(store);
  const { name } = environmentOf(project, store.state.environments);
  if (name !== undefined) return startEnvironment(name, surroundingsOf(app));
  if (folder === undefined)
    throw new Error(`${project} has no environment and no folder; ${newKey(store.state)} makes an environment`);
  return sessionOf(project, store.state.environments.sessions) ?? createPlainSession(project, folder);
}

async function stop(app: App, name: string, how: Stopping): Promise<void> {
  const tryToStop = (): Promise<string | undefined> =>
    stopEnvironment(name, surroundingsOf(app), how).then(
      () => undefined,
      (error) => (error instanceof ShutdownFailure ? error.message : Promise.reject(error)),
    );
  const failure = await thenRefresh(app, app.terminal.lend(tryToStop, Boolean));
  if (failure)
    confirm(app, `${failure}. Stop it all the same?`, () =>
      attempt(app, () => stop(app, name, { ...how, isForced: true })),
    );
  else app.store.say(`Stopped ${name}`);
}

/** The question opens at once, for keys that are typed ahead. A program is never ended before it has been named. */
async function askToStop(app: App, name: string): Promise<void> {
  const looking = whatStillRuns(name);
  const answers = (onYes: () => Promise<void>) => [
    { key: 'y', label: 'yes', choose: () => attempt(app, onYes) },
    { key: 'k', label: 'keep the panes', choose: () => attempt(app, () => stop(app, name, { keepsPanes: true })) },
    { key: 'n', label: 'no', choose: () => undefined },
  ];
  const askNaming = (running: string): void =>
    ask(
      app,
      `${running}. Stop it, and all that runs in it?`,
      answers(() => stop(app, name, {})),
    );
  const onEarlyYes = (): Promise<void> =>
    looking.then((running) => (running ? askNaming(running) : stop(app, name, {})));
  if (app.confirmation?.state === 'off') return onEarlyYes();
  ask(app, `Stop ${name}, and all that runs in it?`, answers(onEarlyYes));
  const question = app.store.state.overlays.at(-1);
  const running = await looking;
  const { overlays } = app.store.state;
  if (!running || overlays.at(-1) !== question) return;
  app.store.set({ overlays: overlays.slice(0, -1) });
  askNaming(running);
}

function edit(app: App, file: string): Promise<void> {
  const editing = app.terminal.lend(() => runEditor(file, undefined, settingsIn(app.store.state).editor));
  return thenRefresh(app, editing);
}

export const ENVIRONMENT_COMMANDS = group('Environments', [
  {
    name: 'StartEnvironment',
    description: 'Start the project’s tmux session, or switch to it',
    hint: ({ focus }) => (focus === 'projects' ? 'workspace' : undefined),
    unavailable: needsProject,
    run: (app) => enter(app, () => sessionForProject(app)),
  },
  {
    name: 'PickEnvironment',
    description: 'Choose an environment to start or switch to',
    argument: 'its name',
    run(app, { argument }) {
      const { sessions } = app.store.state.environments;
      const choices = namesOf('wenvs').map((name) => ({
        label: name,
        detail: sessionOf(name, sessions) && 'running',
        choose: () => attempt(app, () => enter(app, () => startEnvironment(name, surroundingsOf(app)))),
      }));
      if (choices.length === 0)
        throw new Error(`There are no environments; ${newKey(app.store.state)} in the project tree makes one`);
      pickUnlessGiven(app, argument, 'Environments', choices);
    },
  },
  {
    name: 'StopEnvironment',
    description: 'Stop the project’s environment',
    hint: 'stop',
    unavailable: allOf(needsProject, (state) =>
      selected(state).session ? undefined : 'Its environment is not running',
    ),
    run(app) {
      const { name, session } = selected(app.store.state);
      return askToStop(app, name ?? session?.environment ?? '');
    },
  },
  {
    name: 'EditEnvironment',
    description: 'Edit the project’s environment',
    unavailable: needsFile,
    run: (app) => edit(app, existingFile('wenvs', selected(app.store.state).name ?? '')),
  },
  {
    name: 'NewEnvironment',
    description: 'Make an environment for the project',
    unavailable: allOf(needsProject, (state) => (selected(state).name ? 'It has an environment already' : undefined)),
    run(app) {
      const name = selectedProjectName(app.store.state) ?? '';
      prompt(app, {
        name: 'NewEnvironment',
        title: `The folder of ${name}`,
        text: selectedProject(app.store.state)?.folder ?? process.cwd(),
        submit(text) {
          if (!isFolder(expandPath(text))) throw new Error(`${shortPath(expandPath(text))} is not a folder`);
          attempt(app, async () => edit(app, await createEnvironment(name, expandPath(text))));
        },
      });
    },
  },
]);
