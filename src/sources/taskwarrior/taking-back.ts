import { type Change, difference } from '../../model/change.ts';
import { isFinished, type Task } from '../../model/task.ts';
import { quoted } from '../../model/wording.ts';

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
export function withInstances(changes: readonly Change[], tasks: readonly Task[]): Change[] {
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
export function checkUnneeded(changes: readonly Change[], tasks: readonly Task[]): void {
  const touched = new Set(changes.map(({ task }) => task.uuid));
  const removed = new Set(changes.flatMap(({ kind, task }) => (kind === 'remove' ? task.uuid : [])));
  const dependant = tasks.find(
    ({ uuid, fields }) =>
      !touched.has(uuid) && !isFinished(fields.status) && fields.depends?.some((it) => removed.has(it)),
  );
  if (dependant)
    throw new Error(`${quoted(dependant.fields.description)} has come to wait for it, and that link is kept`);
}
