import { type Change, outcomeOf, sameValue } from '../../model/change.ts';
import { groupBy } from '../../model/collections.ts';
import { byUuid, fieldNames, type Task } from '../../model/task.ts';
import type { Bearing } from '../source.ts';

// A uuid cannot tell the twins of a file apart for certain. An undo counts them, and notes where its own task stood.

/** What a task says, without uuids, which may differ between runs, and times, which a file may not hold. */
export function wordingOf({ fields }: Task): string {
  const names = fieldNames(fields).filter((name) => !/^(depends|start|end|entry|modified)$/.test(name));
  const values = names.sort().flatMap((name) => (sameValue(fields[name], '') ? [] : [name, fields[name]]));
  return JSON.stringify([fields.start !== undefined, values]);
}

const lookOf = (task: Task): string => `${wordingOf(task)}${task.outline ?? ''}`;

/** The tasks of a file that could be taken for those of some changes. */
export class Lookalikes {
  readonly #byDescription: Map<string, Task[]>;
  readonly #byLook: Map<string, Task[]>;

  constructor(tasks: readonly Task[], changes: readonly Change[]) {
    const wanted = new Set(changes.flatMap((it) => [it.task.fields.description, outcomeOf(it).fields.description]));
    const named = tasks.filter(({ fields }) => wanted.has(fields.description));
    this.#byDescription = groupBy(named, ({ fields }) => fields.description);
    this.#byLook = groupBy(named, lookOf);
  }

  namesakes({ fields }: Task): readonly Task[] {
    return this.#byDescription.get(fields.description) ?? [];
  }

  alike(task: Task): readonly Task[] {
    return this.#byLook.get(lookOf(task)) ?? [];
  }

  /** Those that look as if the change had been made. The same list is given for changes with the same result. */
  restored(change: Change): readonly Task[] {
    if (change.kind === 'remove') return [];
    return change.kind === 'create' ? this.namesakes(change.task) : this.alike(outcomeOf(change));
  }
}

/** For the changes that take back an edit, given the tasks as that edit left them. */
export function bearingsOf(changes: readonly Change[], tasks: readonly Task[]): Bearing[] {
  const lookalikes = new Lookalikes(tasks, changes);
  const uuids = new Set(changes.map(({ task }) => task.uuid));
  const own = byUuid(tasks.filter(({ uuid }) => uuids.has(uuid)));
  return changes.map((change) => {
    const task = own.get(change.task.uuid);
    const alike = task ? lookalikes.alike(task).length : 0;
    return { line: task?.location?.line, alike, restored: lookalikes.restored(change).length };
  });
}
