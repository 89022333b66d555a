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

/** With wenv's short spelling. */
function alsoAs(word: string, subcommand: Subcommand): Subcommand[] {
  const name = `env ${word}`;
  const examples = subcommand.examples.map((example) => example.replace(subcommand.name, name));
  return [subcommand, { ...subcommand, name, summary: `The same as ${subcommand.name}`, examples }];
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
  env('start', 'NAME…', 'Start environments in tmux, by name or glob, or go to one', 'ptui env start -d shed', [
    { name: 'detach', short: 'd', description: 'Do not attach or switch to it' },
    { name: 'no-startup', short: 'i', description: 'Do not run startup_wenv' },
  ]),
  env('stop', '[NAME]', 'Stop an environment', 'ptui env stop -f shed', [
    { name: 'force', short: 'f', description: 'Stop it even if shutdown_wenv fails' },
    { name: 'no-shutdown', short: 's', description: 'Do not run shutdown_wenv' },
    { name: 'keep', description: 'Leave its panes running, as an ordinary session' },
    { name: 'yes', short: 'y', description: 'Do not ask before ending the programs in its panes' },
  ]),
  ...alsoAs('ls', env('list', '[DIR]', 'List the environments', 'ptui env list')),
  env('new', 'NAME', 'Make an environment', 'ptui env new -d ~/src/site work/site', [
    { name: 'dir', short: 'd', value: 'DIR', description: 'Its folder, if not the current one' },
    { name: 'from', short: 'i', value: 'FROM', description: 'Start from a copy of this environment' },
  ]),
  env('edit', '[NAME]', 'Edit an environment', 'ptui env edit shed'),
  ...alsoAs('mv', env('rename', 'OLD NEW', 'Rename an environment', 'ptui env rename shed home/shed')),
  ...alsoAs('rm', env('remove', 'NAME', 'Delete an environment’s file', 'ptui env remove shed')),
  env('cd', '[NAME]', 'Change to an environment’s folder', 'ptui env cd shed'),
  env('source', '[NAME]', 'Load an environment into this shell', 'ptui env source shed', [
    { name: 'cd', short: 'c', description: 'Stay in its folder' },
  ]),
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
    '[list | edit NAME… | load NAME… | remove NAME…]',
    'Manage the extensions that environments share',
    'ptui env extension edit python',
    [{ name: 'force', short: 'f', description: 'Accepted for wenv’s sake: remove never asks' }],
  ),
  env(
    'init',
    undefined,
    'Print the shell functions for cd, source, extension load and wenv',
    'eval "$(ptui env init)"',
  ),
];
