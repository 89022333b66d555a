/** Milliseconds since the epoch. */
export type Instant = number;

export const STATUSES = ['pending', 'completed', 'deleted', 'recurring'] as const;
export type Status = (typeof STATUSES)[number];

export interface Annotation {
  readonly entry?: Instant;
  readonly description: string;
}

export type Value = string | number | boolean | readonly string[] | readonly Annotation[];

/** Some fields of a task. A key that is present with `undefined` means "unset". */
export interface Patch {
  readonly description?: string;
  readonly status?: Status;
  readonly project?: string;
  readonly priority?: string;
  readonly tags?: readonly string[];
  readonly depends?: readonly string[];
  readonly annotations?: readonly Annotation[];
  readonly entry?: Instant;
  readonly modified?: Instant;
  readonly start?: Instant;
  readonly end?: Instant;
  readonly due?: Instant;
  readonly scheduled?: Instant;
  readonly wait?: Instant;
  readonly until?: Instant;
  readonly recur?: string;
  readonly parent?: string;
  readonly assignees?: readonly string[];
  /** Work cannot begin before this day. Unlike `wait`, it leaves the task in view. */
  readonly startdate?: Instant;
  readonly hold?: boolean;
  readonly milestone?: boolean;
  /** User-defined attributes and labels. Read them with `field`, since their names come from outside. */
  readonly [name: string]: Value | undefined;
}

export interface Fields extends Patch {
  readonly description: string;
  readonly status: Status;
}

export interface Location {
  readonly file: string;
  readonly line: number;
}

/** Prerequisites named by a tag or label. Their dependants share one object, so the graph stays linear in size. */
export interface Group {
  readonly name: string;
  /** What makes a task a member: this field holds this value, alone or among others. */
  readonly field: string;
  readonly value: string;
  /** False if setting the value does not add a task to the group, because the file would spell it differently. */
  readonly isJoinable: boolean;
  readonly members: readonly string[];
}

export interface Task {
  readonly uuid: string;
  /** The id of the source that stores it. */
  readonly source: string;
  /** The short number that Taskwarrior shows. It can change at any time, so nothing is keyed by it. */
  readonly id?: number;
  readonly fields: Fields;
  readonly location?: Location;
  /** The task's text in its file, so that undoing a removal restores it exactly. */
  readonly written?: string;
  /** In a plan, a task has a forecast, its start has no time, and once started or on hold it is not blocked. */
  readonly isInPlan?: boolean;
  /** The tags and labels that it waits for. */
  readonly groups?: readonly Group[];
  /** The tags of its people. A filter finds it by them, but they are not its own. */
  readonly personTags?: readonly string[];
  /** Set on an outline item, an idea that is not yet a real task: its parent item, or '' at the top level. */
  readonly outline?: string;
  /** Set on a line that stands for a task of another source, with what is known of that task. */
  readonly mirrors?: { readonly uuid?: string; readonly id?: number };
  /** Set on the new copy of a task that is moved from another source: the uuid of the original. */
  readonly movedFrom?: string;
  /** Set on a new task: the fields that were cleared on purpose, and so get no default from the taskrc. */
  readonly cleared?: readonly string[];
  readonly staged?: 'added' | 'changed' | 'finished';
}

export const DATE_FIELDS: readonly string[] = [
  'entry',
  'modified',
  'start',
  'end',
  'due',
  'scheduled',
  'wait',
  'until',
  'startdate',
];

const BUILT_IN_FIELDS: ReadonlySet<string> = new Set([
  ...DATE_FIELDS,
  ...['description', 'status', 'project', 'tags', 'depends', 'annotations', 'assignees', 'hold', 'milestone'],
  ...['recur', 'parent', 'mask', 'imask', 'rtype', 'template', 'last'],
]);

/** Whether the name is a UDA or a label. As in Taskwarrior, priority is one. */
export function isExtraField(name: string): boolean {
  return !BUILT_IN_FIELDS.has(name);
}

export function field(fields: Patch, name: string): Value | undefined {
  return Object.hasOwn(fields, name) ? fields[name] : undefined;
}

/**
 * The empty fields that a parser fills in. Tasks built from this share one V8 object shape, which makes each pass
 * over thousands of them several times faster.
 */
export function blankFields(): Record<string, Value | undefined> {
  // biome-ignore format: one line of names reads better than twenty
  return {
    description: '', status: 'pending', project: undefined, priority: undefined, tags: undefined, depends: undefined,
    annotations: undefined, entry: undefined, modified: undefined, start: undefined, end: undefined, due: undefined,
    scheduled: undefined, wait: undefined,
  };
}

/** The names of the fields that are set. */
export function fieldNames(fields: Patch): string[] {
  return Object.keys(fields).filter((name) => fields[name] !== undefined);
}

export function isStatus(text: unknown): text is Status {
  return STATUSES.some((status) => status === text);
}

export function isFinished(status: string): boolean {
  return status === 'completed' || status === 'deleted';
}

/** By dotted name: `work` holds `work.web`, but not `workshop`. */
export function isWithinProject(project: string | undefined, ancestor: string): boolean {
  if (project === undefined) return ancestor === '';
  return project.startsWith(ancestor) && (project.length === ancestor.length || project[ancestor.length] === '.');
}

/** A value as plain text, lists joined by commas. */
export function textOf(value: Value | undefined): string {
  if (typeof value !== 'object') return value === undefined ? '' : String(value);
  return value.map((item) => (typeof item === 'string' ? item : item.description)).join(',');
}

/** Whether the text is the task's id, or at least eight characters of the start of its uuid. */
export function isNamedBy({ id, uuid }: Pick<Task, 'id' | 'uuid'>, reference: string): boolean {
  return String(id) === reference || (reference.length >= 8 && uuid.startsWith(reference));
}

export function byUuid(tasks: readonly Task[]): Map<string, Task> {
  return new Map(tasks.map((task) => [task.uuid, task]));
}
