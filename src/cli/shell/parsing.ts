import { HELP, parseInvocation, UsageError } from '../arguments.ts';
import { COMMON_OPTIONS, LIST, SHELL_COMMANDS } from './commands.ts';
import type { Request } from './request.ts';

const NAMES = new Set(SHELL_COMMANDS.map(({ name }) => name));
const OWN_OPTIONS = SHELL_COMMANDS.flatMap(({ options = [] }) => options);

export function parseRequest(args: readonly string[]): Request {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  // Among other words, `-h` takes the tag h away, or filters by it.
  const words = args.length === 1 && args[0] === '-h' ? ['--help'] : args.slice(0, end);
  const options = [...COMMON_OPTIONS, ...OWN_OPTIONS];
  const isUnknown = (word: string): boolean =>
    word.startsWith('--') && ![...options, HELP].some(({ name }) => word.split('=')[0] === `--${name}`);
  const unknown = words.find(isUnknown);
  if (unknown) throw new UsageError(`Unknown option “${unknown}”; if it is text, put -- before it`);
  const { operands, flag, text } = parseInvocation({ options, operands: '', takesWords: true }, words, {
    ...HELP,
    short: undefined,
  });
  const at = operands.findIndex((word) => NAMES.has(word));
  const command = SHELL_COMMANDS.find(({ name }) => name === operands[at]) ?? LIST;
  const stray = OWN_OPTIONS.find(
    ({ name }) => text(name) !== undefined && !command.options?.some((it) => it.name === name),
  );
  if (stray) throw new UsageError(`${command.name} takes no --${stray.name}`);
  const [before, after] = at < 0 ? [operands, []] : [operands.slice(0, at), operands.slice(at + 1)];
  return { command, isNamed: at >= 0, before, after, literal: args.slice(end + 1), flag, text };
}
