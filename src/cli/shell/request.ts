import { joinArguments } from '../../query/words.ts';
import type { Wanted } from '../../sources/discovery.ts';
import { type Invocation, UsageError } from '../arguments.ts';
import { existingPath, isPath } from '../target.ts';
import type { ShellCommand } from './commands.ts';

/** `ptui-task [PATH…] [FILTER…] [COMMAND] [ARGUMENT…] [-- TEXT]`, taken apart. */
export interface Request extends Omit<Invocation, 'operands'> {
  readonly command: ShellCommand;
  /** False if the command is the default one. */
  readonly isNamed: boolean;
  /** The words before the command, those after it, and those after `--`. */
  readonly before: readonly string[];
  readonly after: readonly string[];
  readonly literal: readonly string[];
}

/** Sorts words into the sources to open and the rest. */
export function sourcesIn(words: readonly string[], { flag }: Request): Wanted & { readonly rest: readonly string[] } {
  return {
    paths: words.filter(isPath).map(existingPath),
    taskwarrior: !flag('no-taskwarrior'),
    rest: words.filter((word) => !isPath(word)),
  };
}

/** For a command that takes nothing but paths. */
export function onlySources(request: Request): Wanted {
  const { rest, ...wanted } = sourcesIn([...request.before, ...request.after], request);
  const [stray] = [...rest, ...request.literal];
  if (stray !== undefined)
    throw new UsageError(`${request.command.name} takes no filter or argument, such as “${stray}”`);
  return wanted;
}

/** The arguments as a line for the Add or Modify prompt. */
export const modificationsIn = (words: readonly string[], literal: readonly string[]): string =>
  [joinArguments(words), ...(literal.length > 0 ? ['--', ...literal] : [])].join(' ').trim();
