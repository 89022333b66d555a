import { type Board, boardOf } from '../model/board.ts';
import { applyChanges, type Change, patched } from '../model/change.ts';
import { unique } from '../model/collections.ts';
import { regrouped } from '../model/groups.ts';
import { mergeChanges } from '../model/merge.ts';
import { subtasksOn } from '../model/subtasks.ts';
import { isFinished, type Task } from '../model/task.ts';
import type { Scope } from '../query/attributes.ts';
import { settingsOf } from '../query/settings.ts';
import { mergeMirrors } from '../sources/mirrors.ts';
import type { Project, Source } from '../sources/source.ts';
import { isHidden } from '../sources/source.ts';
import { workWeekOf } from '../system/config.ts';
import type { Data, SourceState } from './data.ts';
import { derive } from './data.ts';

// The board is every task as it will be: what the sources hold, then the queued writes, then the stage.

export const databaseOf = (state: Pick<Data, 'sources'>): SourceState | undefined =>
  state.sources.find(({ source }) => source.database);

export function sourceOf(state: Data, id: string): Source {
  const found = state.sources.find(({ source }) => source.id === id);
  if (!found) throw new Error(`No source is called ${id}`);
  return found.source;
}

export const shownSources = derive(
  (state) => [state.sources, state.archived],
  (sources, { all, files }) => sources.filter(({ content }) => all || !isHidden(content, files)),
);

export const projectsOf = derive(
  (state) => [shownSources(state)],
  (sources): Project[] => sources.flatMap(({ content }) => content.project ?? []),
);

const labelsOf = derive(
  (state) => [state.sources],
  (sources) => unique(sources.flatMap(({ content }) => content.labels ?? [])).join('\n'),
);

export const settingsIn = derive(
  (state) => [databaseOf(state)?.content.taskrc, labelsOf(state), state.config],
  (taskrc, labels, config) => settingsOf(taskrc, labels.split('\n').filter(Boolean), workWeekOf(config)),
);

/** By the lists themselves, so that news which changes no task, such as the end of a load, rebuilds nothing. */
export const storedTasks = derive(
  (state) => [
    databaseOf(state)?.content.tasks,
    ...state.sources.map((it) =>
      shownSources(state).includes(it) && !it.source.database ? it.content.tasks : undefined,
    ),
  ],
  (database, ...files) =>
    mergeMirrors(
      database,
      files.flatMap((tasks) => tasks ?? []),
    ),
);

const NO_CHANGES: readonly Change[] = [];

export const stagedChanges = derive(
  (state) => [state.stage.undoStack.at(-1)?.changes ?? NO_CHANGES],
  (changes) => mergeChanges(changes),
);

/** A staged removal is drawn as a deletion, so that its row stays in view. */
function withStage(tasks: readonly Task[], changes: readonly Change[]): readonly Task[] {
  if (changes.length === 0) return tasks;
  const byUuid = new Map(changes.map((change) => [change.task.uuid, change]));
  return applyChanges(
    tasks,
    changes.filter(({ kind }) => kind !== 'remove'),
  ).map((task) => {
    const change = byUuid.get(task.uuid);
    if (!change) return task;
    if (change.kind === 'create') return { ...task, staged: 'added' };
    if (change.kind === 'remove')
      return { ...task, fields: patched(task.fields, { status: 'deleted' }), staged: 'finished' };
    return { ...task, staged: isFinished(change.after.status ?? '') ? 'finished' : 'changed' };
  });
}

const queuedChanges = derive(
  (state) => state.queued.filter((step) => step !== state.pendingRemoval).map(({ changes }) => changes),
  (...queued) => queued.flat(),
);

/** The tasks as they will be stored once the queue has run. */
export const unstagedTasks = derive((state) => [storedTasks(state), queuedChanges(state)], applyChanges);

const shownTasks = derive(
  (state) => [unstagedTasks(state), queuedChanges(state), stagedChanges(state)],
  (tasks, queued, staged) => regrouped(withStage(tasks, staged), [...queued, ...staged]),
);

let lastBoard: Board | undefined;

export const scopeOf = derive(
  (state) => [shownTasks(state), settingsIn(state), state.now],
  (tasks, settings, now): Scope => {
    lastBoard = boardOf(tasks, settings, now, lastBoard);
    return { settings, board: lastBoard };
  },
);

/** The board's clock moves once a minute, but `due:now` and `start` must mean this second. */
export function scopeNow(state: Data): Scope {
  const { board, settings } = scopeOf(state);
  return { settings, board: { ...board, now: Date.now() } };
}

export const subtasksIn = derive((state) => [scopeOf(state).board], subtasksOn);
