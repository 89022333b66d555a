import { isDeepStrictEqual } from 'node:util';
import { getNodeValue, type Node } from 'jsonc-parser';
import type { Binding, Catalogue, Layer } from '../../keymap/layer.ts';
import { parseLayer } from '../../keymap/layer.ts';
import { appended, memberOf, opened } from './jsonc-text.ts';
import { placed, sectionsOf, sideEffects } from './placing.ts';
import type { ImportedConfig, ImportedKey, Program } from './translation.ts';

// From the text of one of the user's files to that text with the import in it. What is there already wins.

export interface Merged {
  readonly text: string;
  /** A line for each of the user's own that is in the way. */
  readonly kept: readonly string[];
}

const memberText = (name: string, value: unknown): string => `${JSON.stringify(name)}: ${JSON.stringify(value)}`;
const plainValue = (node: Node | undefined): unknown => node && JSON.parse(JSON.stringify(getNodeValue(node)));

/** `refused` has the names of the custom commands that could not be added. */
export function mergedConfig(original: string, imported: ImportedConfig): Merged & { refused: string[] } {
  let { text, root } = opened(original, 'object');
  const kept: string[] = [];
  const refused: string[] = [];
  const add = (container: Node, member: string): void => {
    ({ text, root } = opened(appended(text, container, member, container === root ? 0 : 1), 'object'));
  };
  const set = (object: Node, name: string, value: unknown, prefix = ''): void => {
    const own = plainValue(memberOf(object, name));
    if (own === undefined) add(object, memberText(name, value));
    else if (!isDeepStrictEqual(own, value))
      kept.push(`${prefix}${name} is ${JSON.stringify(own)}, in place of ${JSON.stringify(value)}`);
  };
  const containerFor = (name: string, type: 'object' | 'array'): Node | undefined => {
    if (!memberOf(root, name)) add(root, memberText(name, type === 'array' ? [] : {}));
    const node = memberOf(root, name);
    if (node?.type === type) return node;
    kept.push(`${name} is no ${type}, so nothing is added to it`);
    return undefined;
  };

  const { commands = [], confirm = {}, reportFilters = {}, ...simple } = imported;
  for (const [name, value] of Object.entries(simple)) set(root, name, value);
  for (const [setting, entries] of Object.entries({ confirm, reportFilters }))
    for (const [name, value] of Object.entries(entries)) {
      const object = containerFor(setting, 'object');
      if (object) set(object, name, value, `${setting}.`);
    }
  for (const command of commands) {
    const list = containerFor('commands', 'array');
    const own = list?.children?.find((item) => memberOf(item, 'name')?.value === command.name);
    if (list && !own) add(list, JSON.stringify(command));
    else if (!own || !isDeepStrictEqual(plainValue(memberOf(own, 'argv')), command.argv)) {
      refused.push(command.name);
      if (own) kept.push(`${command.name} is your command, so ${command.description} gets no command or key`);
    }
  }
  return { text, kept: [...new Set(kept)], refused };
}

export interface KeymapScope {
  readonly program: Program;
  /** The defaults and the preset. */
  readonly below: readonly Layer[];
  readonly catalogue: Catalogue;
}

export function mergedKeymap(
  original: string,
  imported: readonly ImportedKey[],
  { program, below, catalogue }: KeymapScope,
): Merged & { effects: string[] } {
  let { text, root } = opened(original, 'array');
  const own: readonly Binding[] = parseLayer(text.normalize(), '', catalogue).bindings;
  const { bindings, kept } = placed(imported, below, own);
  if (bindings.length === 0) return { text: original, kept, effects: [] };
  for (const [index, section] of sectionsOf(bindings).entries())
    ({ text, root } = opened(appended(text, root, index === 0 ? `// From ${program}\n${section}` : section), 'array'));
  return { text, kept, effects: sideEffects(bindings, below, own) };
}
