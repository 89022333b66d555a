import type { Action } from '../keymap/action.ts';
import { targetsOf } from '../state/cursor.ts';
import { isInDetails, keyFor } from '../state/focus.ts';
import { openOverlay, type State } from '../state/state.ts';
import { logBug } from '../system/bug-log.ts';
import { isBug } from '../system/errors.ts';
import { trace } from '../system/trace.ts';
import type { App, Call, Command } from './command.ts';
import { isAskedLast, onceConfirmed, questionAbout } from './confirming.ts';

/** An open modal admits only the commands that are meant for one. The details also admit the task commands. */
export function isGated(command: Command, state: State): boolean {
  if (state.overlays.length === 0 || command.inModal) return false;
  return !isInDetails(state) || !(command.isForTasks || command.inDetails);
}

export function whyNot(command: Command, state: State): string | undefined {
  if (!isGated(command, state)) return command.unavailable?.(state);
  return `${command.name} is not available here; ${keyFor(state, 'CloseModal', 'Modal')} closes this first`;
}

/** Runs something on the user's behalf. Whatever goes wrong, now or later, ends as a message and never as a crash. */
export function attempt({ store }: App, work: () => unknown): void {
  const report = (error: unknown): void => store.complain(isBug(error) ? logBug(error) : error);
  try {
    Promise.resolve(work()).catch(report);
  } catch (error) {
    report(error);
  }
}

/** Runs a command as the `confirm` setting wants. One that another runs, as `Repeat` does, shares its question. */
function runConfirmed(outer: App, command: Command, call: Call): void | Promise<void> {
  const { store } = outer;
  const { name } = command;
  const wanted = store.state.config.confirm[name];
  if (wanted === undefined && !outer.confirmation) return command.run(outer, call);
  const own: App['confirmation'] = wanted === undefined ? undefined : { command: name, state: wanted ? 'due' : 'off' };
  const app: App = {
    ...outer,
    confirmation: outer.confirmation?.state === 'due' ? outer.confirmation : own,
    dispatch: (inner) => dispatch(app, inner, inner.count),
  };
  if (app.confirmation?.state !== 'due' || isAskedLast(name)) return command.run(app, call);
  const subjects = () => (command.isForTasks ? targetsOf(store.state) : []);
  const tasks = subjects();
  if (openOverlay(store.state, 'question')?.text === questionAbout(name, tasks)) return;
  onceConfirmed(app, tasks, () => {
    const now = subjects();
    if (now.length !== tasks.length || now.some(({ uuid }, index) => uuid !== tasks[index]?.uuid))
      throw new Error(`The tasks changed meanwhile, so ${name} was not run`);
    const reason = whyNot(command, store.state);
    if (reason) throw new Error(reason);
    const result = command.run(app, call);
    attempt(app, () => result);
  });
}

/** The one way in which a command is run, whether by a key, the palette, help or a click. Gives whether it ran. */
export function dispatch(app: App, { command: name, argument }: Action, count?: number): boolean {
  trace?.({ kind: 'command', name, argument, count });
  let hasRun = false;
  attempt(app, () => {
    const command = app.commands().get(name);
    if (!command) throw new Error(`There is no command ${name}`);
    const reason = whyNot(command, app.store.state);
    const result = reason === undefined ? runConfirmed(app, command, { argument, count }) : app.store.say(reason);
    hasRun = reason === undefined;
    return result;
  });
  return hasRun;
}
