import type { Change } from '../model/change.ts';
import type { LiveTask } from '../model/live-task.ts';
import { databaseOf, projectsOf, sourceOf } from '../services/board.ts';
import { creationOf } from '../services/changes.ts';
import type { FileAction, Write } from '../services/step.ts';
import { changesOf } from '../services/step.ts';
import { writesFor } from '../services/writes.ts';
import { fieldsFromLine } from '../sources/egt/task-lines.ts';
import type { Project } from '../sources/source.ts';
import { endingRange, targetsOf } from '../state/cursor.ts';
import { selectedProject } from '../state/selected-project.ts';
import type { State } from '../state/state.ts';
import { NO_SELECTION } from '../state/state.ts';
import { isFolder, shortPath } from '../system/paths.ts';
import { runInTerminal } from '../system/process.ts';
import { keepingText, labelFor, submit } from './apply-edit.ts';
import { type App, allOf, type Declaration, type Guard, group } from './command.ts';
import { promptUnlessGiven } from './dialogs.ts';
import { editFile } from './editor.ts';
import { needsDatabase, needsTaskThat, notStaging } from './guards.ts';

const needsPage: Guard = (state) => (selectedProject(state)?.page ? undefined : 'Select an egt project first');

/** On the project page, or with its project selected anywhere else. */
const onProject: Guard = allOf(({ overlays }) => {
  const top = overlays.at(-1);
  return !top || (top.kind === 'page' && top.subject.of === 'project') ? undefined : 'Close this first';
}, needsPage);

function projectCommand(
  declaration: Omit<Declaration, 'run'>,
  run: (app: App, project: Project, argument?: string) => void | Promise<void>,
): Declaration {
  return {
    inModal: true,
    unavailable: onProject,
    ...declaration,
    run(app, { argument }) {
      const project = selectedProject(app.store.state);
      return project && run(app, project, argument);
    },
  };
}

function write(app: App, { name, source }: Project, label: string, action: FileAction, onRefused?: () => string): void {
  submit(app, `${label} ${name}`, [{ kind: 'file', source, action }], { onRefused });
}

const writing = { unavailable: allOf(onProject, notStaging) };
const isRunning = (project: Project | undefined): boolean =>
  project?.page?.intervals.some(({ end }) => end === undefined) === true;
const isItem = (task: LiveTask, state: State): boolean =>
  task.status === 'pending' && sourceOf(state, task.source).workLog !== undefined;

/** The task is made first, and only then does the line point at it. */
function promotionOf(state: State, item: LiveTask): Write[] {
  const database = databaseOf(state)?.source;
  const { workLog } = sourceOf(state, item.source);
  const project = projectsOf(state).find(({ source }) => source === item.source);
  if (!database || !workLog || !project) return [];
  const { description, tags = [], annotations } = item.fields;
  const creation = creationOf(state, database, {
    ...fieldsFromLine(description, { name: project.name, tags }, database, Date.now()),
    annotations,
  });
  const hidden: Change = { kind: 'remove', task: item };
  return [
    ...writesFor([creation]),
    {
      kind: 'file',
      source: item.source,
      action: { name: 'link', uuid: item.uuid, task: creation.task.uuid },
      changes: [hidden],
    },
  ];
}

export const EGT_COMMANDS = group('egt projects', [
  {
    name: 'OpenProject',
    isForTasks: true,
    description: 'Show the project’s page',
    hint: ({ focus }) => (focus === 'projects' ? 'page' : undefined),
    unavailable: needsPage,
    run: ({ store }) =>
      store.open({ kind: 'page', subject: { of: 'project', name: selectedProject(store.state)?.name ?? '' }, top: 0 }),
  },
  projectCommand(
    {
      name: 'ToggleLogEntry',
      description: 'Start a log entry, or stop the open one',
      hint: (state) => (isRunning(selectedProject(state)) ? 'stop' : 'start'),
      ...writing,
    },
    (app, project) => {
      if (isRunning(project)) write(app, project, 'Stopped the log of', { name: 'stopEntry', at: Date.now() });
      else write(app, project, 'Started the log of', { name: 'startEntry', at: Date.now() });
    },
  ),
  projectCommand(
    { name: 'AddLogLine', description: 'Add a line to today’s log entry', argument: 'text', hint: 'log', ...writing },
    (app, project, argument) =>
      promptUnlessGiven(app, argument, {
        name: 'AddLogLine',
        title: `Log in ${project.name}`,
        multiline: true,
        submit(text) {
          if (text.trim() === '') throw new Error('Type some text first');
          write(
            app,
            project,
            'Logged in',
            { name: 'addLine', text, at: Date.now() },
            keepingText(app, 'AddLogLine', text),
          );
        },
      }),
  ),
  projectCommand(
    { name: 'AddCommits', description: 'Add your git commits to the last log entry', hint: 'commits', ...writing },
    (app, project) => write(app, project, 'Added commits to', { name: 'addCommits', at: Date.now() }),
  ),
  projectCommand(
    {
      name: 'AnnotateProject',
      description: 'Annotate the file, as ptui egt annotate does',
      hint: 'annotate',
      ...writing,
    },
    (app, project) => write(app, project, 'Annotated', { name: 'annotate', at: Date.now() }),
  ),
  projectCommand(
    { name: 'EditProject', description: 'Open the project’s file in its editor', hint: 'edit' },
    (app, { page }) => page && editFile(app, page.file),
  ),
  projectCommand(
    { name: 'OpenShell', description: 'Open a shell in the project’s folder', hint: 'shell' },
    async ({ terminal }, { name, folder }) => {
      if (folder === undefined) throw new Error(`${name} is abstract, so it has no folder`);
      if (!isFolder(folder)) throw new Error(`The folder of ${name}, ${shortPath(folder)}, does not exist`);
      await terminal.lend(() => runInTerminal(process.env.SHELL || '/bin/sh', [], { cwd: folder }));
    },
  ),
  {
    name: 'Promote',
    isForTasks: true,
    description: 'Turn the egt item into a Taskwarrior task',
    hint: 'promote',
    unavailable: allOf(
      needsTaskThat(isItem, 'Only an item of an egt project can be promoted'),
      needsDatabase,
      notStaging,
    ),
    run(app) {
      const { state } = app.store;
      const items = targetsOf(state).filter((task) => isItem(task, state));
      const writes = items.flatMap((item) => promotionOf(state, item));
      submit(app, labelFor('Promoted', items), writes);
      app.store.set({
        selection: NO_SELECTION,
        cursor: { ...state.cursor, uuid: changesOf(writes)[0]?.task.uuid },
      });
    },
  },
  {
    name: 'ToggleArchived',
    description: 'Show archived projects, or hide them again',
    run({ store }) {
      const all = !store.state.archived.all;
      store.set({ archived: { ...store.state.archived, all }, ...endingRange(store.state) });
      store.say(`Archived projects are ${all ? 'shown' : 'hidden'}`);
    },
  },
]);
