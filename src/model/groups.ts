import { type Change, sameValue } from './change.ts';
import { field, type Group, type Patch, type Task, textOf } from './task.ts';

const isMember = (group: Group, fields: Patch): boolean =>
  textOf(field(fields, group.field)).split(',').includes(group.value);

/** Whether a change may move its task into or out of a group. */
function bearsOn(group: Group, change: Change): boolean {
  if (change.kind !== 'update') return change.kind === 'create';
  return !sameValue(field(change.before, group.field), field(change.after, group.field));
}

/** Tasks to which these changes have been applied, with their groups as the source will next read them. */
export function regrouped(tasks: readonly Task[], changes: readonly Change[]): readonly Task[] {
  if (changes.length === 0 || !tasks.some(({ groups }) => groups?.length)) return tasks;
  const touched = new Set(changes.map(({ task }) => task.uuid));
  const outcomes = new Map(tasks.filter(({ uuid }) => touched.has(uuid)).map((task) => [task.uuid, task]));
  const renewed = new Map<Group, Group>();
  const renew = (group: Group, source: string): Group => {
    const members = new Set(group.members);
    const relevant = changes.filter((change) => change.task.source === source && bearsOn(group, change));
    for (const { task } of relevant) {
      if (isMember(group, outcomes.get(task.uuid)?.fields ?? {})) members.add(task.uuid);
      else members.delete(task.uuid);
    }
    return relevant.length > 0 ? { ...group, members: [...members] } : group;
  };
  return tasks.map((task) => {
    if (!task.groups?.length) return task;
    for (const group of task.groups) if (!renewed.has(group)) renewed.set(group, renew(group, task.source));
    return { ...task, groups: task.groups.map((group) => renewed.get(group) ?? group) };
  });
}
