import type { Task } from '../model/task.ts';
import { count, quoted } from '../model/wording.ts';
import type { CommandName } from '../state/names.ts';
import { configFile } from '../system/config.ts';
import type { Config } from '../system/config-schema.ts';
import type { Problem } from '../system/errors.ts';
import type { App } from './command.ts';
import { confirm } from './dialogs.ts';

// The `confirm` setting. A command that it names runs with an `App` that carries a `Confirmation`, and so do the
// prompts that the command opens. Any question that is put through that `App` counts as the one that was wanted.

/**
 * These may have a question of their own, so they are asked about at their end, and only if they had none. Each ends in
 * `commit`, calls `onceConfirmed` or always asks. Any other command is asked about before it runs.
 */
// biome-ignore format: a name on each line would be long
const ASKED_LAST: ReadonlySet<string> = new Set<CommandName>([
  'Done', 'Delete', 'Reopen', 'ToggleStart', 'Purge', 'Add', 'Log', 'Modify', 'Annotate', 'Append', 'Prepend', 'EditTags',
  'SetProject', 'SetDue', 'SetWait', 'SetScheduled', 'Assign', 'Estimate', 'PlanToday', 'PlanTomorrow', 'Unplan',
  'MoveToSource', 'RenameProject', 'RenameTag', 'EditList', 'StopEnvironment', 'Undo', 'Redo', 'UndoSelectedStep',
  'Postpone', 'Repeat', 'RunShell', 'Quit',
]);

export const isAskedLast = (name: string): boolean => ASKED_LAST.has(name);

/** `Set due “Call Ada”?` for SetDue, or `Quit?` without tasks. */
export function questionAbout(name: string, tasks: readonly Task[]): string {
  const verb = name.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  const [only] = tasks;
  return only
    ? `${verb} ${tasks.length === 1 ? quoted(only.fields.description) : count(tasks.length, 'task')}?`
    : `${verb}?`;
}

export const descriptionsOf = (tasks: readonly Task[]): string[] | undefined =>
  tasks.length > 1 ? tasks.map(({ fields }) => fields.description) : undefined;

/** Goes on at once, unless the setting wants a question that has not been asked yet. */
export function onceConfirmed(app: App, tasks: readonly Task[], goOn: () => void, question?: string): void {
  const { confirmation } = app;
  if (confirmation?.state !== 'due') goOn();
  else confirm(app, question ?? questionAbout(confirmation.command, tasks), goOn, descriptionsOf(tasks));
}

/** For a question that warns of no loss, and so can be turned off. */
export function confirmUnlessOff(app: App, text: string, onYes: () => void, details?: readonly string[]): void {
  if (app.confirmation?.state === 'off') onYes();
  else confirm(app, text, onYes, details);
}

/** A misspelt name would leave a command unguarded. */
export function confirmProblems({ confirm: wanted }: Config, commands: ReadonlyMap<string, unknown>): Problem[] {
  const unknown = Object.keys(wanted).filter((name) => !commands.has(name));
  return unknown.map((name) => ({ file: configFile(), message: `confirm: there is no command ${name}` }));
}
