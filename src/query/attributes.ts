import type { Board } from '../model/board.ts';
import { effortMinutes } from '../model/effort.ts';
import { type LiveTask, stateOf } from '../model/live-task.ts';
import { field, textOf, type Value } from '../model/task.ts';
import { parseDuration } from './duration.ts';
import type { Attribute, Settings } from './settings.ts';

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
  const compute = isComputed(name) && !settings.udas.has(name) ? COMPUTED[name] : undefined;
  return compute ? (task) => compute(task, board) : (task) => field(task.fields, name);
}

/** Dates, numbers, durations and effort as numbers that compare. */
export function magnitudeOf(value: Value | undefined, { type }: Attribute, settings: Settings): number | undefined {
  if (value === undefined || typeof value === 'number') return value;
  const text = textOf(value);
  if (type === 'effort') return effortMinutes(text, settings.workWeek.hoursPerDay);
  if (type === 'duration') return parseDuration(text);
  return Number.isFinite(Number(text)) && text !== '' ? Number(text) : undefined;
}
