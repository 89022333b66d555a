import { HELP, type Option, type Subcommand } from './arguments.ts';
import { APP, SUBCOMMANDS } from './subcommands.ts';

export const usageOf = ({ name, operands }: Subcommand): string => ['ptui', name, operands].filter(Boolean).join(' ');
export const spellingOf = ({ name, short, value }: Option): string =>
  `${short ? `-${short}, ` : ''}--${name}${value ? ` ${value}` : ''}`;
const optionsOf = ({ options = [] }: Subcommand): Option[] => [...options, HELP];
export const describe = ({ description, choices }: Option): string =>
  choices ? `${description}: ${choices.join(', ')}` : description;

/** The subcommands whose names go on from these words. */
export function below(name: string): Subcommand[] {
  return SUBCOMMANDS.filter((other) => name === '' || other.name.startsWith(`${name} `));
}

export type Row = readonly [left: string, right: string];

export function listing(title: string, rows: readonly Row[]): string[] {
  if (rows.length === 0) return [];
  const width = Math.max(...rows.map(([left]) => left.length));
  return ['', `${title}:`, ...rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`.trimEnd())];
}

export function helpOf(name: string): string[] {
  const own = [APP, ...SUBCOMMANDS].find((subcommand) => subcommand.name === name);
  const others = below(name);
  const examples = (own?.examples ?? others.flatMap((other) => other.examples)).map((example): Row => [example, '']);
  const commands = others.map((other): Row => [other.name, other.summary]);
  return [
    ...(own ? [`Usage: ${usageOf(own)}`, '', `${own.summary}.`] : [`Usage: ptui ${name} COMMAND`]),
    ...listing('Commands', commands),
    ...listing('Options', own ? optionsOf(own).map((option) => [spellingOf(option), describe(option)]) : []),
    ...listing('Examples', examples),
  ];
}
