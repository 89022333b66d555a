import { existsSync } from 'node:fs';
import { lstat, mkdir, rename, rm, symlink } from 'node:fs/promises';
import { dirname, relative } from 'node:path';
import { configPath, realPath } from '../system/paths.ts';
import { readTextFile } from '../system/text-file.ts';
import { writeWhole } from '../system/write-file.ts';
import { existingFile, placeFor } from './catalogue.ts';
import { quoted } from './scripts.ts';
import { runningSessions, sessionOf } from './tmux.ts';

const TEMPLATE = `wenv_dir=''
wenv_deps=()
wenv_extensions=('wd' 'edit')

# Runs once, in the first pane: wenv_tmux_split h|v|c [COMMAND] lays out more.
startup_wenv() { }
# If this fails, the environment keeps running.
shutdown_wenv() { }
bootstrap_wenv() { }

((only_load_wenv_vars == 1)) && return 0

# All below is loaded into every pane.
declare -Ag wenv_dirs=()
declare -Ag wenv_files=()
`;

function vacantFile(name: string): string {
  const file = placeFor('wenvs', name);
  if (existsSync(file)) throw new Error(`The environment “${name}” exists already`);
  return file;
}

function withFolder(text: string, folder: string): string {
  const value = quoted(folder);
  const assignment = /^([ \t]*(?:export +)?(?:wenv_dir|WENV_DIR)=).*$/m;
  return assignment.test(text)
    ? text.replace(assignment, (_, head: string) => head + value)
    : `wenv_dir=${value}\n${text}`;
}

/** From another environment, else from the user's own template, else from ours. Gives the new file. */
export async function createEnvironment(name: string, folder: string, from?: string): Promise<string> {
  const file = vacantFile(name);
  const original = from === undefined ? configPath('wenv', 'template') : existingFile('wenvs', from);
  const { text } = await readTextFile(original);
  await writeWhole(file, withFolder(text || TEMPLATE, folder), 0o644);
  return file;
}

async function stoppedFile(name: string): Promise<string> {
  const file = existingFile('wenvs', name);
  if (sessionOf(name, await runningSessions())) throw new Error(`“${name}” is running; stop it first`);
  return file;
}

export async function renameEnvironment(name: string, newName: string): Promise<void> {
  const [from, to] = [await stoppedFile(name), vacantFile(newName)];
  await mkdir(dirname(to), { recursive: true });
  if (!(await lstat(from)).isSymbolicLink()) return rename(from, to);
  // A relative link would lead elsewhere from another folder.
  await symlink(relative(realPath(dirname(to)), realPath(from)), to);
  await rm(from);
}

export async function removeEnvironment(name: string): Promise<void> {
  await rm(await stoppedFile(name));
}
