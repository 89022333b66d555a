import type { Option, Subcommand } from './arguments.ts';
import type { ACTIONS } from './env.ts';

function env(
  action: keyof typeof ACTIONS,
  operands: string | undefined,
  summary: string,
  example: string,
  options?: readonly Option[],
): Subcommand {
  const load = async () => (await import('./env.ts')).runner(action);
  return { name: `env ${action}`, operands, summary, options, examples: [example], load };
}

const WHICH: Option = {
  name: 'env',
  value: 'NAME',
  description: 'The environment, if not the one that this shell is in',
};

const showTasks = (name: string): Subcommand => ({
  name,
  summary: 'List the tasks of the environment’s project',
  options: [WHICH],
  examples: [`ptui ${name}`],
  load: async () => (await import('./env-task.ts')).show,
});

export const ENV_SUBCOMMANDS: readonly Subcommand[] = [
  env('start', 'NAME', 'Start an environment in tmux, or go to it', 'ptui env start -d shed', [
    { name: 'detach', short: 'd', description: 'Do not attach or switch to it' },
  ]),
  env('stop', '[NAME]', 'Stop an environment', 'ptui env stop -f shed', [
    { name: 'force', short: 'f', description: 'Stop it even if shutdown_wenv fails' },
  ]),
  env('list', undefined, 'List the environments', 'ptui env list'),
  env('new', 'NAME', 'Make an environment', 'ptui env new -d ~/src/site work/site', [
    { name: 'dir', short: 'd', value: 'DIR', description: 'Its folder, if not the current one' },
    { name: 'from', short: 'i', value: 'FROM', description: 'Start from a copy of this environment' },
  ]),
  env('edit', '[NAME]', 'Edit an environment', 'ptui env edit shed'),
  env('rename', 'OLD NEW', 'Rename an environment', 'ptui env rename shed home/shed'),
  env('remove', 'NAME', 'Delete an environment’s file', 'ptui env remove shed'),
  env('cd', '[NAME]', 'Change to an environment’s folder', 'ptui env cd shed'),
  env('source', '[NAME]', 'Load an environment into this shell', 'ptui env source shed'),
  env('bootstrap', '[NAME]', 'Run an environment’s bootstrap_wenv', 'ptui env bootstrap shed'),
  showTasks('env task'),
  showTasks('env task show'),
  {
    name: 'env task add',
    operands: 'TEXT…',
    summary: 'Add a task to the environment’s project',
    takesWords: true,
    options: [WHICH],
    examples: ['ptui env task add fix the hinge due:fri'],
    load: async () => (await import('./env-task.ts')).add,
  },
  env(
    'extension',
    '[list | edit NAME | load NAME | remove NAME]',
    'Manage the extensions that environments share',
    'ptui env extension edit python',
  ),
  env('init', undefined, 'Print the shell function that cd, source and extension load need', 'eval "$(ptui env init)"'),
];
