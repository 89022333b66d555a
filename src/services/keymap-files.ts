import { readdirSync } from 'node:fs';
import { type Catalogue, type Layer, parseLayer } from '../keymap/layer.ts';
import { type Keymap, stackOf } from '../keymap/stack.ts';
import { reasonOf } from '../system/errors.ts';
import { MAX_SETTINGS_BYTES } from '../system/limits.ts';
import { lineAt } from '../system/lines.ts';
import { TOO_DEEP, tooDeepAt } from '../system/nesting.ts';
import { configPath, expandPath, packagePath } from '../system/paths.ts';
import { flawsOf, readTextFile } from '../system/text-file.ts';

export const userKeymapFile = (): string => configPath('ptui', 'keymap.json');

export function presetNames(): string[] {
  return readdirSync(packagePath('keymaps')).flatMap((name) =>
    name === 'default.json' ? [] : name.replace(/\.json$/, ''),
  );
}

/** The files of the stack, bottom first: the defaults, a preset, the user's keymap, then `--keymap FILE`. */
export function keymapFiles(configured: string | undefined, option: string | undefined): string[] {
  const isPreset = (name: string | undefined): boolean => name === 'default' || presetNames().includes(name ?? '');
  const preset = isPreset(option) ? option : configured;
  return [
    packagePath('keymaps', 'default.json'),
    ...(preset === undefined || preset === 'default'
      ? []
      : [isPreset(preset) ? packagePath('keymaps', `${preset}.json`) : expandPath(preset, configPath('ptui'))]),
    userKeymapFile(),
    ...(option === undefined || isPreset(option) ? [] : [expandPath(option)]),
  ];
}

export async function readLayer(file: string, catalogue: Catalogue, mayBeAbsent = false): Promise<Layer> {
  try {
    const read = await readTextFile(file, MAX_SETTINGS_BYTES);
    if (!read.stats && !mayBeAbsent)
      throw new Error(`No such keymap file; the presets are ${presetNames().join(', ')}`);
    const text = read.text.normalize();
    const tooDeep = tooDeepAt(text);
    const layer =
      tooDeep !== undefined
        ? { bindings: [], problems: [{ file, line: lineAt(text, tooDeep), message: TOO_DEEP }] }
        : parseLayer(text, file, catalogue);
    return { ...layer, problems: [...flawsOf(read), ...layer.problems] };
  } catch (error) {
    return {
      bindings: [],
      problems: [{ file, line: 1, message: error instanceof RangeError ? 'Nested too deeply' : reasonOf(error) }],
    };
  }
}

export async function loadKeymap(files: readonly string[], catalogue: Catalogue): Promise<Keymap> {
  return stackOf(await Promise.all(files.map((file) => readLayer(file, catalogue, file === userKeymapFile()))));
}
