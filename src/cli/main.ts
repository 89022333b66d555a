import { version } from '../../package.json';
import { parseInvocation, UsageError } from './arguments.ts';
import { exitCodeOf } from './exiting.ts';
import { below, helpOf } from './help.ts';
import { print } from './output.ts';
import { APP, SUBCOMMANDS } from './subcommands.ts';

/** The longest run of first arguments that names a subcommand or a family of them. */
function nameIn(args: readonly string[]): string {
  const candidates = [3, 2, 1]
    .map((length) => args.slice(0, length))
    .filter((words) => !words.some((word) => word === '' || word.includes(' ')))
    .map((words) => words.join(' '));
  return candidates.find((name) => below(name).length > 0 || SUBCOMMANDS.some((it) => it.name === name)) ?? '';
}

async function runSubcommand(name: string, args: readonly string[]): Promise<number> {
  const subcommand = [APP, ...SUBCOMMANDS].find((it) => it.name === name);
  const invocation = subcommand && parseInvocation(subcommand, args);
  if (invocation ? invocation.flag('help') : args.some((arg) => arg === '--help' || arg === '-h')) print(helpOf(name));
  else if (invocation?.flag('version')) print([`ptui ${version}`]);
  else if (subcommand && invocation) return (await subcommand.load())(invocation);
  else {
    const known = below(name).map((it) => it.name.slice(name.length + 1));
    throw new UsageError(`${args[0] ? `unknown command “${args[0]}”; ` : ''}expected one of: ${known.join(', ')}`);
  }
  return 0;
}

export function main(args: readonly string[]): Promise<number> {
  const name = nameIn(args);
  const own = args.slice(name === '' ? 0 : name.split(' ').length);
  return exitCodeOf(() => runSubcommand(name, own), `ptui ${name}${name && ' '}--help`);
}
