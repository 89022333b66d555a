import type { Services } from '../services/services.ts';
import type { CachedRows } from '../state/cached-rows.ts';
import type { CommandCall, CommandName } from '../state/names.ts';
import type { State } from '../state/state.ts';
import type { Store } from '../state/store.ts';
import type { View } from '../state/view.ts';
import type { TerminalControl } from '../system/terminal.ts';

/** What the `confirm` setting wants of one run of a command. */
export interface Confirmation {
  readonly command: string;
  state: 'due' | 'asked' | 'off';
}

/** All that a command may reach. */
export interface App extends Services {
  readonly store: Store;
  readonly cachedRows: CachedRows;
  readonly terminal: TerminalControl;
  readonly confirmation?: Confirmation;
  /** Built-in and custom commands, by name. */
  commands(): ReadonlyMap<string, Command>;
  dispatch(call: CommandCall): void;
  quit(): void;
}

export interface Call {
  readonly argument?: string;
  readonly count?: number;
}

/** Says why a command cannot run now, if it cannot. */
export type Guard = (state: State) => string | undefined;

/** A command is declared once. Dispatch, hints, help, the palette, the schema and docs/keys.md all derive from this. */
export interface Command {
  /** Only a custom command's is not a `CommandName`. */
  readonly name: string;
  readonly description: string;
  readonly group: string;
  /** What its argument is, if it takes one. Without it, the command asks. */
  readonly argument?: string;
  /** Its word in the footer, if it deserves one now. */
  readonly hint?: string | ((state: State) => string | undefined);
  /** It may run while a modal is open. */
  readonly inModal?: boolean;
  /** It makes a task, or acts on the selected or marked ones. In a key's list of commands it keeps to the same tasks. */
  readonly isForTasks?: boolean;
  /** It may run in the details, as every command for tasks may. */
  readonly inDetails?: boolean;
  readonly unavailable?: Guard;
  /** What it throws is shown to the user. */
  run(app: App, call: Call): void | Promise<void>;
}

export interface Declaration extends Omit<Command, 'group'> {
  readonly name: CommandName;
}

export interface ViewWithCommands extends View {
  readonly commands: readonly Command[];
  /** Commands that it offers for the user's Timewarrior extensions. */
  extensionCommands?(names: readonly string[]): Command[];
}

/** A command that only changes the state. */
export function switching(
  declaration: Omit<Declaration, 'run'>,
  patchOf: (state: State, count: number) => Partial<State>,
): Declaration {
  return { ...declaration, run: ({ store }, { count = 1 }) => store.set(patchOf(store.state, count)) };
}

/** `unavailable` is for those that have no guard of their own. */
export function group(name: string, commands: readonly Declaration[], unavailable?: Guard): Command[] {
  return commands.map((command) => ({ unavailable, ...command, group: name }));
}

export function taskGroup(name: string, commands: readonly Declaration[]): Command[] {
  return group(name, commands).map((command) => ({ isForTasks: true, ...command }));
}

export function allOf(...guards: readonly Guard[]): Guard {
  return (state) => guards.reduce<string | undefined>((reason, guard) => reason ?? guard(state), undefined);
}
