import { homedir } from 'node:os';
import { configPath, expandPath, isFile, shortPath } from '../system/paths.ts';
import { complaintOf, run, runInTerminal } from '../system/process.ts';
import { existingFile, fileOf } from './catalogue.ts';
import { quoted, script } from './scripts.ts';
import { shellArguments, userDotFolder, zsh, zshrcSeconds } from './shell.ts';

export interface Environment {
  readonly name: string;
  readonly folder: string;
  readonly project: string;
  /** The id or uuid of a Taskwarrior task that runs while the environment does. */
  readonly task?: string;
  /** What its shells source, in order: dependencies first, and each file after its extensions. */
  readonly files: readonly string[];
  readonly hasStartup: boolean;
  readonly zshrc: Zshrc;
}

/** How the user's zshrc behaved when the files were read. */
interface Zshrc {
  /** How long it is given. Zero if it is left out. */
  readonly seconds: number;
  /** It tries to end its shell or to start tmux, even inside tmux. */
  readonly leaves: boolean;
}

type Warn = (message: string) => void;
type Values = (kind: string) => string[];

const READING_MS = 15_000;

/** library.zsh defines these, in case the user has no extension of that name. */
const BUILT_IN_EXTENSIONS = ['wd', 'c', 'edit'];

const sharedVariables = (): Record<string, string> => ({ WENV_CFG: configPath('wenv') });

const syntaxError = (file: string, complaint: string): Error =>
  new Error(`Syntax error: ${complaint.replace(file, () => shortPath(file))}`);

async function checkSyntax(file: string): Promise<void> {
  const ran = await run(zsh(), ['-f', '-n', file]);
  // With -n, zsh also fails for a harmless `! command`, but then says nothing.
  if (ran.exitCode !== 0 && ran.stderr !== '') throw syntaxError(file, complaintOf(ran));
}

function valuesIn(section: string): Values {
  const records = section.split('\0');
  return (kind) => records.flatMap((it) => (it.startsWith(`${kind}=`) && it.slice(kind.length + 1)) || []);
}

interface Descriptions {
  readonly zshrc: Zshrc;
  of(name: string): Values;
}

/** One zsh reads the zshrc and then each file, with all that they depend on; ptui only asks for the variables. */
async function describe(names: readonly string[], warn: Warn, seconds = zshrcSeconds()): Promise<Descriptions> {
  const commands = `_ptui_zsh=${quoted(zsh())} _ptui_names=(${names.map(quoted).join(' ')})\n${script('describe.zsh')}`;
  const ran = await run(zsh(), shellArguments(commands, seconds), {
    timeoutMs: seconds * 1000 + READING_MS * names.length,
    env: { ...sharedVariables(), ZDOTDIR: userDotFolder() },
  });
  const [head = '', ...sections] = ran.stdout.split('\0name=');
  const [state] = valuesIn(head)('zshrc');
  if (state === undefined && seconds > 0) {
    warn('Your zshrc ends the shell that reads it, so the environment is read without it');
    return describe(names, warn, 0);
  }
  if (state === 'interrupted')
    warn(
      `Your zshrc did not finish in ${seconds} s, so the rest of it is left out; PTUI_ZSHRC_SECONDS gives it longer`,
    );
  return {
    zshrc: { seconds, leaves: valuesIn(head)('leaves').length > 0 },
    of(name) {
      const file = existingFile('wenvs', name);
      const values = valuesIn(sections.find((it) => it.startsWith(`${name}\0`))?.slice(name.length) ?? '');
      const [complaint] = values('syntax');
      if (complaint) throw syntaxError(file, complaint.replace(/\s*\n\s*/g, ' '));
      if (values('end').length === 0)
        throw new Error(`${shortPath(file)} stopped the shell that read it: ${ran.stderr.trim() || 'it exits'}`);
      return values;
    },
  };
}

/** Gives a function that resolves any of these names. They are all read together, when it is first called. */
export function resolverOf(names: readonly string[], warn: Warn): (name: string) => Promise<Environment> {
  let reading: Promise<Descriptions> | undefined;
  return async (name) => {
    existingFile('wenvs', name);
    if (process.env.PTUI_WENV_READING?.split('\n').includes(name)) throw new Error(`“${name}” loads itself`);
    reading ??= describe(names, warn);
    return assemble(name, await reading);
  };
}

/** Reads an environment and all that it depends on. Throws before anything is started if any of it is wrong. */
export function resolveEnvironment(name: string, warn: Warn): Promise<Environment> {
  return resolverOf([name], warn)(name);
}

async function assemble(name: string, descriptions: Descriptions): Promise<Environment> {
  const files = new Set<string>();
  const visit = async (current: string, chain: readonly string[]): Promise<Values> => {
    if (chain.includes(current))
      throw new Error(`Environments depend on each other: ${[...chain, current].join(' → ')}`);
    if (chain.length > 0 && !isFile(fileOf('wenvs', current)))
      throw new Error(`“${chain.at(-1)}” depends on “${current}”, which does not exist`);
    const values = descriptions.of(current);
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
    hasStartup: values('startup').length > 0,
    zshrc: descriptions.zshrc,
  };
}

export function variablesOf({ name, folder, project, files }: Environment): Record<string, string> {
  const own = { WENV: name, WENV_DIR: folder, WENV_PROJECT: project, PTUI_WENV_FILES: files.join('\n') };
  return { ...sharedVariables(), ...own };
}

/** Calls one of the environment's functions, if it has it, on the terminal. Gives its exit code. */
export function callFunction(environment: Environment, name: 'shutdown_wenv' | 'bootstrap_wenv'): Promise<number> {
  const call = `_ptui_wenv_load stay; (( ! $+functions[${name}] )) || ${name}`;
  const env = { ...variablesOf(environment), ZDOTDIR: userDotFolder() };
  return runInTerminal(zsh(), shellArguments(call, environment.zshrc.seconds), { env });
}
