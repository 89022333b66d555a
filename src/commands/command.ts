import type { Action } from '../keymap/layer.ts';
import type { CachedRows } from '../state/cached-rows.ts';
import type { Memory } from '../state/memory.ts';
import type { State } from '../state/state.ts';
import type { Store } from '../state/store.ts';
import type { Syncer } from '../state/sync.ts';
import type { Timekeeper } from '../state/timekeeper.ts';
import type { Workspace } from '../state/workspace.ts';
import type { Writer } from '../state/writer.ts';
import type { TerminalControl } from '../system/terminal.ts';

/** All that a command may reach. */
export interface App {
  readonly store: Store;
  readonly workspace: Workspace;
  readonly writer: Writer;
  readonly cachedRows: CachedRows;
  readonly syncer: Syncer;
  readonly timekeeper: Timekeeper;
  readonly memory: Memory;
  readonly terminal: TerminalControl;
  /** Built-in and custom commands, by name. */
  commands(): ReadonlyMap<string, Command>;
  dispatch(action: Action, count?: number): void;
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
  readonly name: string;
  readonly description: string;
  readonly group: string;
  /** What its argument is, if it takes one. Without it, the command asks. */
  readonly argument?: string;
  /** Its word in the footer, if it deserves one now. */
  readonly hint?: string | ((state: State) => string | undefined);
  /** It may run while a modal is open. */
  readonly inModal?: boolean;
  readonly unavailable?: Guard;
  /** What it throws is shown to the user. */
  run(app: App, call: Call): void | Promise<void>;
}

export type Declaration = Omit<Command, 'group'>;

export function group(name: string, commands: readonly Declaration[]): Command[] {
  return commands.map((command) => ({ ...command, group: name }));
}

export function allOf(...guards: readonly Guard[]): Guard {
  return (state) => guards.reduce<string | undefined>((reason, guard) => reason ?? guard(state), undefined);
}
