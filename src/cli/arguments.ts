import { parseArgs } from 'node:util';

/** Bad usage, which ends with exit code 2. */
export class UsageError extends Error {}

export interface Option {
  readonly name: string;
  readonly short?: string;
  /** What its value is called, if it takes one. */
  readonly value?: string;
  /** With no value after it, its short form is a word, such as the filter term `-f`. */
  readonly isWordAlone?: boolean;
  readonly choices?: readonly string[];
  readonly description: string;
}

/** A subcommand is declared once. Parsing, `--help`, completions and the man page all derive from this. */
export interface Subcommand {
  /** Its words after `ptui`. The app itself has none. */
  readonly name: string;
  readonly operands?: string;
  readonly summary: string;
  readonly options?: readonly Option[];
  readonly examples: readonly string[];
  /** Among its operands, `-word` is a filter term or text rather than an option. */
  readonly takesWords?: boolean;
  load(): Promise<(invocation: Invocation) => Promise<number>>;
}

export interface Invocation {
  readonly operands: readonly string[];
  flag(name: string): boolean;
  text(name: string): string | undefined;
}

export const HELP: Option = { name: 'help', short: 'h', description: 'Show this help' };

/** A prefix for words such as `-tag`, so that the option parser does not take them for options. */
const SHIELD = '\0';

export function parseInvocation(
  { options: own = [], takesWords, operands }: Pick<Subcommand, 'options' | 'takesWords' | 'operands'>,
  args: readonly string[],
  help = HELP,
): Invocation {
  const options = [...own, help];
  const shortOption = (arg: string): Option | undefined => options.find(({ short }) => arg === `-${short}`);
  const isValue = (arg?: string): boolean => arg !== undefined && !arg.startsWith('--') && !shortOption(arg);
  const isWord = (arg: string, next?: string): boolean =>
    shortOption(arg)?.isWordAlone ? !isValue(next) : /^-[^-]/.test(arg) && !shortOption(arg);
  const config = Object.fromEntries(
    options.map(({ name, short, value }) => [
      name,
      { type: value ? ('string' as const) : ('boolean' as const), ...(short && { short }) },
    ]),
  );
  try {
    const shielded = args.map((arg, index) => (takesWords && isWord(arg, args[index + 1]) ? SHIELD + arg : arg));
    const allowPositionals = operands !== undefined;
    const { values, positionals } = parseArgs({ args: shielded, options: config, allowPositionals });
    const text = (name: string): string | undefined =>
      typeof values[name] === 'string' ? values[name].replace(SHIELD, '') : undefined;
    for (const { name, choices } of options) {
      const value = text(name);
      if (choices && value !== undefined && !choices.includes(value))
        throw new Error(`--${name} is one of ${choices.join(', ')}, not “${value}”`);
    }
    return { operands: positionals.map((arg) => arg.replace(SHIELD, '')), flag: (name) => values[name] === true, text };
  } catch (error) {
    throw new UsageError(error instanceof Error ? error.message.replace(/\. To specify.*/s, '') : String(error));
  }
}

/** The operands, of which there must be between `least` and `most`. */
export function operandsOf({ operands }: Invocation, names: string, least: number, most = least): readonly string[] {
  if (operands.length < least) throw new UsageError(`expected ${names}`);
  if (operands.length > most) throw new UsageError(`unexpected argument “${operands[most]}”`);
  return operands;
}
