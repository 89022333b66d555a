import type { Change } from '../model/change.ts';
import { addTo, groupBy, unique } from '../model/collections.ts';
import { isWithinProject, type Task } from '../model/task.ts';
import { count } from '../model/wording.ts';
import { isAffected, namesIn, type Renaming, renamed, renamingPatch } from '../query/renaming.ts';
import { reasonOf } from '../system/errors.ts';
import { scopeOf } from './board.ts';
import { changeFor } from './changes.ts';
import type { Data } from './data.ts';

export interface RenamingPlan {
  readonly changes: readonly Change[];
  /** The new name is in use already. */
  readonly merges: boolean;
  /** What keeps the old name, and why. One line for each reason. */
  readonly left: readonly string[];
}

/** A task that waits for a name would lose its prerequisites with the old name, or gain some with the new one. */
function linkCheck(renaming: Renaming, tasks: readonly Task[]): (task: Task) => string | undefined {
  const groups = tasks.flatMap(({ groups = [] }) => groups).filter(({ field }) => field === renaming.field);
  const byValue = new Map(groups.map(({ value, name }) => [value, name]));
  return ({ fields }) => {
    const names = namesIn(renaming, fields).filter((name) => renamed(renaming, name) !== name);
    const [link] = names.flatMap((name) => byValue.get(name) ?? byValue.get(renamed(renaming, name)) ?? []);
    return link && `tasks there wait for ${link}`;
  };
}

/** For all tasks of the board, whatever their status. */
export function planRenaming(state: Data, renaming: Renaming): RenamingPlan {
  const { field, to } = renaming;
  const { tasks } = scopeOf(state).board;
  const bySource = groupBy(tasks, ({ source }) => source);
  const changes: Change[] = [];
  const left = new Map<string, string[]>();
  for (const { source, content, failure } of state.sources) {
    const own = bySource.get(source.id) ?? [];
    const affected = own.filter(({ fields }) => isAffected(renaming, fields));
    const isOfFile = isAffected(renaming, { project: content.project?.name, tags: content.project?.page?.tags });
    const place = (amount: number): string => `${source.label}${amount > 0 ? ` (${count(amount, 'task')})` : ''}`;
    if (failure) addTo(left, 'Not renamed, since it cannot be read', source.label);
    else if (!source.abilities.attributes.includes(field)) {
      if (isOfFile || affected.length > 0)
        addTo(left, 'Not renamed, since only an edit of the file can do it', place(affected.length));
    } else {
      const whyLinked = linkCheck(renaming, own);
      const reasons = affected.flatMap((task) => {
        try {
          const reason = whyLinked(task);
          const change = reason ? undefined : changeFor(state, task, renamingPatch(renaming, task.fields));
          if (change) changes.push(change);
          return reason ?? [];
        } catch (error) {
          return reasonOf(error);
        }
      });
      for (const [reason, { length }] of groupBy(reasons, (it) => it))
        addTo(left, `Not renamed, since ${reason}`, place(length));
      if (isOfFile) addTo(left, 'The file keeps its name, which is the project of its new tasks', source.label);
    }
  }
  const inUse = unique([
    ...tasks.flatMap(({ fields }) => namesIn(renaming, fields)),
    ...state.sources.flatMap(({ content }) => namesIn(renaming, { project: content.project?.name })),
  ]);
  const isTarget = (name: string): boolean => (field === 'project' ? isWithinProject(name, to) : name === to);
  return {
    changes,
    merges: inUse.some((name) => isTarget(name) && renamed(renaming, name) === name),
    left: [...left].map(([reason, places]) => `${reason}: ${places.join(', ')}`),
  };
}
