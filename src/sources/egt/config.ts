import { type Problem, reasonOf } from '../../system/errors.ts';
import { parseIni } from '../../system/ini.ts';
import { isFile } from '../../system/paths.ts';
import { readTextFile } from '../../system/text-file.ts';
import { egtConfigFiles } from './file-names.ts';

export interface EgtConfig {
  readonly file?: string;
  /** The line of each setting in `[config]`. */
  readonly lines: ReadonlyMap<string, number>;
  /** In strftime's terms, as is `backupOutput`. */
  readonly dateFormat: string;
  readonly timeFormat: string;
  readonly summaryColumns?: readonly string[];
  readonly backupOutput?: string;
  readonly syncsAnnotations: boolean;
  /** A project whose path matches the pattern gets the tag. */
  readonly autotags: readonly { readonly tag: string; readonly pattern: RegExp }[];
  readonly problems: readonly Problem[];
}

export const DEFAULT_EGT_CONFIG: EgtConfig = {
  lines: new Map(),
  dateFormat: '%d %B',
  timeFormat: '%H:%M',
  syncsAnnotations: true,
  autotags: [],
  problems: [],
};

/** A regular expression in Python's spelling. */
function patternOf(text: string): RegExp {
  const [prefix = '', flags] = /^\(\?([ims]+)\)/.exec(text) ?? [];
  const spellings: Record<string, string> = { '\\A': '^', '\\Z': '$', '(?P<': '(?<' };
  return new RegExp(
    text.slice(prefix.length).replace(/\\.|\(\?P</g, (it) => spellings[it] ?? it),
    flags,
  );
}

export { egtConfigFiles };

export async function readEgtConfig(): Promise<EgtConfig> {
  const file = egtConfigFiles().find(isFile);
  const problems: Problem[] = [];
  const read = file && (await readTextFile(file).catch((error) => void problems.push({ message: reasonOf(error) })));
  const { entries, unreadable } = parseIni(read ? read.text : '');
  for (const line of unreadable) problems.push({ file, line, message: 'Expected [section] or name = value' });
  const entry = (name: string) =>
    entries.findLast(({ section, key }) => section === 'config' && key.toLowerCase() === name);
  const syncs = entry('sync-tw-annotations');
  if (syncs && !/^(1|yes|true|on|0|no|false|off)$/i.test(syncs.value))
    problems.push({ file, line: syncs.line, message: `sync-tw-annotations is True or False, not “${syncs.value}”` });
  const autotags = entries.flatMap(({ section, key, value, line }) => {
    try {
      return section === 'autotag' ? { tag: key.toLowerCase(), pattern: patternOf(value) } : [];
    } catch {
      problems.push({ file, line, message: `The tag ${key} is not given: “${value}” is no regular expression` });
      return [];
    }
  });
  return {
    file,
    lines: new Map(
      entries.flatMap(({ section, key, line }) => (section === 'config' ? [[key.toLowerCase(), line]] : [])),
    ),
    dateFormat: entry('date-format')?.value ?? DEFAULT_EGT_CONFIG.dateFormat,
    timeFormat: entry('time-format')?.value ?? DEFAULT_EGT_CONFIG.timeFormat,
    summaryColumns: entry('summary-columns')
      ?.value.split(',')
      .map((name) => name.trim().toLowerCase()),
    backupOutput: entry('backup-output')?.value,
    syncsAnnotations: !/^(0|no|false|off)$/i.test(syncs?.value ?? ''),
    autotags,
    problems,
  };
}
