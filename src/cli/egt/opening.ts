import { isAbsolute } from 'node:path';
import { namesOf } from '../../environments/catalogue.ts';
import { createPlainSession, enterSession, runningSessions, type Session, sessionOf } from '../../environments/tmux.ts';
import { startEnvironment } from '../../services/environment-life.ts';
import { environmentOf } from '../../services/environments.ts';
import { PersistedState } from '../../services/persisted-state.ts';
import { runEditor } from '../../system/desktop.ts';
import { isFile, isFolder, packagePath, shortPath } from '../../system/paths.ts';
import { output } from '../../system/process.ts';
import { Timewarrior } from '../../time/timewarrior.ts';
import type { Invocation } from '../arguments.ts';
import { openTaskwarrior } from '../loading.ts';
import { print, warn } from '../output.ts';
import { answerTo, canAsk } from '../shell/asking.ts';
import { type EgtProject, forEachProject, loadProjects } from './projects.ts';
import { withProjects } from './selecting.ts';

/** The editor that the file names, if the user allows it. The app keeps its permits in the same list. */
async function trustedEditor({ page: { file, editor } }: EgtProject): Promise<string | undefined> {
  if (editor === undefined) return undefined;
  const persisted = new PersistedState(warn);
  await persisted.load();
  const permit = `${file}\n${editor}`;
  if (persisted.value.trustedEditors.includes(permit)) return editor;
  const request = `${shortPath(file)} asks to be opened by running: ${editor}`;
  if (!canAsk()) {
    warn(`${request}. That needs your consent on a terminal, so your own editor is used`);
    return undefined;
  }
  const answer = await answerTo('Run it, now and from now on (y), or use your own editor (n)?', [request]);
  if (answer === 'n') return undefined;
  if (answer !== 'y') throw new Error('it was not opened');
  persisted.update(({ trustedEditors }) => ({ trustedEditors: [...trustedEditors, permit] }));
  await persisted.idle();
  return editor;
}

async function editProject(project: EgtProject): Promise<void> {
  const editor = await trustedEditor(project);
  const before = process.cwd();
  if (project.folder !== undefined && isFolder(project.folder)) process.chdir(project.folder);
  await runEditor(project.page.file, undefined, editor).finally(() => process.chdir(before));
}

/** `work` names a project by its file, since its window may start where the project is not known. */
export async function edit(invocation: Invocation): Promise<number> {
  const [path = '', another] = invocation.operands;
  if (another !== undefined || !isAbsolute(path) || !isFile(path) || !/\.egt$/i.test(path))
    return withProjects(invocation, (projects) => forEachProject(projects, editProject));
  const { projects, isComplete } = await loadProjects([path]);
  return (await forEachProject(projects, editProject)) && isComplete ? 0 : 1;
}

async function sessionFor({ name: project, folder }: EgtProject): Promise<Session> {
  const sessions = await runningSessions();
  const { name } = environmentOf(project, { names: namesOf('wenvs'), sessions });
  const hasFile = name !== undefined && namesOf('wenvs').includes(name);
  if (hasFile)
    return startEnvironment(name, { taskwarrior: await openTaskwarrior(), timewarrior: new Timewarrior(), warn });
  if (folder === undefined) throw new Error('it is abstract, so it has no folder');
  return sessionOf(name ?? project, sessions) ?? createPlainSession(project, folder);
}

/** tmux runs a command of several words without a shell. A running server has its own idea of the editor. */
async function openEditorIn({ id }: Session, { page }: EgtProject): Promise<void> {
  const variables = ['VISUAL', 'EDITOR'].flatMap((name) => ['-e', `${name}=${process.env[name] ?? ''}`]);
  const command = [process.execPath, packagePath('dist', 'ptui.cjs'), 'egt', 'edit', page.file];
  const words = [...variables, ...command].map((word) => word.replace(/;$/, '\\;'));
  await output('tmux', ['new-window', '-t', `${id}:`, '-n', 'egt', ...words]);
}

/** Each project gets its session. A terminal can show only one, which is the first. */
function enter(invocation: Invocation, withEditor: boolean): Promise<number> {
  return withProjects(invocation, async (projects) => {
    const sessions: Session[] = [];
    const isComplete = await forEachProject(projects, async (project) => {
      const session = await sessionFor(project);
      if (withEditor) await openEditorIn(session, project);
      sessions.push(session);
    });
    const shown = process.stdin.isTTY ? sessions.shift() : undefined;
    print(sessions.map(({ title }) => `The tmux session “${title}” is running`));
    if (shown) await enterSession(shown);
    return isComplete;
  });
}

export const term = (invocation: Invocation): Promise<number> => enter(invocation, false);
export const work = (invocation: Invocation): Promise<number> => enter(invocation, true);
