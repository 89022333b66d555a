import { toggled, unique } from '../model/collections.ts';
import { isOpen, type LiveTask } from '../model/live-task.ts';
import { quoted } from '../model/wording.ts';
import { scopeOf, sourceOf } from '../services/board.ts';
import { CrossSourceLink, linkProblem } from '../services/changes.ts';
import { refreshed, selectedTask, targetsOf } from '../state/cursor.ts';
import { edit, labelFor } from './apply-edit.ts';
import { type App, taskGroup } from './command.ts';
import { confirm, pick } from './dialogs.ts';
import { needsSelection, needsTask } from './guards.ts';
import { moveTasks } from './moving.ts';

/**
 * A link cannot cross sources, so this offers to move the tasks to their prerequisite's source or, if that stores no
 * links, the prerequisite to theirs. Returns false if neither is possible.
 */
function offerMove(app: App, reason: string, tasks: readonly LiveTask[], prerequisite: LiveTask): boolean {
  const origins = unique(tasks.map(({ source }) => source)).map((id) => sourceOf(app.store.state, id));
  const own = sourceOf(app.store.state, prerequisite.source);
  const target = own.abilities.holdsLinks ? own : origins.length === 1 ? origins[0] : undefined;
  if (!target?.abilities.holdsLinks || origins.includes(own)) return false;
  const [moved, links] =
    target === own ? [tasks, { prerequisites: [prerequisite] }] : [[prerequisite], { dependants: tasks }];
  const question = `${reason}. ${labelFor('Move', moved)} to ${target.label} and link there?`;
  confirm(app, question, () => moveTasks(app, moved, target, links));
  return true;
}

/** Makes tasks wait for another, or stop waiting for it. */
function link(app: App, tasks: readonly LiveTask[], other: LiveTask, wanted: boolean): void {
  const { state } = app.store;
  const [prerequisite = other] = refreshed(state, [other]);
  for (const task of tasks) {
    const group = task.groups?.find(({ members }) => members.includes(other.uuid));
    if (!wanted && group)
      throw new Error(
        `${quoted(task.fields.description)} waits for all tasks with ${group.name}; change that in its file`,
      );
    const problem = wanted ? linkProblem(state, task, prerequisite) : undefined;
    if (problem instanceof CrossSourceLink && offerMove(app, problem.message, tasks, prerequisite)) return;
    if (problem) throw problem;
  }
  edit(app, tasks, {
    verb: wanted ? 'Linked' : 'Unlinked',
    patchOf: ({ fields: { depends = [] } }) =>
      depends.includes(other.uuid) === wanted ? {} : { depends: toggled(depends, other.uuid) },
  });
}

/** The first pick is the prerequisite. If the two are linked already, either way round, the second pick unlinks them. */
function pickLinkEnd(app: App): void {
  const { store } = app;
  const { board } = scopeOf(store.state);
  const [first, second] = [board.find(store.state.selection.linkFrom ?? ''), selectedTask(store.state)];
  store.set({ selection: { ...store.state.selection, linkFrom: first ? undefined : second?.uuid } });
  if (!first || !second || first === second) return;
  const waits = (task: LiveTask, other: LiveTask): boolean => board.dependencies.prerequisites(task).includes(other);
  if (waits(first, second)) link(app, [first], second, false);
  else link(app, [second], first, !waits(second, first));
}

export const LINK_COMMANDS = taskGroup('Editing', [
  {
    name: 'PickLinkEnd',
    description: 'Add or remove a dependency: pick a task, then the one that waits for it',
    unavailable: needsSelection,
    run: pickLinkEnd,
  },
  {
    name: 'PickDependency',
    description: 'Choose what the task waits for',
    unavailable: needsTask,
    run(app) {
      const { state } = app.store;
      const { board } = scopeOf(state);
      const tasks = targetsOf(state);
      const current = new Set(tasks.flatMap((task) => board.dependencies.prerequisites(task)));
      const wouldCycle = new Set(tasks.flatMap((task) => [...board.dependencies.downstream(task)]));
      const isSameSource = (other: LiveTask): boolean => tasks.every(({ source }) => source === other.source);
      const others = board.tasks.filter(
        (other) => isOpen(other) && other.status !== 'recurring' && !current.has(other) && !tasks.includes(other),
      );
      const obstacleOf = (other: LiveTask): string | undefined => {
        if (wouldCycle.has(other)) return 'would make a cycle';
        return isSameSource(other) ? undefined : `in ${sourceOf(state, other.source).label}`;
      };
      const ordered = [...current, ...others.filter(isSameSource), ...others.filter((other) => !isSameSource(other))];
      const choices = ordered.map((other) => ({
        label: other.fields.description,
        keys: `${current.has(other) ? '☑' : '☐'} ${other.id ?? ''}`,
        detail: other.fields.project,
        obstacle: current.has(other) ? undefined : obstacleOf(other),
        choose: () => link(app, tasks, other, !current.has(other)),
      }));
      pick(app, labelFor('Dependencies of', tasks), choices);
    },
  },
]);
