import { type Instant, type Task, textOf } from '../../model/task.ts';
import { nextOccurrence } from '../../query/recurrence.ts';
import { isOn, type Taskrc } from '../../query/settings.ts';

// Upkeep is what `task` does before a report: it renumbers the tasks, makes recurring instances and expires tasks.
// Only the user's own action in ptui may cause it. This works out when there is a reason for it.

/** From when upkeep would do something to a task. `key` tells one such occasion from the next. */
export interface Occasion {
  readonly key: string;
  readonly at: Instant;
}

const AT_ONCE = 0;

/** A template's mask has one letter for each instance made. `task` keeps `limit` of them in the future. */
function nextInstanceAt({ fields }: Task, limit: number): Instant | undefined {
  const made = textOf(fields.mask).length;
  let [due, wanted] = [fields.due, AT_ONCE];
  for (let index = 0; index < made; index++) {
    if (due === undefined || due > (fields.until ?? due)) return undefined;
    if (index === made - limit) wanted = due;
    due = nextOccurrence(due, fields.recur ?? '');
  }
  return wanted;
}

export function occasionsFor(tasks: readonly Task[], taskrc: Taskrc): Occasion[] {
  const recurs = isOn(taskrc.get('recurrence') ?? 'on');
  const limit = Math.max(1, Number(taskrc.get('recurrence.limit')) || 1);
  const timeFor = (task: Task): Instant | undefined => {
    const { status, until } = task.fields;
    // On version 2, a reopened task has no id until then.
    if (status === 'pending') return task.id === undefined ? AT_ONCE : until;
    return status === 'recurring' && recurs ? nextInstanceAt(task, limit) : undefined;
  };
  return tasks.flatMap((task) => {
    const at = timeFor(task);
    return at === undefined ? [] : { key: `${task.uuid} ${task.fields.modified} ${at}`, at };
  });
}
