import { clamp } from './collections.ts';
import { DAY, SECOND } from './dates.ts';
import type { LiveTask } from './live-task.ts';
import { field, isWithinProject, textOf } from './task.ts';
import { udaField } from './uda-fields.ts';
import { hasTag, type TagContext, type TaskTest } from './virtual-tags.ts';

export interface UrgencyRules {
  /** By the taskrc's names, without `urgency.` and `.coefficient`: `due`, `user.tag.next`, `uda.priority.H`. */
  readonly coefficients: ReadonlyMap<string, number>;
  readonly maxAgeDays: number;
  readonly inherit: boolean;
  /** Which versions of Taskwarrior to follow in that, if not the newest. */
  readonly inheritsAs?: '2' | '3.0';
  /** The attributes that are dates. */
  readonly dates?: ReadonlySet<string>;
}

/** Urgency is the sum, over all terms, of coefficient times factor. */
export interface Term {
  readonly name: string;
  readonly coefficient: number;
  factor(task: LiveTask): number;
}

const when =
  (test: TaskTest): Term['factor'] =>
  (task) =>
    test(task) ? 1 : 0;

const byAmount = (amount = 0): number => (amount > 2 ? 1 : ([0, 0.8, 0.9][amount] ?? 0));

function userFactor(name: string, { dates }: UrgencyRules, context: TagContext): Term['factor'] | undefined {
  const [, kind, subject = ''] = /^(user\.\w+|uda)\.(.*)$/s.exec(name) ?? [];
  if (kind === 'user.tag') return when(hasTag(subject, context));
  if (kind === 'user.project') return when(({ fields }) => isWithinProject(fields.project, subject));
  if (kind === 'user.keyword') return when(({ fields }) => fields.description.includes(subject));
  if (kind !== 'uda') return undefined;
  const [uda = '', ...rest] = subject.split('.');
  // An empty value, as in `uda.priority.`, stands for the tasks that have none.
  const value = rest.join('.');
  if (rest.length === 0) return when(({ fields }) => field(fields, udaField(uda)) !== undefined);
  // Taskwarrior compares what it stores, which for a date is seconds.
  const wanted = value !== '' && dates?.has(uda) ? String(Number(value) * SECOND) : value;
  return when(({ fields }) => textOf(field(fields, udaField(uda))) === wanted);
}

export function urgencyTerms(rules: UrgencyRules, context: TagContext): Term[] {
  const { coefficients, maxAgeDays } = rules;
  const { now } = context;
  const builtIn: Record<string, Term['factor']> = {
    due: ({ fields: { due } }) => (due === undefined ? 0 : clamp(0.2 + (0.8 * ((now - due) / DAY + 14)) / 21, 0.2, 1)),
    blocking: when((task) => task.blocking),
    blocked: when((task) => task.blocked),
    scheduled: when(({ fields }) => (fields.scheduled ?? now) < now),
    active: when(({ fields }) => fields.start !== undefined),
    waiting: when((task) => task.status === 'waiting'),
    project: when(({ fields }) => fields.project !== undefined),
    age: ({ fields: { entry } }) => {
      if (entry === undefined) return 0;
      const days = Math.trunc((now - entry) / DAY);
      return maxAgeDays === 0 || days > maxAgeDays ? 1 : days / maxAgeDays;
    },
    tags: ({ fields }) => byAmount(fields.tags?.length),
    annotations: ({ fields }) => byAmount(fields.annotations?.length),
    planitem: when((task) => task.outline !== undefined),
  };
  return [...coefficients].flatMap(([name, coefficient]) => {
    const factor = Object.hasOwn(builtIn, name) ? builtIn[name] : userFactor(name, rules, context);
    return factor && coefficient !== 0 ? [{ name, coefficient, factor }] : [];
  });
}

/** So that equal sums of different terms tie. */
const rounded = (urgency: number): number => Math.round(urgency * 1e6) / 1e6;

export function urgencyOf(task: LiveTask, terms: readonly Term[]): number {
  let total = 0;
  for (const term of terms) total += term.coefficient * term.factor(task);
  return rounded(total);
}

/** The urgency of a blocker, given the highest among the tasks that it blocks. */
export function inheritedUrgency(own: number, highest: number, { inheritsAs }: UrgencyRules): number {
  // Version 2 starts its search from the smallest positive number.
  const offered = inheritsAs === '2' ? Math.max(highest, Number.MIN_VALUE) : highest;
  return inheritsAs && offered <= own ? own : rounded(Math.max(own, offered) + 0.01);
}
