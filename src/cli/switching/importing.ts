import { homedir } from 'node:os';
import { DEFAULT_TASKRC } from '../../query/default-taskrc.ts';
import { settingsOf } from '../../query/settings.ts';
import { keymapFiles, readLayer, userKeymapFile } from '../../services/keymap-files.ts';
import { parseShow, TaskClient, whyNoTaskwarrior } from '../../sources/taskwarrior/client.ts';
import { configFile, loadConfig } from '../../system/config.ts';
import type { Config } from '../../system/config-schema.ts';
import { MAX_SETTINGS_BYTES } from '../../system/limits.ts';
import { formatProblem, shortPath } from '../../system/paths.ts';
import { readTextFile } from '../../system/text-file.ts';
import { editTextFile } from '../../system/write-file.ts';
import { type Invocation, operandsOf, UsageError } from '../arguments.ts';
import { catalogueFor } from '../keymap.ts';
import { print } from '../output.ts';
import { vitConfigFile } from './found.ts';
import { JsonProblem } from './jsonc-text.ts';
import { type KeymapScope, type Merged, mergedConfig, mergedKeymap } from './merging.ts';
import { fromTaskwarriorTui } from './taskwarrior-tui.ts';
import { type ImportedKey, PROGRAMS, type Program, type Translation } from './translation.ts';
import { fromVit } from './vit.ts';

/** The only program that runs is `task _show`, without hooks. */
async function translationOf(program: Program, { taskTimeoutSeconds }: Config): Promise<Translation> {
  const obstacle = whyNoTaskwarrior();
  if (obstacle && program === 'taskwarrior-tui') throw new Error(`Cannot read the settings of ${program}: ${obstacle}`);
  const taskrc = obstacle ? DEFAULT_TASKRC : parseShow(await new TaskClient(taskTimeoutSeconds * 1000).show());
  const surroundings = { settings: settingsOf(taskrc), home: homedir() };
  if (program === 'taskwarrior-tui') return fromTaskwarriorTui(surroundings);
  const { text, stats, path } = await readTextFile(vitConfigFile(), MAX_SETTINGS_BYTES);
  const translation = fromVit(text, surroundings);
  if (!stats) print([`There is no ${shortPath(path)}, so this is only the preset.`, '']);
  return translation;
}

async function scopeFor(
  program: Program,
  { config: imported }: Translation,
  own: Partial<Config>,
): Promise<KeymapScope> {
  const catalogue = catalogueFor({ commands: [...(own.commands ?? []), ...(imported.commands ?? [])] });
  const files = keymapFiles(own.keymap ?? program, undefined).filter((file) => file !== userKeymapFile());
  return { program, catalogue, below: await Promise.all(files.map((file) => readLayer(file, catalogue))) };
}

const listed = (title: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? ['', `${title}:`, ...lines.map((line) => `  ${line}`)] : [];

function show(translation: Translation, scope: KeymapScope): void {
  const keymap = mergedKeymap('', translation.keys, scope);
  const fileLines = (path: string, text: string): string[] => [`// ${shortPath(path)}`, ...text.trimEnd().split('\n')];
  print([
    ...fileLines(userKeymapFile(), keymap.text || '[]'),
    '',
    ...fileLines(configFile(), mergedConfig('', translation.config).text),
    ...listed('No equivalent', translation.left),
    ...listed('In ptui', keymap.effects),
    '',
    'Nothing was written. Add --write to merge this into those files.',
  ]);
}

/** Merges into the file as it is now, and so throws if that has a mistake. `save` writes the result. */
async function prepared<Result extends Merged>(path: string, merge: (text: string) => Result) {
  const explained = (text: string): Result => {
    try {
      return merge(text);
    } catch (error) {
      if (!(error instanceof JsonProblem)) throw error;
      const problem = formatProblem({ file: path, line: error.line, message: error.message });
      throw new Error(`${problem}. It is left alone; mend it and import again`);
    }
  };
  const { text } = await readTextFile(path, MAX_SETTINGS_BYTES);
  const merged = explained(text);
  const save = async (): Promise<void> => {
    if (merged.text !== text) await editTextFile(path, (file) => explained(file.text).text, { makesFolder: true });
    print([`${shortPath(path)}: ${merged.text === text ? 'nothing to add' : 'written'}`]);
  };
  return { merged, save };
}

async function write(translation: Translation, scope: KeymapScope): Promise<void> {
  const config = await prepared(configFile(), (text) => mergedConfig(text, translation.config));
  const canRun = ({ action }: ImportedKey): boolean =>
    !action || [action, ...(action.rest ?? [])].every(({ command }) => !config.merged.refused.includes(command));
  const keymap = await prepared(userKeymapFile(), (text) => mergedKeymap(text, translation.keys.filter(canRun), scope));
  // The config goes first, since the keymap names its commands.
  await config.save();
  await keymap.save();
  print([
    ...listed('Yours are kept', [...config.merged.kept, ...keymap.merged.kept]),
    ...listed('No equivalent', translation.left),
    ...listed('In ptui', keymap.merged.effects),
  ]);
}

export async function run(invocation: Invocation): Promise<number> {
  const [name] = operandsOf(invocation, PROGRAMS.join(' or '), 1);
  const program = PROGRAMS.find((it) => it === name);
  if (!program) throw new UsageError(`expected ${PROGRAMS.join(' or ')}, not “${name}”`);
  const { config } = await loadConfig();
  const translation = await translationOf(program, config);
  if (invocation.flag('write')) await write(translation, await scopeFor(program, translation, config));
  else show(translation, await scopeFor(program, translation, {}));
  return 0;
}
