import { homedir } from 'node:os';
import { join } from 'node:path';
import { type Problem, reasonOf } from '../../system/errors.ts';
import { parseIni } from '../../system/ini.ts';
import { configPath, isFile } from '../../system/paths.ts';
import { readTextFile } from '../../system/text-file.ts';

export interface EgtConfig {
  /** In strftime's terms, as is `backupOutput`. */
  readonly dateFormat: string;
  readonly timeFormat: string;
  readonly summaryColumns?: readonly string[];
  readonly backupOutput?: string;
  readonly syncsAnnotations: boolean;
  /** A project whose path matches the pattern gets the tag. */
  readonly autotags: readonly { readonly tag: string; readonly pattern: string; readonly line: number }[];
  readonly problems: readonly Problem[];
}

/** The first that exists counts. egt moves the second to the first; ptui leaves it where it is. */
export const egtConfigFiles = (): string[] => [configPath('egt'), join(homedir(), '.egt.conf')];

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
  return {
    dateFormat: entry('date-format')?.value ?? '%d %B',
    timeFormat: entry('time-format')?.value ?? '%H:%M',
    summaryColumns: entry('summary-columns')
      ?.value.split(',')
      .map((name) => name.trim().toLowerCase()),
    backupOutput: entry('backup-output')?.value,
    syncsAnnotations: !/^(0|no|false|off)$/i.test(syncs?.value ?? ''),
    autotags: entries.flatMap(({ section, key, value, line }) =>
      section === 'autotag' ? { tag: key.toLowerCase(), pattern: value, line } : [],
    ),
    problems,
  };
}
