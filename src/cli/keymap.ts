import { basename } from 'node:path';
import { describeAction } from '../keymap/action.ts';
import { formatKeys } from '../keymap/chord.ts';
import { ownBindings } from '../keymap/stack.ts';
import { count } from '../model/wording.ts';
import { keymapFiles, loadKeymap, readLayer } from '../services/keymap-files.ts';
import { loadConfig } from '../system/config.ts';
import type { Config } from '../system/config-schema.ts';
import { formatProblem } from '../system/paths.ts';
import { extensionNames } from '../time/installation.ts';
import { catalogueOf, commandsWith } from '../views/registry.ts';
import { VIEWS } from '../views/views.ts';
import { type Invocation, operandsOf } from './arguments.ts';
import { print, warn } from './output.ts';
import { table } from './table.ts';
import { existingPath, keymapOption } from './target.ts';

export const catalogueFor = ({ commands }: Pick<Config, 'commands'>) =>
  catalogueOf(VIEWS, commandsWith(VIEWS, commands, extensionNames()).commands.values());

export async function list(invocation: Invocation): Promise<number> {
  const { config } = await loadConfig();
  const catalogue = catalogueFor(config);
  const keymap = await loadKeymap(keymapFiles(config.keymap, keymapOption(invocation)), catalogue);
  const rows = ownBindings(keymap, catalogue.contexts).map(({ context, keys, action, layer }) => [
    context,
    formatKeys(keys),
    describeAction(action),
    basename(layer),
  ]);
  print(table([['CONTEXT', 'KEYS', 'COMMAND', 'FROM'], ...rows]));
  for (const problem of keymap.problems) warn(formatProblem(problem));
  return 0;
}

export async function check(invocation: Invocation): Promise<number> {
  const [file = ''] = operandsOf(invocation, 'a FILE', 1);
  const { config } = await loadConfig();
  const { bindings, problems } = await readLayer(existingPath(file), catalogueFor(config));
  const verdict = `${file}: ${count(bindings.length, 'binding')}, no problems`;
  print(problems.length > 0 ? problems.map(formatProblem) : [verdict]);
  return problems.length > 0 ? 1 : 0;
}
