import { type Change, difference, update } from '../../model/change.ts';
import { wholeSeconds } from '../../model/dates.ts';
import { reconcile } from '../../model/reconcile.ts';
import { byUuid, isFinished, type Patch, type Task, textOf } from '../../model/task.ts';
import { count, quoted } from '../../model/wording.ts';

// What must be seen to before the inverse of a write can be stored.

/** The fields in which `task` makes an instance differ from its template. */
const GENERATED = new Set(['status', 'entry', 'due', 'wait', 'scheduled', 'until', 'parent', 'mask', 'imask', 'rtype']);

function editedFields(instance: Task, template: Task): string[] {
  const names = Object.keys(difference(template, instance.fields)?.after ?? {}).filter((name) => !GENERATED.has(name));
  return instance.fields.status === 'completed' ? ['status', ...names] : names;
}

/**
 * Taking back a new recurring task also takes the instances that `task` has made of it since. Throws if someone has
 * worked on one of them.
 */
function withInstances(changes: readonly Change[], tasks: readonly Task[]): Change[] {
  const removed = new Map(changes.flatMap(({ kind, task }) => (kind === 'remove' ? [[task.uuid, task]] : [])));
  const removals = tasks.flatMap((task): Change[] => {
    const template = removed.get(task.fields.parent ?? '');
    if (!template || removed.has(task.uuid)) return [];
    const edited = editedFields(task, template).join(', ');
    if (edited === '') return [{ kind: 'remove', task }];
    const name = quoted(task.fields.description);
    throw new Error(`An instance of ${name} was changed elsewhere (${edited}), and that change is kept`);
  });
  return [...removals, ...changes];
}

/** A purge cuts every link to its task. Throws if someone has made one that these changes know nothing of. */
function checkUnneeded(changes: readonly Change[], tasks: readonly Task[]): void {
  const touched = new Set(changes.map(({ task }) => task.uuid));
  const removed = new Set(changes.flatMap(({ kind, task }) => (kind === 'remove' ? task.uuid : [])));
  const dependant = tasks.find(
    ({ uuid, fields }) =>
      !touched.has(uuid) && !isFinished(fields.status) && fields.depends?.some((it) => removed.has(it)),
  );
  if (dependant)
    throw new Error(`${quoted(dependant.fields.description)} has come to wait for it, and that dependency is kept`);
}

/** The removal of a task as its deletion. Throws if someone has changed the task. */
function asDeletion(change: Change, tasks: ReadonlyMap<string, Task>): Change[] {
  const fitted = change.kind === 'remove' ? reconcile(change, tasks.get(change.task.uuid)) : undefined;
  if (!fitted) return [change];
  const deletion = update(fitted.task, deletionPatch(fitted.task));
  return deletion ? [deletion] : [];
}

export const deletionPatch = ({ fields }: Task): Patch => ({
  status: 'deleted',
  start: undefined,
  end: fields.end ?? wholeSeconds(Date.now()),
});

/** A template's mask counts its instances, and `task` never shortens it. */
function instancesThatStay(change: Change, tasks: ReadonlyMap<string, Task>): string[] {
  if (change.kind !== 'update' || !['due', 'recur', 'until'].some((name) => name in change.after)) return [];
  const made = textOf(tasks.get(change.task.uuid)?.fields.mask).length - textOf(change.task.fields.mask).length;
  const name = quoted(change.task.fields.description);
  return made > 0 ? [`${name} keeps the ${count(made, 'instance')} made since, in place of as many future ones`] : [];
}

/**
 * The changes that take back a write, given the tasks as they are now. Throws if that would undo someone else's work.
 * A purge reaches every replica and takes what others have added, so without `mayPurge` tasks are only deleted.
 */
export function takingBack(
  inverse: readonly Change[],
  tasks: readonly Task[],
  mayPurge: boolean,
): { changes: Change[]; notes: string[] } {
  const changes = withInstances(inverse, tasks);
  checkUnneeded(changes, tasks);
  const stored = byUuid(tasks);
  const notes = inverse.flatMap((change) => instancesThatStay(change, stored));
  if (mayPurge || !changes.some(({ kind }) => kind === 'remove')) return { changes, notes };
  return {
    changes: changes.flatMap((change) => asDeletion(change, stored)),
    notes: [...notes, 'deleted rather than purged, since it may have been synced'],
  };
}
