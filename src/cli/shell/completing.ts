import { existsSync } from 'node:fs';
import { unique } from '../../model/collections.ts';
import { VIRTUAL_TAGS } from '../../model/virtual-tags.ts';
import { joinArguments, quoteValue, splitWords, unquote } from '../../query/words.ts';
import { writableSources } from '../../services/adding.ts';
import { projectsOf } from '../../services/board.ts';
import { namesInUse } from '../../services/names-in-use.ts';
import { reportsIn } from '../../state/rows.ts';
import type { State } from '../../state/state.ts';
import { expandPath } from '../../system/paths.ts';
import { printable } from '../../text/printable.ts';
import { HELP } from '../arguments.ts';
import { print } from '../output.ts';
import { isPath } from '../target.ts';
import { COMMON_OPTIONS, SHELL_COMMANDS } from './commands.ts';
import { openShell, read } from './opening.ts';
import { forBash, readTyped } from './typed-line.ts';

/** One argument that means this project. A name such as `Plans (old)` needs quotes of its own inside the shell's. */
function projectArgument(prefix: string, name: string): string {
  const [word, ...others] = splitWords(joinArguments([prefix + name]), 'filter');
  const isWhole = others.length === 0 && unquote(word?.raw.slice(prefix.length) ?? '') === name;
  return prefix + (isWhole ? name : quoteValue(name));
}

function projectArguments(state: State, prefix: string, typed: string): string[] {
  const names = [...namesInUse(state).projects.keys()];
  const exact = names.map((name) => projectArgument(prefix, name)).filter((it) => it.startsWith(typed));
  // Not both, since a shell cuts the word back to what all candidates share.
  if (exact.length > 0) return exact;
  return names.filter((name) => (prefix + name).startsWith(typed)).map((name) => projectArgument(prefix, name));
}

/** The arguments that `typed` may become after those `said`. With none, the shell offers files. */
export async function candidatesFor(
  said: readonly string[],
  typed: string,
  stateOf: () => Promise<State>,
): Promise<string[]> {
  const starting = (all: readonly string[]): string[] => all.filter((it) => it.startsWith(typed));
  const command = said.map((word) => SHELL_COMMANDS.find(({ name }) => name === word)).find(Boolean);
  const own = (command ? [command] : SHELL_COMMANDS).flatMap(({ options = [] }) => options);
  const options = [...own, ...COMMON_OPTIONS, HELP];
  const valued = options.find(({ name, value }) => value && `--${name}` === said.at(-1));
  if (said.includes('--')) return [];
  if (valued?.name === 'to') {
    const state = await stateOf();
    const labels = writableSources(state).map(({ label, database }) => (database ? label.toLowerCase() : label));
    return starting([...labels, ...projectsOf(state).map(({ name }) => name)]);
  }
  if (valued) return starting(valued.choices ?? []);
  if (typed.startsWith('--')) return starting(options.map(({ name }) => `--${name}`));
  if (command?.name === 'completion') return starting(command.after?.split('|') ?? []);
  const isFilter = command?.after === undefined;
  if (/^[+-]/.test(typed)) {
    const virtual = isFilter && typed.length > 1 ? VIRTUAL_TAGS : [];
    return starting([...namesInUse(await stateOf()).tags, ...virtual].map((tag) => typed.charAt(0) + tag));
  }
  const [prefix] = /^pro(?:j|je|jec|ject)?(?:\.\w+)?:/.exec(typed) ?? [];
  if (prefix) return projectArguments(await stateOf(), prefix, typed);
  if (command) return starting(command.before || command.after ? ['project:'] : []);
  return starting([...[...SHELL_COMMANDS, ...reportsIn(await stateOf())].map(({ name }) => name), 'project:']);
}

/**
 * `ptui-task _complete LINE [TAIL]`, which the completion scripts call. It prints a candidate on each line. Only bash
 * gives a TAIL. The sources are read without upkeep or hooks.
 */
export async function complete([line = '', tail]: readonly string[]): Promise<number> {
  const { words } = readTyped(line);
  const said = words.slice(1, -1);
  const stateOf = async (): Promise<State> => {
    const paths = said.filter(isPath).map((it) => expandPath(it));
    const app = await openShell({ paths: paths.filter(existsSync), taskwarrior: !said.includes('--no-taskwarrior') });
    await read(app);
    return app.store.state;
  };
  const found = unique(await candidatesFor(said, words.at(-1) ?? '', stateOf)).filter((it) => printable(it) === it);
  print(found.sort().map((it) => (tail === undefined ? it : forBash(it, line, tail))));
  return 0;
}
