import { basename } from 'node:path';
import type { Call } from '../../keymap/action.ts';
import { reportsOf } from '../../query/report.ts';
import type { Settings } from '../../query/settings.ts';
import type { CommandName } from '../../state/names.ts';
import { splitCommandLine } from '../../system/shell-words.ts';
import { call, NoEquivalent } from './translation.ts';
import { chordOfToken, isCharacter, tokensOf, VIT_ACTIONS } from './vit-keys.ts';

// A macro of vit is a list of key presses. This follows them as vit would, and notes the commands on the way.

export interface MacroScope {
  /** What each key is bound to in vit, by its chords joined with spaces. */
  readonly bound: ReadonlyMap<string, string>;
  readonly settings: Settings;
  /** Declares a custom command, and gives its name. */
  declare(argv: string[], pause: boolean): string;
}

// biome-ignore format: a name on each line would be long
const PROMPTS: readonly CommandName[] = [
  'Add', 'Annotate', 'Modify', 'SetProject', 'EditTags', 'SetWait', 'FocusSearch', 'PickContext', 'OpenPalette', 'Task',
];
export const CONFIRMED: readonly CommandName[] = ['Done', 'Delete', 'ToggleStart', 'Quit'];
const MOST_NESTED_MACROS = 20;
const VARIABLE = /\{(\w+)\}/g;

function withoutVariables(text: string): string {
  const [variable] = text.match(VARIABLE) ?? [];
  if (variable) throw new NoEquivalent(`${variable} can only be given to a program`);
  return text;
}

function programCall(line: string, pause: boolean, { settings, declare }: MacroScope): Call {
  const placeholder = (whole: string, variable: string): string => {
    const name = /^TASK_(\w+)$/.exec(variable)?.[1]?.toLowerCase() ?? '';
    if (!settings.attributes.has(name)) throw new NoEquivalent(`${whole} is no attribute of a task`);
    return `{${name}}`;
  };
  const argv = splitCommandLine(line).map((word) => word.replace(VARIABLE, placeholder));
  const [program = '', ...args] = argv;
  if (program === '' || program.includes('{')) throw new NoEquivalent('it names no program');
  if (line.includes('VIT_TASK_UUID')) throw new NoEquivalent('ptui does not set VIT_TASK_UUID');
  const script = argv.some((word) => /^(ba|da|z|k|fi)?sh$/.test(basename(word)))
    ? args.find((_, index) => /^-\w*c$/.test(args[index - 1] ?? ''))
    : undefined;
  if (/\{(?!uuid\}|id\})\w+\}/.test(script ?? '')) throw new NoEquivalent('a shell would run the text of the task');
  return { command: declare(argv, pause) };
}

/** What follows `:`, once it is entered. */
function exCalls(line: string, scope: MacroScope): Call[] {
  const [, word = '', rest = ''] = /^\s*(\S*)\s*(.*?)\s*$/s.exec(line) ?? [];
  if (/^!(r|w|rw|wr)?$/.test(word)) return [programCall(rest, word.includes('w'), scope)];
  if (word === 'q') return [call('Quit')];
  if (word === 'h' || word === 'help') return [call('Help')];
  if (/^\d+$/.test(word)) return [call('JumpToId', word)];
  if (!reportsOf(scope.settings.taskrc).some(({ name }) => name === word))
    throw new NoEquivalent(`there is no report or command “${word}”`);
  // In vit a report also drops the filter that was typed before.
  return [call('PickReport', word), call('FocusSearch', withoutVariables(rest))];
}

function enteredCalls(command: CommandName, text: string, scope: MacroScope): Call[] {
  if (command === 'OpenPalette') return exCalls(text, scope);
  if (command === 'Task' && text.includes('{')) return exCalls(`!rw task ${text}`, scope);
  const typed = withoutVariables(text).trim();
  // vit adds a bare tag, where ptui would toggle it.
  if (command === 'EditTags') return [call(command, typed.replace(/(?<=^|\s)(?=[^\s+-])/g, '+'))];
  return [call(command, command === 'PickContext' ? typed || 'none' : typed)];
}

function openCall(command: CommandName, typed: string): Call {
  if (typed === '') return call(command);
  if (command !== 'OpenPalette') return { command, typed: withoutVariables(typed) };
  const [, forTask] = /^!\w* task\b ?(.*)$/s.exec(typed) ?? [];
  if (forTask === undefined) throw new NoEquivalent('it leaves vit’s command line open');
  return openCall('Task', forTask);
}

/** Takes the keys of one binding off the front, and gives what they are bound to. */
function takeBinding(tokens: string[], { bound }: MacroScope): string {
  const length = tokens.findIndex((_, index) => {
    const chords = tokens.slice(0, index + 1).map((token) => chordOfToken(token));
    return bound.has(chords.join(' '));
  });
  const pressed = tokens.splice(0, length + 1).map((token) => chordOfToken(token));
  const value = bound.get(pressed.join(' '));
  if (value === undefined) throw new NoEquivalent(`vit has nothing on the key ${tokens[0]}`);
  return value;
}

/** The commands for the right side of a binding: an action, or a macro. */
export function callsOf(value: string, scope: MacroScope): Call[] {
  const tokens = tokensOf(value);
  const calls: Call[] = [];
  const isMacro = !value.startsWith('{ACTION_');
  for (let nested = 0; tokens.length > 0; ) {
    const next = tokens[0]?.startsWith('{ACTION_') ? (tokens.shift() ?? '') : takeBinding(tokens, scope);
    const [, action] = /^\{ACTION_(\w+)\}$/.exec(next) ?? [];
    const [, command] = VIT_ACTIONS.get(action ?? '') ?? [];
    if (action === undefined) {
      if (++nested > MOST_NESTED_MACROS) throw new NoEquivalent('the macro calls itself');
      tokens.unshift(...tokensOf(next));
    } else if (!command) throw new NoEquivalent(`ptui has no command for ${action}`);
    else if (PROMPTS.includes(command)) {
      const end = tokens.findIndex((token) => !isCharacter(token) && !token.startsWith('{'));
      const text = tokens.splice(0, end < 0 ? tokens.length : end).join('');
      const last = tokens.shift();
      if (last === undefined) calls.push(openCall(command, text));
      else if (last === '<enter>') calls.push(...enteredCalls(command, text, scope));
      else if (last !== '<esc>') throw new NoEquivalent(`it presses ${last} in a prompt`);
    } else if (command === 'CyclePriority' && tokens.length > 0) {
      const letter = tokens.shift();
      const values = scope.settings.attributes.get('priority')?.values ?? [];
      const priority = [...values, ''].find((it) => (it.toLowerCase() || 'n') === letter);
      if (priority === undefined) throw new NoEquivalent(`there is no priority ${letter}`);
      calls.push(call(command, priority));
    } else if (command !== 'Clear' || !isMacro) {
      // This answers vit's question. Whether ptui asks is up to its `confirm` setting.
      if (CONFIRMED.includes(command) && tokens[0] === 'y') tokens.shift();
      calls.push(call(command));
    }
  }
  return calls;
}
