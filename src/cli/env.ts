import { mkdir, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { existingFile, namesOf, placeFor } from '../environments/catalogue.ts';
import { callFunction, resolveEnvironment, variablesOf } from '../environments/definition.ts';
import { createEnvironment, removeEnvironment, renameEnvironment } from '../environments/files.ts';
import { script } from '../environments/scripts.ts';
import { enterSession, runningSessions, sessionOf } from '../environments/tmux.ts';
import { shellQuote } from '../query/task-commands.ts';
import { type Surroundings, startEnvironment, stopEnvironment } from '../services/environment-life.ts';
import { runEditor } from '../system/desktop.ts';
import { expandPath, isFolder, shortPath } from '../system/paths.ts';
import { Timewarrior } from '../time/timewarrior.ts';
import { type Invocation, operandsOf, UsageError } from './arguments.ts';
import { openTaskwarrior } from './loading.ts';
import { print, warn } from './output.ts';

type Action = (invocation: Invocation) => unknown;

/** The name given, or else that of the environment that this shell is in. */
function nameIn(invocation: Invocation): string {
  const [name = process.env.WENV] = operandsOf(invocation, 'a NAME', 0, 1);
  if (!name) throw new UsageError('expected a NAME, since this shell is in no environment');
  return name;
}

const requiredName = (invocation: Invocation): string => operandsOf(invocation, 'a NAME', 1)[0] ?? '';
const surroundings = async (): Promise<Surroundings> => ({
  taskwarrior: await openTaskwarrior(),
  timewarrior: new Timewarrior(),
  warn,
});

/** The shell function from `ptui env init` reads this output. On a terminal, it fails and says how to set that up. */
function printForShell(text: string): void {
  if (process.stdout.isTTY) throw new Error('this must act on your shell; first run: eval "$(ptui env init)"');
  process.stdout.write(`${text}\n`);
}

export const ACTIONS = {
  async start(invocation) {
    const session = await startEnvironment(requiredName(invocation), await surroundings());
    if (!invocation.flag('detach')) await enterSession(session);
  },
  async stop(invocation) {
    // Run inside the environment, this ends the present process too, but only as its last action.
    await stopEnvironment(nameIn(invocation), invocation.flag('force'), await surroundings());
  },
  async list() {
    const sessions = await runningSessions();
    print(namesOf('wenvs').map((name) => (sessionOf(name, sessions) ? `${name} (running)` : name)));
  },
  async new(invocation) {
    const folder = expandPath(invocation.text('dir') ?? '.');
    const file = await createEnvironment(requiredName(invocation), folder, invocation.text('from'));
    print([`Made ${shortPath(file)}`]);
  },
  edit: (invocation) => runEditor(existingFile('wenvs', nameIn(invocation))),
  rename(invocation) {
    const [name = '', newName = ''] = operandsOf(invocation, 'OLD and NEW', 2);
    return renameEnvironment(name, newName);
  },
  remove: (invocation) => removeEnvironment(requiredName(invocation)),
  async bootstrap(invocation) {
    const exitCode = await callFunction(await resolveEnvironment(nameIn(invocation)), 'bootstrap_wenv');
    if (exitCode !== 0) throw new Error(`bootstrap_wenv failed with exit code ${exitCode}`);
  },
  async cd(invocation) {
    const { name, folder } = await resolveEnvironment(nameIn(invocation));
    if (!isFolder(folder)) throw new Error(`The folder of “${name}”, ${shortPath(folder)}, does not exist`);
    printForShell(folder);
  },
  async source(invocation) {
    const variables = Object.entries(variablesOf(await resolveEnvironment(nameIn(invocation))));
    const exports = variables.map(([name, value]) => `export ${name}=${shellQuote(value)}`);
    printForShell([...exports, script('library.zsh'), '_ptui_wenv_load'].join('\n'));
  },
  async extension(invocation) {
    const [action = 'list', name] = operandsOf(invocation, '', 0, 2);
    if (action === 'list') print(namesOf('extensions'));
    else if (name === undefined || !/^(edit|load|remove)$/.test(action))
      throw new UsageError('expected list, or edit, load or remove with a NAME');
    else if (action === 'load') printForShell(`source ${shellQuote(existingFile('extensions', name))}`);
    else if (action === 'remove') await rm(existingFile('extensions', name));
    else {
      const file = placeFor('extensions', name);
      await mkdir(dirname(file), { recursive: true });
      await runEditor(file);
    }
  },
  init: () => process.stdout.write(script('init.sh')),
} satisfies Record<string, Action>;

export function runner(name: keyof typeof ACTIONS): (invocation: Invocation) => Promise<number> {
  return async (invocation) => {
    await ACTIONS[name](invocation);
    return 0;
  };
}
