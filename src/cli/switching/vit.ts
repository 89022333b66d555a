import { basename } from 'node:path';
import { capitalised } from '../../model/wording.ts';
import { reportsOf } from '../../query/report.ts';
import type { CustomCommand } from '../../system/config-schema.ts';
import { type IniEntry, parseIni } from '../../system/ini.ts';
import { NoEquivalent, orLeft, type Surroundings, type Translation } from './translation.ts';
import { chordsOf, VIT_ACTIONS } from './vit-keys.ts';
import { CONFIRMED, callsOf } from './vit-macro.ts';

const NOOP = '{ACTION_NOOP}';

const isTrue = (value: string): boolean => /^(1|yes|true)/i.test(value);
const settingOf = ({ line, key, value }: IniEntry): string => `line ${line}: ${key} = ${value}`;

/** `task {uuid} info` is named VitTaskInfo. */
function nameFor([program = '', ...args]: readonly string[], others: readonly CustomCommand[]): string {
  const words = [basename(program), ...args.filter((word) => !word.includes('{'))].join(' ').match(/[a-z\d]+/gi) ?? [];
  const stem = `Vit${words.slice(0, 3).map(capitalised).join('')}`;
  let name = stem;
  for (let number = 2; others.some((other) => other.name === name); number++) name = `${stem}${number}`;
  return name;
}

function translateKeys(entries: readonly IniEntry[], { settings }: Surroundings, result: Translation): void {
  const bound = new Map<string, string>();
  for (const [action, [usual]] of VIT_ACTIONS)
    for (const keys of usual.split(',')) bound.set(chordsOf(keys).join(' '), `{ACTION_${action}}`);
  const readable = entries.flatMap((entry) => {
    const sequences: string[][] = [];
    for (const keys of entry.key.split(',')) orLeft(result, settingOf(entry), () => sequences.push(chordsOf(keys)));
    for (const keys of sequences) {
      if (entry.value === NOOP) bound.delete(keys.join(' '));
      else bound.set(keys.join(' '), entry.value);
    }
    return sequences.length > 0 ? { entry, sequences } : [];
  });
  for (const { entry, sequences } of readable)
    orLeft(result, settingOf(entry), () => {
      const commands = [...(result.config.commands ?? [])];
      const declare = (argv: string[], pause: boolean): string => {
        const name = nameFor(argv, commands);
        commands.push({ name, description: argv.join(' '), argv, run: 'terminal', ...(pause ? {} : { pause }) });
        return name;
      };
      const [first, ...rest] = entry.value === NOOP ? [] : callsOf(entry.value, { bound, settings, declare });
      const action = first && rest.length > 0 ? { ...first, rest } : (first ?? null);
      if (commands.length > 0) result.config.commands = commands;
      for (const keys of sequences) {
        result.keys.push({ keys, action });
        // In vit the start of a sequence does nothing, however long the next key takes.
        if (action && keys.length > 1) result.keys.push({ keys: keys.slice(0, 1), action: null });
      }
    });
}

/** `text` is that of vit's config.ini. */
export function fromVit(text: string, surroundings: Surroundings): Translation {
  const parsed = parseIni(text);
  const entries = parsed.entries.map((entry) => ({ ...entry, value: entry.value.replaceAll('%%', '%') }));
  const left = parsed.unreadable.map((line) => `line ${line} (it is no section, setting or comment)`);
  const result: Translation = { keys: [], config: { keymap: 'vit' }, left };
  const { config } = result;
  const translate = ({ section, key, value }: IniEntry): void => {
    const name = `${section}.${key}`;
    if (name === 'vit.mouse') config.mouse = isTrue(value);
    else if (name === 'vit.confirmation')
      config.confirm = Object.fromEntries(CONFIRMED.map((it) => [it, isTrue(value)]));
    else if (name === 'report.default_report') {
      if (!reportsOf(surroundings.settings.taskrc).some((report) => report.name === value))
        throw new NoEquivalent('there is no such report');
      config.report = value;
    } else if (name === 'taskwarrior.taskrc') throw new NoEquivalent('ptui finds the taskrc as task does; set TASKRC');
    else if (name !== 'vit.default_keybindings') throw new NoEquivalent('ptui has no such setting');
    else if (value !== 'vi') throw new NoEquivalent('only the keys under [keybinding] are read');
  };
  const isKey = ({ section }: IniEntry): boolean => section === 'keybinding';
  for (const entry of entries) if (!isKey(entry)) orLeft(result, settingOf(entry), () => translate(entry));
  translateKeys(entries.filter(isKey), surroundings, result);
  return result;
}
