import { mkdir, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { existingFile, namesBelow, namesMatching, namesOf, placeFor } from '../environments/catalogue.ts';
import { callFunction, resolveEnvironment, resolverOf, variablesOf } from '../environments/definition.ts';
import { createEnvironment, removeEnvironment, renameEnvironment } from '../environments/files.ts';
import { quoted, script } from '../environments/scripts.ts';
import { enterSession, requireFolder, runningSessions, sessionOf } from '../environments/tmux.ts';
import { type Surroundings, startEnvironment, stopEnvironment, whatStillRuns } from '../services/environment-life.ts';
import { runEditor } from '../system/desktop.ts';
import { isBug, reasonOf } from '../system/errors.ts';
import { expandPath, shortPath } from '../system/paths.ts';
import { Timewarrior } from '../time/timewarrior.ts';
import { type Invocation, operandsOf, UsageError } from './arguments.ts';
import { openTaskwarrior } from './loading.ts';
import { print, warn } from './output.ts';
import { answerTo, canAsk } from './shell/asking.ts';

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

/** One that fails does not hold up the others. */
async function startSeveral(names: readonly string[], skipsStartup: boolean): Promise<void> {
  const [around, sessions] = [await surroundings(), await runningSessions()];
  const stopped = names.filter((name) => !sessionOf(name, sessions));
  const resolve = resolverOf(stopped, warn);
  const failed: string[] = [];
  for (const name of names) {
    try {
      await startEnvironment(name, around, { skipsStartup, resolve });
      print([stopped.includes(name) ? `Started ${name}` : `${name} is running already`]);
    } catch (error) {
      if (isBug(error)) throw error;
      warn(reasonOf(error));
      failed.push(name);
    }
  }
  if (failed.length > 0) throw new Error(`Not started: ${failed.join(', ')}`);
}

/** Asks on a terminal if the stop would end a program. Throws if the user declines. */
async function shouldKeepPanes(name: string, invocation: Invocation): Promise<boolean> {
  if (invocation.flag('keep')) return true;
  const running = canAsk() && !invocation.flag('yes') && (await whatStillRuns(name));
  if (!running) return false;
  const answer = await answerTo(`${running}. Stop it, and all that runs in it? [y/N, or k to keep the panes]`);
  if (answer !== 'y' && answer !== 'k') throw new Error(`“${name}” keeps running`);
  return answer === 'k';
}

export const ACTIONS = {
  async start(invocation) {
    const names = [...new Set(operandsOf(invocation, 'a NAME', 1, Infinity).flatMap(namesMatching))];
    const skipsStartup = invocation.flag('no-startup');
    if (names.length > 1) return startSeveral(names, skipsStartup);
    const session = await startEnvironment(names[0] ?? '', await surroundings(), { skipsStartup });
    if (!invocation.flag('detach')) await enterSession(session);
  },
  async stop(invocation) {
    const name = nameIn(invocation);
    const keepsPanes = await shouldKeepPanes(name, invocation);
    const how = { isForced: invocation.flag('force'), skipsShutdown: invocation.flag('no-shutdown'), keepsPanes };
    // Run inside the environment, this ends the present process too, but only as its last action.
    await stopEnvironment(name, await surroundings(), how);
  },
  async list(invocation) {
    const [folder] = operandsOf(invocation, '', 0, 1);
    const [names, sessions] = [folder ? namesBelow(folder) : namesOf('wenvs'), await runningSessions()];
    print(names.map((name) => (sessionOf(name, sessions) ? `${name} (running)` : name)));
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
    const exitCode = await callFunction(await resolveEnvironment(nameIn(invocation), warn), 'bootstrap_wenv');
    if (exitCode !== 0) throw new Error(`bootstrap_wenv failed with exit code ${exitCode}`);
  },
  async cd(invocation) {
    const { name, folder } = await resolveEnvironment(nameIn(invocation), warn);
    requireFolder(name, folder);
    printForShell(folder);
  },
  async source(invocation) {
    const environment = await resolveEnvironment(nameIn(invocation), warn);
    const variables = Object.entries(variablesOf(environment)).map(([name, value]) => `${name}=${value}`);
    const words = [invocation.flag('cd') ? 'stay' : 'back', environment.name, ...variables];
    printForShell(`${script('wenv.sh', 'library.zsh')}\n_ptui_wenv_adopt ${words.map(quoted).join(' ')}`);
  },
  async extension({ operands: [action = 'list', ...names] }) {
    if (action === 'list' || action === 'ls') return print(namesOf('extensions'));
    if (names.length === 0 || !/^(edit|load|remove|rm)$/.test(action))
      throw new UsageError('expected list, or edit, load or remove with a NAME');
    // All names are checked before any is acted on.
    const files = [...new Set(names)].map((name) => (action === 'edit' ? placeFor : existingFile)('extensions', name));
    if (action === 'load') return printForShell(files.map((file) => `source ${quoted(file)}`).join('\n'));
    for (const file of files) {
      if (action === 'edit') await mkdir(dirname(file), { recursive: true }).then(() => runEditor(file));
      else await rm(file);
    }
  },
  init: () => process.stdout.write(script('wenv.sh', 'init.sh')),
} satisfies Record<string, Action>;

export function runner(name: keyof typeof ACTIONS): (invocation: Invocation) => Promise<number> {
  return async (invocation) => {
    await ACTIONS[name](invocation);
    return 0;
  };
}
