import { version } from '../../package.json';
import { logBug } from '../system/bug-log.ts';
import { errorCode, isBug, reasonOf } from '../system/errors.ts';
import { parseInvocation, UsageError } from './arguments.ts';
import { below, helpOf } from './help.ts';
import { print, warn } from './output.ts';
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

/** Gives the exit code: 0 done, 1 failed, 2 bad usage. */
export async function main(args: readonly string[]): Promise<number> {
  // A reader such as `head` may close the pipe early, which is no failure.
  process.stdout.on('error', (error) => errorCode(error) === 'EPIPE' && process.exit(0));
  // A write over `ulimit -f` must fail like any other. Without this, libraries' exit hooks would make its signal fatal.
  process.on('SIGXFSZ', () => undefined);
  const name = nameIn(args);
  try {
    return await runSubcommand(name, args.slice(name === '' ? 0 : name.split(' ').length));
  } catch (error) {
    if (error instanceof UsageError) warn(`${error.message} (see ptui ${name}${name && ' '}--help)`);
    else warn(isBug(error) ? logBug(error) : reasonOf(error));
    return error instanceof UsageError ? 2 : 1;
  }
}
