import { COMMON_OPTIONS, SHELL_COMMANDS } from '../../src/cli/shell/commands.ts';
import { APP, SUBCOMMANDS } from '../../src/cli/subcommands.ts';
import { TONES } from '../../src/text/colours.ts';
import { VIEWS } from '../../src/views/views.ts';
import { BUILT_IN_COMMANDS, CONTEXTS, SETTINGS } from './released-names.ts';

/** Each command with each spelling of its options, and each value that those can take. */
const commandLines = (program, commands) =>
  commands.flatMap(({ name, options = [] }) =>
    [
      '',
      ...options.flatMap((it) => [
        `--${it.name}`,
        ...(it.short ? [`-${it.short}`] : []),
        ...(it.choices ?? []).map((choice) => `--${it.name} ${choice}`),
      ]),
    ].map((flag) => [program, name, flag].filter(Boolean).join(' ')),
  );

/** All that users can write against today. test/released/ holds what they could at each release. */
export const CURRENT_NAMES = {
  commands: BUILT_IN_COMMANDS.map(({ name }) => name),
  contexts: CONTEXTS,
  views: VIEWS.map(({ name }) => name),
  settings: SETTINGS,
  'colour roles': TONES,
  'command lines': [
    ...commandLines('ptui', [APP, ...SUBCOMMANDS]),
    ...commandLines('ptui-task', [{ name: '', options: COMMON_OPTIONS }, ...SHELL_COMMANDS]),
  ],
};
