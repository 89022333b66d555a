// A user may give a UDA any name, also one that a plan's field or JavaScript has a meaning for. Among a task's fields
// such a UDA has a prefix, which no UDA's own name can have, since it holds a dot.

const PREFIX = 'uda.';
const TAKEN: ReadonlySet<string> = new Set([
  ...['assignees', 'startdate', 'hold', 'milestone', 'prototype'],
  ...Object.getOwnPropertyNames(Object.prototype),
]);

/** The field that holds the attribute which Taskwarrior calls this. */
export const udaField = (name: string): string => (TAKEN.has(name) ? PREFIX + name : name);

/** What the user calls the field. */
export function nameOfField(field: string): string {
  return field.startsWith(PREFIX) && TAKEN.has(field.slice(PREFIX.length)) ? field.slice(PREFIX.length) : field;
}
