import type { Rules } from '../model/board.ts';
import { DATE_FIELDS } from '../model/task.ts';
import type { WorkWeek } from '../model/work-clock.ts';
import { DEFAULT_TASKRC } from './default-taskrc.ts';
import { isTaskOlderThan } from './task-version.ts';

/** Taskwarrior's configuration, as `task _show` prints it. */
export type Taskrc = ReadonlyMap<string, string>;

export type AttributeType = 'string' | 'date' | 'numeric' | 'duration' | 'effort';

export interface Attribute {
  readonly name: string;
  readonly type: AttributeType;
  readonly label?: string;
  /** The allowed values, highest first. */
  readonly values?: readonly string[];
  readonly readOnly?: boolean;
  /** Text that must be a uuid, or the start of one. */
  readonly isUuid?: boolean;
  /** Known to ptui but not to `task`. If an abbreviation matches both kinds, Taskwarrior's own name wins. */
  readonly added?: boolean;
}

export interface TaskContext {
  readonly name: string;
  readonly read: string;
  readonly write: string;
}

/** All that the languages and the model need to know of the user's set-up. */
export interface Settings extends Rules {
  readonly taskrc: Taskrc;
  readonly attributes: ReadonlyMap<string, Attribute>;
  readonly contexts: readonly TaskContext[];
  readonly dateFormat: string;
  /** For text that other programs read too, in which a date or a duration means only what it does to Taskwarrior. */
  readonly hasStrictDates?: boolean;
  /** The taskrc's, which goes before `$VISUAL` and `$EDITOR`. */
  readonly editor?: string;
  readonly weekStart: number;
  readonly caseSensitive: boolean;
  readonly regex: boolean;
  readonly minimumAbbreviation: number;
}

const STANDARD_WEEK: WorkWeek = { hoursPerDay: 8, workdays: [1, 2, 3, 4, 5] };

export function isOn(value: string | undefined): boolean {
  return /^(1|on|yes|y|true)$/i.test(value ?? '');
}

/** The part of each key that the pattern's group captures, with the key's value. */
export function keysLike(taskrc: Taskrc, pattern: RegExp): [name: string, value: string][] {
  return [...taskrc].flatMap(([key, value]): [string, string][] => {
    const name = pattern.exec(key)?.[1];
    return name === undefined ? [] : [[name, value]];
  });
}

export function udasOf(taskrc: Taskrc): Attribute[] {
  return keysLike(taskrc, /^uda\.([^.]+)\.type$/).flatMap(([name, type]): Attribute[] => {
    if (type === '') return [];
    const values = taskrc.get(`uda.${name}.values`);
    const known = type === 'date' || type === 'numeric' || type === 'duration' ? type : 'string';
    const label = taskrc.get(`uda.${name}.label`);
    return [{ name, type: known, label, values: values ? values.split(',') : undefined, isUuid: type === 'uuid' }];
  });
}

const all = (names: string, traits: Omit<Attribute, 'name'>): Attribute[] =>
  names.split(' ').map((name) => ({ name, ...traits }));

const BUILT_IN: readonly Attribute[] = [
  ...DATE_FIELDS.map((name): Attribute => ({ name, type: 'date', added: name === 'startdate' })),
  ...all('description project status tags depends recur', { type: 'string' }),
  ...all('uuid parent mask rtype template', { type: 'string', readOnly: true }),
  ...all('id urgency imask last', { type: 'numeric', readOnly: true }),
  ...all('assignee state', { type: 'string', added: true }),
  ...all('effort', { type: 'effort', added: true }),
  ...all('finish', { type: 'date', added: true, readOnly: true }),
  ...all('line', { type: 'numeric', added: true, readOnly: true }),
  ...all('milestone late critical source file', { type: 'string', added: true, readOnly: true }),
];

/** The attribute of that name as it is where no UDA has taken the name. */
export const builtInAttribute = (name: string): Attribute | undefined => BUILT_IN.find((it) => it.name === name);

function contextsOf(taskrc: Taskrc): TaskContext[] {
  const filters = new Map([
    ...keysLike(taskrc, /^context\.(?!.*\.rc\.)(.+)(?<!\.read|\.write)$/),
    ...keysLike(taskrc, /^context\.(.+)\.read$/),
  ]);
  for (const [name] of keysLike(taskrc, /^context\.(.+)\.write$/)) filters.set(name, filters.get(name) ?? '');
  return [...filters].map(([name, read]) => ({ name, read, write: taskrc.get(`context.${name}.write`) ?? '' }));
}

export function settingsOf(
  userRc: Taskrc = new Map(),
  labels: readonly string[] = [],
  workWeek = STANDARD_WEEK,
): Settings {
  const taskrc = new Map([...DEFAULT_TASKRC, ...userRc]);
  const udas = udasOf(taskrc);
  const fromFiles = labels.map((name): Attribute => ({ name, type: 'string', added: true }));
  const number = (key: string): number => Number.parseFloat(taskrc.get(key) ?? '') || 0;
  const coefficients = keysLike(taskrc, /^urgency\.(.+)\.coefficient$/);
  return {
    taskrc,
    workWeek,
    attributes: new Map([...fromFiles, ...BUILT_IN, ...udas].map((attribute) => [attribute.name, attribute])),
    udas: new Set(udas.map(({ name }) => name)),
    contexts: contextsOf(taskrc),
    urgency: {
      coefficients: new Map(coefficients.map(([name, value]) => [name, Number.parseFloat(value) || 0])),
      maxAgeDays: number('urgency.age.max'),
      inherit: isOn(taskrc.get('urgency.inherit')),
      inheritsAs: isTaskOlderThan(taskrc, 3) ? '2' : isTaskOlderThan(taskrc, 3, 1) ? '3.0' : undefined,
      dates: new Set(
        [...BUILT_IN.filter(({ added }) => !added), ...udas].flatMap(({ name, type }) => (type === 'date' ? name : [])),
      ),
    },
    dueDays: number('due'),
    dateFormat: taskrc.get('dateformat') || 'Y-M-D',
    editor: taskrc.get('editor') || undefined,
    weekStart: /^mon/i.test(taskrc.get('weekstart') ?? '') ? 1 : 0,
    caseSensitive: isOn(taskrc.get('search.case.sensitive')),
    regex: isOn(taskrc.get('regex')),
    minimumAbbreviation: number('abbreviation.minimum'),
  };
}

/** Without a name, the one that the taskrc has active. */
export function contextNamed({ contexts, taskrc }: Settings, wanted = taskrc.get('context')): TaskContext | undefined {
  return contexts.find(({ name }) => name === wanted);
}
