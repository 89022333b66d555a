import { type Change, patched } from '../model/change.ts';
import { unique } from '../model/collections.ts';
import { startOfDay, wholeSeconds } from '../model/dates.ts';
import { isOpen, type LiveTask } from '../model/live-task.ts';
import type { Instant, Patch, Task } from '../model/task.ts';
import { quoted } from '../model/wording.ts';
import { scopeOf, sourceOf, stagedChanges } from '../services/board.ts';
import { blankTask, changeFor, storableAsNew } from '../services/changes.ts';
import type { Source } from '../sources/source.ts';
import { refreshed, targetsOf } from '../state/cursor.ts';
import { openOverlay, type State } from '../state/state.ts';
import { commit, labelFor } from './apply-edit.ts';
import { type App, taskGroup } from './command.ts';
import { confirm, pickUnlessGiven } from './dialogs.ts';
import { needsTask } from './guards.ts';

/** What reads back differently although the source accepts it. */
function blurred({ fields }: LiveTask, kept: Patch): string[] {
  const losesTime = (from?: Instant, to?: Instant): boolean =>
    from !== undefined && from !== to && startOfDay(from) === to;
  const hasTime =
    losesTime(fields.due, kept.due) ||
    losesTime(fields.scheduled, kept.scheduled) ||
    losesTime(fields.wait, kept.startdate);
  const losesDates = fields.annotations?.[0]?.entry !== undefined && kept.annotations?.[0]?.entry === undefined;
  return [...(hasTime ? ['The time of day of its dates'] : []), ...(losesDates ? ['The dates of its notes'] : [])];
}

/** What the task's text holds and its source could not read, such as a bad date or an unknown person. */
function unread(state: State, { source, location, written = '' }: LiveTask): string[] {
  if (!location) return [];
  const end = location.line + written.trimEnd().split(/\r\n|\r|\n/).length;
  return (sourceOf(state, source).content.problems ?? []).flatMap(({ file, line = 0, message }) =>
    file === location.file && line >= location.line && line < end ? `What line ${line} holds (${message})` : [],
  );
}

/** Links to make with the moved tasks, to tasks that are in the target already. */
export interface NewLinks {
  readonly prerequisites?: readonly LiveTask[];
  readonly dependants?: readonly LiveTask[];
}

/** The changes, copies first, and all that would not survive. Links among the tasks move with them. */
function planMove(
  state: State,
  tasks: readonly LiveTask[],
  target: Source,
  links: NewLinks,
): { changes: Change[]; losses: string[] } {
  const { settings, board } = scopeOf(state);
  const { dependencies } = board;
  const copies = new Map(tasks.map((task) => [task, blankTask(target)]));
  // A task that is moved twice on the stage still comes from where it is stored.
  const origins = new Map(stagedChanges(state).map(({ task }) => [task.uuid, task.movedFrom]));
  const uuidsOf = (some: Iterable<Task> = []): string[] => [...some].map(({ uuid }) => uuid);
  const losses: string[] = [];
  const creations = [...copies].map(([task, blank]): Change => {
    const prerequisites = dependencies.prerequisites(task);
    const depends = [
      ...prerequisites.flatMap((other) => copies.get(other)?.uuid ?? []),
      ...uuidsOf(links.prerequisites),
    ];
    const wished = patched(task.fields, {
      depends,
      modified: undefined,
      parent: undefined,
      imask: undefined,
      entry: task.fields.entry ?? wholeSeconds(Date.now()),
    });
    const { patch, refused } = storableAsNew(
      target,
      task.fields.parent ? patched(wished, { rtype: undefined }) : wished,
      settings,
    );
    if (refused.has('description')) throw new Error(refused.get('description'));
    const cut = [...prerequisites, ...dependencies.dependants(task)].filter(
      (other) => isOpen(other) && !copies.has(other),
    );
    losses.push(
      ...[...refused].map(([name, reason]) => `Its ${name} (${reason})`),
      ...blurred(task, patch),
      ...(sourceOf(state, task.source).beyondFields?.(task) ?? []),
      ...unread(state, task),
      ...cut.map(({ fields }) => `The dependency between it and ${quoted(fields.description)}`),
    );
    return {
      kind: 'create',
      task: { ...blank, fields: patched(blank.fields, patch), movedFrom: origins.get(task.uuid) ?? task.uuid },
    };
  });
  const removals = tasks.flatMap(
    (task) => changeFor(state, task, { status: 'deleted', end: wholeSeconds(Date.now()), start: undefined }) ?? [],
  );
  const linked = refreshed(state, links.dependants ?? []).flatMap(
    (task) => changeFor(state, task, { depends: [...(task.fields.depends ?? []), ...uuidsOf(copies.values())] }) ?? [],
  );
  return { changes: [...creations, ...linked, ...removals], losses: unique(losses) };
}

/** One step, in which the target has the task before the origin loses it. */
export function moveTasks(
  app: App,
  targets: readonly LiveTask[],
  target: Source,
  links: NewLinks = {},
  agreed: readonly string[] = [],
): void {
  const tasks = refreshed(app.store.state, targets).filter(({ source }) => source !== target.id);
  if (tasks.some(({ status }) => status === 'recurring' || status === 'deleted'))
    throw new Error('A recurring template or a deleted task cannot be moved');
  const { changes, losses } = planMove(app.store.state, tasks, target, links);
  if (losses.length === 0 && app.confirmation?.state === 'due') {
    confirm(app, `${labelFor('Move', tasks)} to ${target.label}?`, () => moveTasks(app, tasks, target, links));
    return;
  }
  if (losses.every((loss) => agreed.includes(loss))) {
    commit(app, `${labelFor('Moved', tasks)} to ${target.label}`, changes);
    const uuid = changes[0]?.task.uuid;
    app.store.set({ cursor: { ...app.store.state.cursor, uuid } });
    // The copy has a new uuid, and the details follow it.
    const page = openOverlay(app.store.state, 'page');
    if (uuid && page?.subject.of === 'task' && page.subject.uuid === tasks[0]?.uuid)
      app.store.replace({ ...page, subject: { ...page.subject, uuid } });
    return;
  }
  // Planned anew after the answer, because the tasks may change while the question is open.
  const agree = (): void => moveTasks(app, tasks, target, links, losses);
  confirm(app, `${labelFor('Move', tasks)} to ${target.label}? This would be dropped:`, agree, losses);
}

function otherSources(state: State): Source[] {
  const origins = new Set(targetsOf(state).map(({ source }) => source));
  return state.sources
    .map(({ source }) => source)
    .filter(({ id, abilities }) => abilities.holdsLinks && !(origins.size === 1 && origins.has(id)));
}

export const MOVE_COMMANDS = taskGroup('Editing', [
  {
    name: 'MoveToSource',
    description: 'Move the task to another source',
    argument: 'the source',
    unavailable: (state) =>
      needsTask(state) ?? (otherSources(state).length > 0 ? undefined : 'No other source is open'),
    run(app, { argument }) {
      const tasks = targetsOf(app.store.state);
      const choices = otherSources(app.store.state).map((source) => ({
        label: source.label,
        choose: () => moveTasks(app, tasks, source),
      }));
      pickUnlessGiven(app, argument, `${labelFor('Move', tasks)} to`, choices);
    },
  },
]);
