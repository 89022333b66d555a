import { join } from 'node:path';
import { findProgram, isFolder, shortPath } from '../system/paths.ts';
import { output, run, runInTerminal } from '../system/process.ts';
import { writeWhole } from '../system/write-file.ts';
import { type Environment, variablesOf } from './definition.ts';
import { script } from './scripts.ts';
import { paneDotFolder, userDotFolder, zsh } from './shell.ts';

export interface Session {
  readonly id: string;
  readonly title: string;
  /** Set on a session that ptui started. */
  readonly environment?: string;
  readonly project?: string;
  /** The uuid of the task that was started with it. */
  readonly task?: string;
}

/** tmux takes a final `;` for the end of a command, and expands `#` in names and folders. */
const literal = (text: string): string => text.replace(/;$/, '\\;');
const unexpanded = (text: string): string => literal(text.replaceAll('#', '##'));

/** tmux changes these in a session's name by itself, and differently from version to version. */
const titleOf = (name: string): string => name.replace(/[.:$\\#\p{Cc}]/gu, '_');

const OWN_VARIABLES = ['WENV', 'WENV_DIR', 'WENV_PROJECT', 'PTUI_WENV_FILES', 'PTUI_ZDOTDIR', 'PTUI_HOLD_ZSHRC'];

/** A new server passes its first client's variables to all later sessions, so this environment's are unset. */
const CLEAN = Object.fromEntries(
  [...OWN_VARIABLES, 'PTUI_IN_ZSHRC', 'PTUI_WENV_READING'].map((name) => [name, undefined]),
);

function tmux(...args: string[]): Promise<string> {
  if (!findProgram('tmux')) throw new Error('Environments need tmux, which is not on PATH');
  return output('tmux', args, { env: CLEAN });
}

export async function runningSessions(): Promise<Session[]> {
  if (!findProgram('tmux')) return [];
  // Values are stored encoded, because tmux alters some characters as it prints them. No server means no sessions.
  // wenv's own `stop` empties WENV and leaves the session, options and all.
  const stored = '#{?#{&&:#{@wenv_project},#{==:#{WENV},}},  ,#{@wenv} #{@wenv_project} #{@wenv_task}}';
  const format = `#{session_id} ${stored} #{session_name}`;
  const { stdout } = await run('tmux', ['-u', 'list-sessions', '-F', format]);
  return stdout.split('\n').flatMap((line) => {
    const [id = '', ...rest] = line.split(' ');
    const [environment, project, task] = rest
      .slice(0, 3)
      .map((value) => Buffer.from(value, 'hex').toString() || undefined);
    return id === '' ? [] : { id, environment, project, task, title: rest.slice(3).join(' ') };
  });
}

/** A session that wenv itself started is known only by its title. */
export function sessionOf(name: string, sessions: readonly Session[]): Session | undefined {
  return (
    sessions.find(({ environment }) => environment === name) ??
    sessions.find(({ environment, title }) => environment === undefined && title === titleOf(name))
  );
}

const encoded = (value: string): string => Buffer.from(value).toString('hex');

export function requireFolder(name: string, folder: string): void {
  if (!isFolder(folder)) throw new Error(`The folder of “${name}”, ${shortPath(folder)}, does not exist`);
}

async function vacantTitle(wanted: string): Promise<string> {
  const taken = (await runningSessions()).map(({ title }) => title);
  let title = wanted;
  while (taken.includes(title)) title += '_';
  return title;
}

/** The options are set in the same call, so that they hold before the first pane can open another. */
async function create(
  name: string,
  folder: string,
  rest: readonly string[] = [],
  options: Readonly<Record<string, string>> = {},
): Promise<Session> {
  const title = await vacantTitle(titleOf(name));
  const opening = ['new-session', '-d', '-P', '-F', '#{session_id}', '-s', literal(title), '-c', unexpanded(folder)];
  // Without a target, an option goes to the session that ptui runs in.
  const setting = (option: readonly string[]): string[] => [';', 'set-option', '-t', `=${title}:`, ...option];
  const id = await tmux(
    ...opening,
    ...rest,
    ...Object.entries({ ...options, '@wenv': encoded(name) }).flatMap(setting),
  );
  return { id: id.trim(), title, environment: name };
}

export async function createPlainSession(name: string, folder: string): Promise<Session> {
  requireFolder(name, folder);
  return create(name, folder);
}

/** Every zsh in the session starts from a .zshenv of ours, which is how later panes get the environment too. */
export async function createSession(environment: Environment, runsStartup: boolean, task = ''): Promise<Session> {
  // startup_wenv may be what makes the folder. Until then, tmux opens panes in the home folder.
  if (!(runsStartup && environment.hasStartup)) requireFolder(environment.name, environment.folder);
  await writeWhole(join(paneDotFolder(), '.zshenv'), script('wenv.sh', 'library.zsh', 'hold.zsh', 'pane.zsh'));
  const variables = {
    ...variablesOf(environment),
    ZDOTDIR: paneDotFolder(),
    PTUI_ZDOTDIR: userDotFolder() ?? '',
    PTUI_HOLD_ZSHRC: environment.zshrc.leaves ? '1' : '',
  };
  const first = `PTUI_WENV_FIRST=${runsStartup ? 'startup' : 'plain'}`;
  const settings = Object.entries(variables).flatMap(([name, value]) => ['-e', literal(`${name}=${value}`)]);
  return create(environment.name, environment.folder, [...settings, '/usr/bin/env', first, zsh(), '-l'], {
    'default-shell': zsh(),
    'default-command': '',
    '@wenv_project': encoded(environment.project),
    '@wenv_task': encoded(task),
  });
}

export const isInsideTmux = (): boolean => Boolean(process.env.TMUX);

/** Inside tmux this returns at once. Outside, it holds the terminal until the user detaches. */
export async function enterSession({ id }: Session): Promise<void> {
  if (isInsideTmux()) await tmux('switch-client', '-t', id);
  else if ((await runInTerminal('tmux', ['attach-session', '-t', id])) !== 0)
    throw new Error('tmux could not attach to the session, which is still running');
}

/** The title is not proof, since the user may have made the session by hand. wenv sets its variable in its own. */
export async function isStartedFor(name: string, { id, environment }: Session): Promise<boolean> {
  if (environment !== undefined) return environment === name;
  return (await run('tmux', ['-u', 'show-environment', '-t', id, 'WENV'])).stdout === `WENV=${name}\n`;
}

/** Makes it an ordinary session, with its number for a name, as wenv's `stop` does. */
export async function releaseSession({ id }: Session): Promise<void> {
  const options = ['@wenv', '@wenv_project', '@wenv_task', 'default-shell', 'default-command'];
  const dotFolder = userDotFolder();
  const commands = [
    ...options.map((name) => ['set-option', '-t', id, '-qu', name]),
    ...OWN_VARIABLES.map((name) => ['set-environment', '-t', id, '-r', name]),
    ['set-environment', '-t', id, ...(dotFolder ? ['ZDOTDIR', literal(dotFolder)] : ['-u', 'ZDOTDIR'])],
    ['rename-session', '-t', id, await vacantTitle(id.slice(1))],
  ];
  await tmux(...commands.flatMap((command) => [';', ...command]).slice(1));
}

export async function killSession({ id }: Session): Promise<void> {
  await tmux('kill-session', '-t', id);
}
