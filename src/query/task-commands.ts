import { type Change, linksCutBy, linksMadeBy, missingFrom, outcomeOf, patched, type Update } from '../model/change.ts';
import { compactUtc } from '../model/dates.ts';
import type { Task } from '../model/task.ts';
import { templatesFirst } from '../model/write-order.ts';
import type { Settings, Taskrc } from './settings.ts';
import { dateFieldsOf, encodeFields, importLine } from './task-json.ts';
import { argumentsOf, verbCallsFor } from './task-verbs.ts';

// Changes as `task` commands that are safe to paste into a POSIX shell.

export function shellQuote(word: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** `task import` fills in defaults even on existing tasks, unless they are blanked. */
export function withoutDefaults(taskrc: Taskrc): string[] {
  return [...taskrc].flatMap(([key, value]) => (isDefault(key) && value !== '' ? [`rc.${key}=`] : []));
}

/** The defaults that the active context sets, as overrides, for a `task` that is run without the context. */
export function contextDefaults(taskrc: Taskrc): string[] {
  const prefix = `context.${taskrc.get('context')}.rc.`;
  return [...taskrc].flatMap(([key, value]) =>
    key.startsWith(prefix) && isDefault(key.slice(prefix.length)) ? [`rc.${key.slice(prefix.length)}=${value}`] : [],
  );
}

/** As with `task add`, `project:` keeps the default from a new task. A UDA gets its default all the same. */
export function clearedDefaults({ cleared = [] }: Task): string[] {
  return cleared.flatMap((name) => (isDefault(`default.${name}`) ? `rc.default.${name}=` : []));
}

function isDefault(key: string): boolean {
  return /^(default\.(project|due|scheduled)|uda\.[^.]+\.default)$/.test(key);
}

/** Keeps an edit of a recurring task from spreading to its other instances. */
const aloneFor = ({ fields }: Task): string[] => (fields.recur === undefined ? [] : ['rc.recurrence.confirmation=no']);

/**
 * The commands as argument lists, without the links that are cut. Nothing if the update must go by import, as a new
 * note must: a script may be run twice, and `annotate` would then add it twice. Each command keeps to one line.
 */
function plainCommands(change: Update, settings: Settings): string[][] | undefined {
  const { uuid } = change.task;
  const needsImport = 'annotations' in change.after || change.after.description?.includes('\n');
  const calls = needsImport ? undefined : verbCallsFor(change, settings);
  // With this confirmation on and no input, `task` leaves the chain of dependencies as it is.
  const quietly = ['rc.confirmation=off', 'rc.dependency.confirmation=on'];
  return calls?.flatMap((call) => {
    const isModify = call.verb === 'modify';
    // Removed links get commands of their own, and `end` is left out so that it is the time when the script runs.
    const modifications = call.modifications.filter((word) => !word.startsWith(isModify ? 'depends:-' : 'end:'));
    if (isModify && modifications.length === 0 && call.text === undefined) return [];
    return [[...(isModify ? [] : quietly), ...aloneFor(change.task), uuid, ...argumentsOf({ ...call, modifications })]];
  });
}

const commandLine = (args: readonly string[]): string => ['task', ...args].map(shellQuote).join(' ');

function relinking({ task }: Change, uuids: readonly string[], sign: '' | '-'): string[] {
  const words = uuids.map((uuid) => `depends:${sign}${uuid}`);
  return words.length > 0 ? [commandLine([...aloneFor(task), task.uuid, 'modify', ...words])] : [];
}

/**
 * New tasks, and text that `task` would mangle, go by `task import`. That replaces the whole task, so the line first
 * makes sure that the task is not there yet, or is still as it was. The new links of an old task are left out.
 */
function importing(change: Change, { taskrc }: Settings): string {
  const { uuid, fields: outcome } = outcomeOf(change);
  const depends = change.kind === 'update' ? missingFrom(outcome.depends, linksMadeBy(change)) : outcome.depends;
  const fields = patched(outcome, { depends });
  const json = importLine({ uuid, ...encodeFields(fields, dateFieldsOf(taskrc)) });
  const overrides =
    change.kind === 'update' ? [...withoutDefaults(taskrc), ...aloneFor(change.task)] : clearedDefaults(change.task);
  const store = `printf '%s\\n' ${shellQuote(json)} | ${commandLine([...overrides, 'import'])}`;
  const has = (text: string): string => `${commandLine([uuid, 'export'])} | grep -F ${shellQuote(text)} >/dev/null`;
  if (change.kind === 'create') return `${has(uuid)} || ${store}`;
  const { modified } = change.task.fields;
  const isAsItWas = modified === undefined ? `! ${has('"modified":')}` : has(`"modified":"${compactUtc(modified)}"`);
  const complaint = `Task ${uuid} has changed since these commands were written, and is left alone.`;
  return `if ${isAsItWas}; then ${store}; else echo ${shellQuote(complaint)} >&2; false; fi`;
}

export const goesByImport = (change: Update, settings: Settings): boolean => !plainCommands(change, settings);

/** The lines that store the changes. Links are added last: `task` refuses even a passing cycle, or crashes on one. */
export function taskCommands(changes: readonly Change[], settings: Settings): string[] {
  const imports: string[] = [];
  const unlinks: string[] = [];
  const edits: string[] = [];
  for (const change of templatesFirst(changes)) {
    const plain = change.kind === 'update' ? plainCommands(change, settings) : undefined;
    if (change.kind === 'remove') edits.push(commandLine(['rc.confirmation=off', change.task.uuid, 'purge']));
    else if (plain) {
      unlinks.push(...relinking(change, linksCutBy(change), '-'));
      edits.push(...plain.map((args) => commandLine(args) + (args.includes('modify') ? '' : ' </dev/null')));
    } else {
      imports.push(importing(change, settings));
      if (change.kind === 'update') edits.push(...relinking(change, linksMadeBy(change), ''));
    }
  }
  return [...imports, ...unlinks, ...edits];
}
