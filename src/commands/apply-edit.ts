import type { Change } from '../model/change.ts';
import { unique } from '../model/collections.ts';
import { isOpen, type LiveTask } from '../model/live-task.ts';
import type { Patch, Task } from '../model/task.ts';
import { count, quoted } from '../model/wording.ts';
import { scopeOf } from '../services/board.ts';
import { changeFor } from '../services/changes.ts';
import type { Queued, Revision } from '../services/data.ts';
import { withoutStaged, withStaged } from '../services/stage.ts';
import type { Write } from '../services/step.ts';
import type { Result } from '../services/writes.ts';
import { writesFor } from '../services/writes.ts';
import type { Spared } from '../state/cached-rows.ts';
import { markedUuids, refreshed, withMarks } from '../state/cursor.ts';
import { detailsOf } from '../state/details.ts';
import { isInDetails, keyFor } from '../state/focus.ts';
import type { CommandCall, CommandName } from '../state/names.ts';
import type { State } from '../state/state.ts';
import type { App } from './command.ts';
import { confirmUnlessOff, onceConfirmed } from './confirming.ts';
import { ask } from './dialogs.ts';
import { attempt } from './dispatcher.ts';

// The path that every edit takes: tasks → patches → changes → the stage or the write queue.

export interface CommitOptions {
  /** What `.` does next. After an edit without it, `.` does nothing, rather than repeat an older one. */
  readonly repeat?: CommandCall;
  /** Keeps what the user typed, and says how to get it back. */
  readonly onRefused?: () => string;
  /** Said after the label. */
  readonly note?: () => string | undefined;
}

/** `Completed “Call Ada”`, or `Completed 3 tasks`. */
export function labelFor(verb: string, tasks: readonly Task[]): string {
  const [only] = tasks;
  return `${verb} ${only && tasks.length === 1 ? quoted(only.fields.description) : count(tasks.length, 'task')}`;
}

/** `name` is the prompt's `draftName`, if it has one. */
export function keepingText({ store }: App, command: CommandName, text: string, name: string = command): () => string {
  return () => {
    store.set({ drafts: { ...store.state.drafts, [name]: text } });
    return `${keyFor(store.state, command)} brings back your text${name === command ? '' : ' there'}`;
  };
}

/** Tells how a step ended, if there is more to say than was said when it began. */
export function report({ store }: App, label: string, { failure, notes }: Result, onRefused?: () => string): void {
  if (failure === undefined) {
    if (notes.length > 0) store.say([label, ...unique(notes).slice(0, 5)].join(' · '));
    return;
  }
  store.alert([failure, ...unique(notes).slice(0, 2)].join(' · '), onRefused?.());
}

/** Undo does not work behind the console or a page other than the details, which must be closed first. */
export function undoHint(state: State): string {
  const isCovered = !isInDetails(state) && state.overlays.some(({ kind }) => kind === 'page' || kind === 'console');
  return `${isCovered ? `${keyFor(state, 'CloseModal', 'Modal')} and ` : ''}${keyFor(state, 'Undo')} undoes`;
}

/** Queues writes as one undoable step. */
export function submit(
  app: App,
  label: string,
  writes: readonly Write[],
  { onRefused, note, repeat }: CommitOptions = {},
  revise?: Queued['revise'],
): void {
  const { store, writer } = app;
  const result = writer.submit(label, writes, revise);
  store.set({ lastEdit: repeat });
  store.say([label, note?.(), undoHint(store.state)].filter(Boolean).join(' · '));
  void result.then((ended) => report(app, label, ended, onRefused));
}

/** All that must be written for these changes: the tasks, and then the time. */
export function writesOf({ timekeeper }: App, changes: readonly Change[]): Write[] {
  return [...writesFor(changes), ...timekeeper.following(changes)];
}

/** The further commands of a key act on what an add, a copy or a move has made. */
function keepToNewTasks({ store }: App, changes: readonly Change[]): void {
  const { selection } = store.state;
  const targets = changes.flatMap(({ kind, task }) => (kind === 'create' ? task.uuid : []));
  if (selection.kept && targets.length > 0)
    store.set({ selection: { ...selection, kept: { selected: targets[0], targets } } });
}

export function commit(app: App, label: string, changes: readonly Change[], options: CommitOptions = {}): void {
  const { store } = app;
  if (changes.length === 0) {
    store.set({ lastEdit: options.repeat });
    store.say('Nothing to change');
    return;
  }
  const tasks = changes.map(({ task }) => task);
  onceConfirmed(app, tasks, () => stageOrSubmit(app, label, changes, options));
}

function stageOrSubmit(app: App, label: string, changes: readonly Change[], options: CommitOptions): void {
  const { store } = app;
  const recheck = app.cachedRows.recheck();
  const marked = markedUuids(store.state);
  const usesMarks = !detailsOf(store.state) && changes.some(({ task }) => marked.has(task.uuid));
  if (usesMarks) store.set(withMarks(store.state, []));
  keepToNewTasks(app, changes);
  if (store.state.stage.on) {
    store.set({ stage: withStaged(store.state, label, changes), lastEdit: options.repeat });
    store.say(['Staged', label, options.note?.()].filter(Boolean).join(' · '));
    if (recheck) attempt(app, async () => unstageSpared(app, changes, await recheck(changes)));
    return;
  }
  const revise = async (): Promise<Revision | undefined> => {
    const spared = await recheck?.(changes);
    return spared && { writes: writesOf(app, spared.kept), reason: spared.reason };
  };
  submit(app, label, writesOf(app, changes), options, recheck && revise);
}

function unstageSpared({ store }: App, changes: readonly Change[], spared: Spared | undefined): void {
  if (!spared) return;
  for (const change of changes.filter(({ task }) => !spared.kept.some((kept) => kept.task.uuid === task.uuid)))
    store.set({ stage: withoutStaged(store.state, spared.reason, change) });
  store.alert(spared.reason);
}

export interface EditOptions extends CommitOptions {
  /** In the past tense: `Completed`. */
  readonly verb: string;
  patchOf(task: LiveTask): Patch;
  /** With three or more tasks, the question to ask first: `Complete`. */
  readonly question?: string;
  /** For an instance of a recurring task, ask whether all instances are meant. */
  readonly mayBeSeries?: boolean;
}

/** The tasks with their templates and all open instances of those. */
export function withSeries({ store }: App, tasks: readonly LiveTask[]): LiveTask[] {
  const templates = new Set(
    tasks.flatMap(({ uuid, fields }) => fields.parent ?? (fields.status === 'recurring' ? uuid : [])),
  );
  const series = scopeOf(store.state).board.tasks.filter(
    (task) => isOpen(task) && templates.has(task.fields.parent ?? task.uuid),
  );
  return unique([...tasks, ...series]);
}

export const labelOfChanges = (verb: string, changes: readonly Change[]): string =>
  labelFor(
    verb,
    changes.map(({ task }) => task),
  );

/** `series` is the tasks with all others of their series. `action` is a verb such as `Delete`. */
export function askAboutSeries(
  app: App,
  tasks: readonly Task[],
  series: readonly Task[],
  forThese: () => void,
  forAll: () => void,
  action = 'Change',
): void {
  const [only] = tasks.length === 1 ? tasks : [];
  const isTemplate = ({ fields }: Task): boolean => fields.status === 'recurring';
  const these = only ? `this ${isTemplate(only) ? 'template' : 'task'}` : `these ${tasks.length} tasks`;
  const fact = only ? `${quoted(only.fields.description)} repeats` : 'There are repeating tasks among these';
  const open = count(series.filter((task) => !isTemplate(task)).length, 'open task');
  ask(app, `${fact}. ${action} only ${these}, or the whole series?`, [
    { key: 't', label: `only ${these}`, choose: forThese },
    { key: 'a', label: `all: ${open} and every future one`, choose: forAll },
  ]);
}

/** Edits tasks as one step. Throws, before asking anything, if a source cannot hold the result. */
export function edit(app: App, targets: readonly LiveTask[], options: EditOptions): void {
  const { verb, patchOf, question, mayBeSeries } = options;
  const changesFor = (tasks: readonly LiveTask[]): Change[] =>
    tasks.flatMap((task) => changeFor(app.store.state, task, patchOf(task)) ?? []);
  const finish = (changes: readonly Change[]): void => commit(app, labelOfChanges(verb, changes), changes, options);
  const tasks = refreshed(app.store.state, targets);
  const changes = changesFor(tasks);
  const series = mayBeSeries && changes.length > 0 ? withSeries(app, tasks) : tasks;
  if (series.length > tasks.length) {
    askAboutSeries(
      app,
      tasks,
      series,
      () => finish(changes),
      () => finish(changesFor(series)),
      question,
    );
  } else if (question && changes.length >= 3) {
    confirmUnlessOff(
      app,
      `${question} ${count(changes.length, 'task')}?`,
      () => finish(changes),
      changes.map(({ task }) => task.fields.description),
    );
  } else if (question && changes.length > 0) {
    const changed = changes.map(({ task }) => task);
    onceConfirmed(app, changed, () => finish(changes), `${labelFor(question, changed)}?`);
  } else finish(changes);
}
