import { homedir } from 'node:os';
import { configPath, expandPath, findProgram, isFile, shortPath } from '../system/paths.ts';
import { complaintOf, run, runInTerminal } from '../system/process.ts';
import { existingFile, fileOf } from './catalogue.ts';
import { script } from './scripts.ts';

export interface Environment {
  readonly name: string;
  readonly folder: string;
  readonly project: string;
  /** The id or uuid of a Taskwarrior task that runs while the environment does. */
  readonly task?: string;
  /** What its shells source, in order: dependencies first, and each file after its extensions. */
  readonly files: readonly string[];
}

/** library.zsh defines these, in case the user has no extension of that name. */
const BUILT_IN_EXTENSIONS = ['wd', 'c', 'edit'];

const sharedVariables = (): Record<string, string> => ({ WENV_CFG: configPath('wenv') });

export function zsh(): string {
  const path = findProgram('zsh');
  if (!path) throw new Error('Environments need zsh, which is not on PATH');
  return path;
}

async function checkSyntax(file: string): Promise<void> {
  const ran = await run(zsh(), ['-f', '-n', file]);
  // With -n, zsh also fails for a harmless `! command`, but then says nothing.
  if (ran.exitCode !== 0 && ran.stderr !== '')
    throw new Error(`Syntax error: ${complaintOf(ran).replace(file, () => shortPath(file))}`);
}

/** zsh reads the file; ptui only asks for the variables. */
async function describe(name: string): Promise<(kind: string) => string[]> {
  const file = existingFile('wenvs', name);
  await checkSyntax(file);
  const options = { timeoutMs: 15_000, env: sharedVariables() };
  const ran = await run(zsh(), ['-c', script('describe.zsh'), 'zsh', file], options);
  const records = ran.stdout.split('\0');
  if (!records.includes('end='))
    throw new Error(`${shortPath(file)} stopped the shell that read it: ${complaintOf(ran)}`);
  // A zshenv may have printed something before the first record.
  const valueIn = (record: string, kind: string): string =>
    new RegExp(`${kind === 'folder' ? '(?:^|\n)' : '^'}${kind}=(.+)$`, 's').exec(record)?.[1] ?? '';
  return (kind) => records.map((record) => valueIn(record, kind)).filter(Boolean);
}

/** Reads an environment and all that it depends on. Throws before anything is started if any of it is wrong. */
export async function resolveEnvironment(name: string): Promise<Environment> {
  const files = new Set<string>();
  const visit = async (current: string, chain: readonly string[]): Promise<(kind: string) => string[]> => {
    if (chain.includes(current))
      throw new Error(`Environments depend on each other: ${[...chain, current].join(' → ')}`);
    if (chain.length > 0 && !isFile(fileOf('wenvs', current)))
      throw new Error(`“${chain.at(-1)}” depends on “${current}”, which does not exist`);
    const values = await describe(current);
    for (const needed of values('needs'))
      if (!files.has(fileOf('wenvs', needed))) await visit(needed, [...chain, current]);
    for (const extension of values('extension')) {
      if (BUILT_IN_EXTENSIONS.includes(extension) && !isFile(fileOf('extensions', extension))) continue;
      await checkSyntax(existingFile('extensions', extension));
      files.add(fileOf('extensions', extension));
    }
    files.add(fileOf('wenvs', current));
    return values;
  };
  const values = await visit(name, []);
  return {
    name,
    folder: expandPath(values('folder')[0] ?? '~', homedir()),
    project: values('project')[0] ?? name,
    task: values('task')[0],
    files: [...files],
  };
}

export function variablesOf({ name, folder, project, files }: Environment): Record<string, string> {
  const own = { WENV: name, WENV_DIR: folder, WENV_PROJECT: project, PTUI_WENV_FILES: files.join('\n') };
  return { ...sharedVariables(), ...own };
}

/** Calls one of the environment's functions, if it has it, on the terminal. Gives its exit code. */
export function callFunction(environment: Environment, name: 'shutdown_wenv' | 'bootstrap_wenv'): Promise<number> {
  // The folder may not exist yet, since bootstrap_wenv may be what creates it.
  const call = `_ptui_wenv_load; [[ -d $WENV_DIR ]] && cd -- "$WENV_DIR"; (( ! $+functions[${name}] )) || ${name}`;
  return runInTerminal(zsh(), ['-c', `${script('library.zsh')}\n${call}`], { env: variablesOf(environment) });
}
