import { type Change, missingFrom } from './change.ts';
import { addTo } from './collections.ts';
import { field, type Group, type Patch, type Task, textOf } from './task.ts';

const valuesOf = (fields: Patch, name: string): string[] => textOf(field(fields, name)).split(',');
const keyOf = (source: string, name: string, value: string): string => `${source}\n${name}\n${value}`;

/** For each value of each field in each source: the tasks that gain or lose it, in order. */
function shiftsIn(changes: readonly Change[]): Map<string, { uuid: string; joins: boolean }[]> {
  const shifts = new Map<string, { uuid: string; joins: boolean }[]>();
  for (const change of changes) {
    if (change.kind === 'remove') continue;
    const { uuid, source, fields } = change.task;
    const [before, after] = change.kind === 'update' ? [change.before, change.after] : [{}, fields];
    for (const name of Object.keys(after)) {
      const [old, now] = [valuesOf(before, name), valuesOf(after, name)];
      for (const value of missingFrom(now, old)) addTo(shifts, keyOf(source, name, value), { uuid, joins: true });
      for (const value of missingFrom(old, now)) addTo(shifts, keyOf(source, name, value), { uuid, joins: false });
    }
  }
  return shifts;
}

/** Updates the groups of tasks that these changes were applied to, to match what the source will read next. */
export function regrouped(tasks: readonly Task[], changes: readonly Change[]): readonly Task[] {
  if (changes.length === 0 || !tasks.some(({ groups }) => groups?.length)) return tasks;
  const shifts = shiftsIn(changes);
  const renew = (group: Group, source: string): Group => {
    const own = shifts.get(keyOf(source, group.field, group.value));
    if (!own) return group;
    const members = new Set(group.members);
    for (const { uuid, joins } of own) {
      if (!joins) members.delete(uuid);
      else if (group.isJoinable) members.add(uuid);
    }
    return { ...group, members: [...members] };
  };
  const renewed = new Map<Group, Group>();
  return tasks.map((task) => {
    if (!task.groups?.length) return task;
    for (const group of task.groups) if (!renewed.has(group)) renewed.set(group, renew(group, task.source));
    return { ...task, groups: task.groups.map((group) => renewed.get(group) ?? group) };
  });
}
