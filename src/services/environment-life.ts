import { existingFile, fileOf } from '../environments/catalogue.ts';
import { callFunction, type Environment, resolveEnvironment } from '../environments/definition.ts';
import { programsIn } from '../environments/panes.ts';
import {
  createSession,
  isStartedFor,
  killSession,
  releaseSession,
  runningSessions,
  type Session,
  sessionOf,
} from '../environments/tmux.ts';
import { update } from '../model/change.ts';
import { wholeSeconds } from '../model/dates.ts';
import { isFinished, isNamedBy, type Task } from '../model/task.ts';
import type { Source } from '../sources/source.ts';
import { reasonOf } from '../system/errors.ts';
import { isFile } from '../system/paths.ts';
import { followChanges } from '../time/following.ts';
import { whyNoTimewarrior } from '../time/installation.ts';
import type { Timewarrior } from '../time/timewarrior.ts';

// Starting and stopping an environment together with its task, for the app and the command line alike.

export interface Surroundings {
  readonly taskwarrior: Source | undefined;
  readonly timewarrior: Timewarrior;
  /** For what goes wrong with the task or the zshrc, which never holds up the environment. */
  warn(message: string): void;
}

async function findTask(reference: string, { taskwarrior }: Surroundings): Promise<Task> {
  if (!taskwarrior) throw new Error('Taskwarrior is not in use');
  await taskwarrior.load();
  const task = taskwarrior.content.tasks.find((it) => isNamedBy(it, reference));
  if (!task || isFinished(task.fields.status)) throw new Error('there is no such pending task');
  return task;
}

async function setRunning(task: Task, isRunning: boolean, { taskwarrior, timewarrior }: Surroundings): Promise<void> {
  const change = update(task, { start: isRunning ? (task.fields.start ?? wholeSeconds(Date.now())) : undefined });
  if (!change) return;
  const [refusal] = (await taskwarrior?.write([change]))?.refused ?? [];
  if (refusal) throw new Error(refusal.reason);
  if (!whyNoTimewarrior()) await followChanges(timewarrior, [change], new Set(), () => false);
}

export interface Starting {
  readonly skipsStartup?: boolean;
  /** For several environments that are read together. */
  readonly resolve?: (name: string) => Promise<Environment>;
}

/** Gives the environment's session, starting it if it is not running. */
export async function startEnvironment(
  name: string,
  surroundings: Surroundings,
  { skipsStartup, resolve }: Starting = {},
): Promise<Session> {
  existingFile('wenvs', name);
  const running = sessionOf(name, await runningSessions());
  if (running) return running;
  const environment = await (resolve ? resolve(name) : resolveEnvironment(name, surroundings.warn));
  const warn = (error: unknown): undefined =>
    void surroundings.warn(`WENV_TASK ${environment.task} was not started: ${reasonOf(error)}`);
  const task = environment.task === undefined ? undefined : await findTask(environment.task, surroundings).catch(warn);
  // The session keeps the uuid, because the number may be another task's by the time it stops.
  const session = await createSession(environment, !skipsStartup, task?.uuid);
  if (task) await setRunning(task, true, surroundings).catch(warn);
  return session;
}

export class ShutdownFailure extends Error {}

export interface Stopping {
  readonly isForced?: boolean;
  readonly skipsShutdown?: boolean;
  readonly keepsPanes?: boolean;
}

/** Names what a stop would end. Gives nothing if the panes run only shells. */
export async function whatStillRuns(name: string): Promise<string | undefined> {
  const session = sessionOf(name, await runningSessions());
  const programs = session ? await programsIn(session) : [];
  return programs.length > 0 ? `${name} still runs ${programs.join(', ')}` : undefined;
}

/** Runs `shutdown_wenv` on the terminal. Unless forced, a failure there leaves the environment running. */
export async function stopEnvironment(
  name: string,
  surroundings: Surroundings,
  { isForced, skipsShutdown, keepsPanes }: Stopping,
): Promise<void> {
  const session = sessionOf(name, await runningSessions());
  const hasFile = isFile(fileOf('wenvs', name));
  if (!session || !(hasFile || session.environment)) throw new Error(`“${name}” is not running`);
  if (!isForced && !(await isStartedFor(name, session)))
    throw new ShutdownFailure(
      `The tmux session “${session.title}” was not started as an environment, so only a forced stop ends it`,
    );
  try {
    const exitCode =
      hasFile && !skipsShutdown
        ? await callFunction(await resolveEnvironment(name, surroundings.warn), 'shutdown_wenv')
        : 0;
    if (exitCode !== 0) throw new Error(`shutdown_wenv failed with exit code ${exitCode}`);
  } catch (error) {
    if (!isForced) throw new ShutdownFailure(`${reasonOf(error)}, so “${name}” keeps running`);
  }
  // A task that has been finished meanwhile needs no stopping.
  const task =
    session.task === undefined ? undefined : await findTask(session.task, surroundings).catch(() => undefined);
  if (task)
    await setRunning(task, false, surroundings).catch((error) =>
      surroundings.warn(`WENV_TASK was not stopped: ${reasonOf(error)}`),
    );
  await (keepsPanes ? releaseSession(session) : killSession(session));
}
