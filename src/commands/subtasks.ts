import type { Change } from '../model/change.ts';
import { isOpen, type LiveTask } from '../model/live-task.ts';
import { count, quoted } from '../model/wording.ts';
import { completeWord } from '../query/completion.ts';
import { type Adding, additionsOf, linesToAdd } from '../services/adding.ts';
import { scopeOf, sourceOf } from '../services/board.ts';
import { changeFor } from '../services/changes.ts';
import { refreshed, selectedTask } from '../state/cursor.ts';
import { draftKeyOf } from '../state/form.ts';
import type { State } from '../state/state.ts';
import { presetsOf, previewOfAdd } from './adding.ts';
import { commit, keepingText, labelFor, undoHint } from './apply-edit.ts';
import { type App, allOf, taskGroup } from './command.ts';
import { promptUnlessGiven } from './dialogs.ts';
import { needsMainFocus, needsSelection } from './guards.ts';

const addingUnder = (state: State, { source, fields }: LiveTask): Adding => ({
  to: source,
  presets: { ...presetsOf(state), project: fields.project },
});

/** The new tasks, and the parent's link to them. In an egt file the place of a bullet is its link. */
function changesFor(state: State, parent: LiveTask, text: string): Change[] {
  const added = additionsOf(state, text, addingUnder(state, parent));
  if (!sourceOf(state, parent.source).abilities.holdsLinks)
    return added.map(({ task }) => ({
      kind: 'create',
      task: { ...task, outline: parent.fields.description, location: parent.location },
    }));
  const above = [...scopeOf(state).board.dependencies.downstream(parent)];
  for (const { task } of added) {
    if (task.fields.recur) throw new Error('A subtask cannot recur, since its task would never be free');
    if (above.some(({ uuid }) => task.fields.depends?.includes(uuid)))
      throw new Error(`That would make a cycle: ${quoted(parent.fields.description)} is to wait for the subtask`);
  }
  const depends = [...(parent.fields.depends ?? []), ...added.map(({ task }) => task.uuid)];
  return [...added, ...[changeFor(state, parent, { depends }) ?? []].flat()];
}

/** Keeps the lines whose tasks were not stored, so that the others are not added twice, and tells of any left unlinked. */
function afterRefusal(app: App, parent: LiveTask, text: string, added: readonly Change[], draftName: string): string {
  const { state } = app.store;
  const { board } = scopeOf(state);
  const stored = added.map(({ task }) => board.find(task.uuid));
  const lines = linesToAdd(text).filter((_, index) => !stored[index]);
  const linked = board.find(parent.uuid)?.fields.depends ?? [];
  const loose = sourceOf(state, parent.source).abilities.holdsLinks
    ? stored.flatMap((task) => (task && !linked.includes(task.uuid) ? task : []))
    : [];
  return [
    ...(loose.length > 0 ? [`${labelFor('Added', loose)} with no dependency; ${undoHint(state)}`] : []),
    ...(lines.length > 0 ? [keepingText(app, 'AddSubtask', lines.join('\n'), draftName)()] : []),
  ].join(' · ');
}

export const SUBTASK_COMMANDS = taskGroup('Editing', [
  {
    name: 'AddSubtask',
    description: 'Add a task that this one depends on',
    argument: 'a description and attributes',
    unavailable: allOf(needsMainFocus, needsSelection, (state) => {
      const task = selectedTask(state);
      return task && isOpen(task) && task.status !== 'recurring' ? undefined : 'Only a pending task can have subtasks';
    }),
    run(app, { argument }) {
      const { store } = app;
      const parent = selectedTask(store.state);
      if (!parent) return;
      const name = quoted(parent.fields.description);
      const draftName = `AddSubtask ${draftKeyOf(store.state, parent)}`;
      promptUnlessGiven(app, argument, {
        name: 'AddSubtask',
        draftName,
        title: `Add a subtask to ${name}`,
        placeholder: 'description +tag due:…',
        multiline: true,
        takesAttributes: true,
        complete: (text, scope) => completeWord(text, 'modification', scope),
        preview: (text) => previewOfAdd(store.state, text, addingUnder(store.state, parent)),
        submit(text) {
          const [current = parent] = refreshed(store.state, [parent]);
          const changes = changesFor(store.state, current, text);
          const added = changes.filter(({ kind }) => kind === 'create');
          const [first, ...others] = added;
          const what =
            others.length > 0 ? count(others.length + 1, 'task') : quoted(first?.task.fields.description ?? '');
          commit(app, `Added ${what} under ${name}`, changes, {
            onRefused: () => afterRefusal(app, parent, text, added, draftName),
          });
        },
      });
    },
  },
]);
