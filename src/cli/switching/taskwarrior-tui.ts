import type { Call } from '../../keymap/action.ts';
import { chordOf } from '../../keymap/chord.ts';
import { checkTag } from '../../query/field-value.ts';
import { parseFilter } from '../../query/filter-parser.ts';
import { orProblem, SyntaxProblem, whole } from '../../query/problem.ts';
import { reportsOf } from '../../query/report.ts';
import { keysLike } from '../../query/settings.ts';
import type { CommandName } from '../../state/names.ts';
import { splitCommandLine } from '../../system/shell-words.ts';
import { call, NoEquivalent, orLeft, type Surroundings, type Translation } from './translation.ts';

/** The actions that `keyconfig` can move, each with its usual key. */
// biome-ignore format: a table
const ACTIONS = new Map<string, readonly [key: string, command: CommandName]>([
  ['quit', ['q', 'Quit']], ['refresh', ['r', 'Reload']], ['undo', ['u', 'Undo']], ['shell', ['!', 'RunShell']],
  ['go-to-bottom', ['G', 'SelectLastRow']], ['go-to-top', ['g', 'SelectFirstRow']],
  ['down', ['j', 'SelectNextRow']], ['up', ['k', 'SelectPrevRow']],
  ['page-down', ['J', 'PageDown']], ['page-up', ['K', 'PageUp']],
  ['delete', ['x', 'Delete']], ['done', ['d', 'Done']], ['start-stop', ['s', 'ToggleStart']],
  ['quick-tag', ['t', 'EditTags']], ['select', ['v', 'ToggleMark']], ['select-all', ['V', 'MarkAll']],
  ['edit', ['e', 'Edit']], ['duplicate', ['y', 'Duplicate']], ['modify', ['m', 'Modify']],
  ['log', ['l', 'Log']], ['add', ['a', 'Add']], ['annotate', ['A', 'Annotate']],
  ['filter', ['/', 'FocusSearch']], ['zoom', ['z', 'TogglePreview']],
  ['context-menu', ['c', 'PickContext']], ['report-menu', ['R', 'PickReport']],
  ['next-tab', [']', 'NextView']], ['previous-tab', ['[', 'PrevView']],
]);

const PROMPTS = new Map<string, CommandName>([
  ['task-report.prompt-on-done', 'Done'],
  ['task-report.prompt-on-delete', 'Delete'],
  ['task-report.prompt-on-undo', 'Undo'],
]);

function booleanOf(value: string): boolean {
  if (!/^(true|1|y|yes|on|false|0|n|no|off)$/.test(value)) throw new NoEquivalent('it is neither true nor false');
  return /^(true|1|y|yes|on)$/.test(value);
}

function check(read: () => unknown): void {
  const result = orProblem(read);
  if (result instanceof SyntaxProblem) throw new NoEquivalent(result.message);
}

const isOneKey = (value: string): boolean => [...value].length === 1;

/** `task` has expanded `$VAR` in the values, as it does for taskwarrior-tui. */
export function fromTaskwarriorTui({ settings, home }: Surroundings): Translation {
  const result: Translation = { keys: [], config: { keymap: 'taskwarrior-tui' }, left: [] };
  const { config, keys } = result;
  const written = keysLike(settings.taskrc, /^uda\.taskwarrior[-_]tui\.(.+)$/).filter(([, value]) => value !== '');
  // It takes `_` for `-` in the names of its settings.
  const plain = (name: string): string => name.replaceAll('_', '-');
  const values = new Map(written.map(([name, value]) => [plain(name), value]));
  let quickTag = 'next';

  const translate = (name: string, value: string): void => {
    const [, action] = /^keyconfig\.(.+)$/.exec(plain(name)) ?? [];
    const [, digit] = /^shortcuts\.([1-9])$/.exec(name) ?? [];
    const [, report] = /^task[-_]report\.(.+)\.filter$/.exec(name) ?? [];
    const prompted = PROMPTS.get(plain(name));
    if (action !== undefined) {
      if (!ACTIONS.has(action) && !/^shortcut[1-9]$/.test(action))
        throw new NoEquivalent(action === 'transpose' ? 'the width decides where the preview goes' : 'it moves no key');
      if (!isOneKey(value)) throw new NoEquivalent('taskwarrior-tui ignores it too, as it is not one character');
    } else if (digit !== undefined) {
      const words = splitCommandLine(value).map((word) => word.replace(/^~(?=\/|$)/, () => home));
      const command = { name: `Shortcut${digit}`, description: value, argv: [...words, '{uuid}'] };
      config.commands = [...(config.commands ?? []), { ...command, run: 'terminal', pause: false }];
    } else if (report !== undefined) {
      if (!reportsOf(settings.taskrc).some((it) => it.name === report))
        throw new NoEquivalent('there is no such report');
      if (value.includes('$(')) throw new NoEquivalent('a filter cannot run a command');
      check(() => parseFilter(value, settings));
      config.reportFilters = { ...config.reportFilters, [report]: value };
      if (report === 'next') config.report = report;
    } else if (prompted) config.confirm = { ...config.confirm, [prompted]: booleanOf(value) };
    else if (plain(name) === 'quick-tag.name') {
      check(() => checkTag(value, whole(value)));
      quickTag = value;
    } else if (/^task-report\.(show-info|info-show)$/.test(plain(name)))
      config.preview = booleanOf(values.get('task-report.info-show') ?? value);
    else throw new NoEquivalent(whyNone(plain(name)));
  };
  for (const [name, value] of written) orLeft(result, `${name}=${value}`, () => translate(name, value));

  const keyOf = (action: string, usual: string): string =>
    [values.get(`keyconfig.${action}`) ?? ''].find(isOneKey) ?? usual;
  const taken = new Map<string, string>();
  const bind = (name: string, key: string, action: Call): void => {
    const other = taken.get(key);
    if (other) result.left.push(`keyconfig.${name}=${key} (${other} has that key too)`);
    else keys.push({ keys: [chordOf(key)], action });
    taken.set(key, other ?? name);
  };
  for (const [name, [usual, command]] of ACTIONS) {
    const key = keyOf(name, usual);
    const tag = name === 'quick-tag' ? quickTag : undefined;
    if (key !== usual || (tag ?? 'next') !== 'next') bind(name, key, call(command, tag));
    if (key !== usual) keys.push({ keys: [chordOf(usual)], action: null, movedCommand: command });
  }
  for (const { name } of config.commands ?? [])
    bind(name.toLowerCase(), keyOf(name.toLowerCase(), name.slice(-1)), { command: name });
  return result;
}

function whyNone(name: string): string {
  if (name.startsWith('style.')) return 'colours are set by "palette"';
  if (name.startsWith('background-process')) return 'for task sync there is "syncMinutes"';
  return name === 'shortcuts.0' ? 'taskwarrior-tui has no key for it' : 'ptui has no such setting';
}
