import type { Action } from '../keymap/action.ts';
import { isInDetails, keyFor } from '../state/focus.ts';
import type { State } from '../state/state.ts';
import { logBug } from '../system/bug-log.ts';
import { isBug } from '../system/errors.ts';
import { trace } from '../system/trace.ts';
import type { App, Command } from './command.ts';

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

/** The one way in which a command is run, whether by a key, the palette, help or a click. Gives whether it ran. */
export function dispatch(app: App, { command: name, argument }: Action, count?: number): boolean {
  trace?.({ kind: 'command', name, argument, count });
  let hasRun = false;
  attempt(app, () => {
    const command = app.commands().get(name);
    if (!command) throw new Error(`There is no command ${name}`);
    const reason = whyNot(command, app.store.state);
    const result = reason === undefined ? command.run(app, { argument, count }) : app.store.say(reason);
    hasRun = reason === undefined;
    return result;
  });
  return hasRun;
}
