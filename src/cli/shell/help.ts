import { HELP } from '../arguments.ts';
import { describe, listing, type Row, spellingOf } from '../help.ts';
import { COMMON_OPTIONS, SHELL_COMMANDS, type ShellCommand } from './commands.ts';

export const USAGE = 'ptui-task [PATH…] [FILTER…] [COMMAND] [ARGUMENT…]';
export const SUMMARY = 'Add, edit and list the tasks of Taskwarrior, egt projects and project.txt plans';

export const formOf = ({ before, name, after }: ShellCommand): string =>
  [before, name, after].filter(Boolean).join(' ');

/** Of one command, or else of all. */
export function shellHelp(own?: ShellCommand): string[] {
  const commands = own ? [own] : SHELL_COMMANDS;
  const options = new Set([
    ...commands.flatMap((it) => it.options ?? []),
    ...COMMON_OPTIONS,
    { ...HELP, short: undefined },
  ]);
  return [
    `Usage: ${own ? `ptui-task [PATH…] ${formOf(own)}` : USAGE}`,
    '',
    `${own?.summary ?? SUMMARY}.`,
    ...listing('Commands', own ? [] : commands.map((it): Row => [formOf(it), it.summary])),
    ...listing(
      'Options',
      [...options].map((option): Row => [spellingOf(option), describe(option)]),
    ),
    ...listing(
      'Examples',
      commands.flatMap(({ examples }) => examples.map((example): Row => [example, ''])),
    ),
  ];
}
