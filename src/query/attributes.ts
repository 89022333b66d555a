import type { Board } from '../model/board.ts';
import { effortMinutes } from '../model/effort.ts';
import { type LiveTask, stateOf } from '../model/live-task.ts';
import { field, textOf, type Value } from '../model/task.ts';
import { nameOfField, udaField } from '../model/uda-fields.ts';
import { parseDuration } from './duration.ts';
import { type Attribute, builtInAttribute, type Settings } from './settings.ts';

/** What a filter, sort or modification is evaluated against. */
export interface Scope {
  readonly board: Board;
  readonly settings: Settings;
}

/** The attributes that a name or abbreviation can mean. One match is a hit; several are ambiguous. */
export function attributesNamed(name: string, { attributes, minimumAbbreviation }: Settings): Attribute[] {
  const exact = attributes.get(name);
  if (exact) return [exact];
  if (name.length < Math.max(1, minimumAbbreviation)) return [];
  const matches = [...attributes.values()].filter((attribute) => attribute.name.startsWith(name));
  const native = matches.filter(({ added }) => !added);
  return native.length > 0 ? native : matches;
}

/** The field that holds an attribute's value. */
export function fieldNameOf({ name, added }: Attribute): string {
  if (!added) return udaField(name);
  return name === 'assignee' ? 'assignees' : name;
}

/** The attribute whose value a field holds, or else the one of that name. */
export function attributeOfField(name: string, { attributes }: Settings): Attribute | undefined {
  const attribute = attributes.get(nameOfField(name));
  // No text is a date, so a plan's start date can be told from a UDA that is text.
  return name === 'startdate' && attribute?.type !== 'numeric' ? builtInAttribute(name) : attribute;
}

/** A source's id is its kind, followed by a colon and its path if it is a file. */
export function kindOfSource(id: string): string {
  return id.split(':', 1)[0] ?? id;
}

const yesOrUnset = (flag: boolean | undefined): string | undefined => (flag ? 'yes' : undefined);

const COMPUTED: Readonly<Record<string, (task: LiveTask, board: Board) => Value | undefined>> = {
  id: (task) => task.id ?? 0,
  uuid: (task) => task.uuid,
  status: (task) => task.status,
  urgency: (task) => task.urgency,
  state: stateOf,
  assignee: (task) => task.fields.assignees,
  milestone: (task) => yesOrUnset(task.fields.milestone),
  source: (task) => kindOfSource(task.source),
  file: (task) => task.location?.file,
  line: (task) => task.location?.line,
  finish: (task, board) => (task.isInPlan ? board.forecast(task).finish : undefined),
  late: (task, board) => yesOrUnset(task.isInPlan && board.forecast(task).late),
  critical: (task, board) => yesOrUnset(task.isInPlan && board.forecast(task).critical),
  depends: (task, board) =>
    task.groups?.length ? board.dependencies.prerequisites(task).map(({ uuid }) => uuid) : task.fields.depends,
};

export function isComputed(name: string): boolean {
  return Object.hasOwn(COMPUTED, name);
}

export function readerOf(name: string, { board, settings }: Scope): (task: LiveTask) => Value | undefined {
  const compute = isComputed(name) ? COMPUTED[name] : undefined;
  const own = (task: LiveTask): Value | undefined => (compute ? compute(task, board) : field(task.fields, name));
  const stored = udaField(name);
  if (!settings.udas.has(name) || (!compute && stored === name)) return own;
  // A plan's task keeps its own meaning of the name, unless its number would be taken for something else.
  const { type = 'string' } = builtInAttribute(name) ?? {};
  const suits = type === 'string' || type === settings.attributes.get(name)?.type;
  return (task) => field(task.fields, stored) ?? (suits && task.isInPlan ? own(task) : undefined);
}

/** Dates, numbers, durations and effort as numbers that compare. */
export function magnitudeOf(value: Value | undefined, { type }: Attribute, settings: Settings): number | undefined {
  if (value === undefined || typeof value === 'number') return value;
  const text = textOf(value);
  if (type === 'effort') return effortMinutes(text, settings.workWeek.hoursPerDay);
  if (type === 'duration') return parseDuration(text);
  return Number.isFinite(Number(text)) && text !== '' ? Number(text) : undefined;
}
