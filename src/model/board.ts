import { lazy } from './collections.ts';
import { type Dependencies, type DependencyNode, dependenciesOf, isGroup } from './dependencies.ts';
import { levelled, type Planned } from './levelling.ts';
import { isOpen, type LiveTask } from './live-task.ts';
import { type Forecast, forecast } from './schedule.ts';
import type { Instant, Task } from './task.ts';
import { inheritedUrgency, type Term, type UrgencyRules, urgencyOf, urgencyTerms } from './urgency.ts';
import type { TagContext } from './virtual-tags.ts';
import { quoted } from './wording.ts';
import type { WorkWeek } from './work-clock.ts';

export interface Rules {
  readonly urgency: UrgencyRules;
  readonly dueDays: number;
  readonly udas: ReadonlySet<string>;
  readonly workWeek: WorkWeek;
}

/** All tasks of all sources as they stand at one moment. */
export interface Board extends TagContext {
  readonly rules: Rules;
  readonly tasks: readonly LiveTask[];
  readonly dependencies: Dependencies<LiveTask>;
  readonly terms: readonly Term[];
  find(uuid: string): LiveTask | undefined;
  forecast(task: LiveTask): Forecast;
  planned(task: LiveTask): Planned;
}

type Draft = { -readonly [Key in keyof LiveTask]: LiveTask[Key] };
type Node = DependencyNode<Draft>;

function draftOf(task: Task, now: Instant): Draft {
  const { uuid, source, id, fields, location, written, isInPlan, groups, personTags, outline, mirrors, staged } = task;
  const status = fields.status === 'pending' && (fields.wait ?? 0) > now ? 'waiting' : fields.status;
  // Spelled out so that all tasks share one shape, which keeps the loops over them fast.
  return {
    uuid,
    source,
    id,
    fields,
    location,
    written,
    isInPlan,
    groups,
    personTags,
    outline,
    mirrors,
    staged,
    status,
    blocked: false,
    blocking: false,
    urgency: 0,
  };
}

function settle(task: Draft, held: boolean, now: Instant): void {
  const { start, hold, startdate, milestone } = task.fields;
  const underWay = task.isInPlan && (start !== undefined || hold === true);
  if (!isOpen(task) || underWay) return;
  task.blocked = held || (startdate ?? 0) > now;
  if (milestone) task.status = task.blocked ? 'pending' : 'completed';
}

function markBlocked(tasks: readonly Draft[], { order, needs }: Dependencies<Draft>, now: Instant): void {
  const finishedGroups = new Set<Node>();
  const isUnmet = (node: Node): boolean => (isGroup(node) ? !finishedGroups.has(node) : isOpen(node));
  for (const task of tasks) if (task.isInPlan && needs(task).length === 0) settle(task, false, now);
  for (const component of order) {
    for (const node of component.filter(isGroup)) if (!needs(node).some(isUnmet)) finishedGroups.add(node);
    for (const node of component) if (!isGroup(node)) settle(node, needs(node).some(isUnmet), now);
  }
  const awaited = new Set<Node>();
  for (const node of order.flat())
    if (!isGroup(node) && isOpen(node)) for (const other of needs(node)) awaited.add(other);
  for (const node of awaited) {
    if (isGroup(node)) for (const member of needs(node)) awaited.add(member);
    else node.blocking = isOpen(node);
  }
}

/** A blocker becomes a little more urgent than the most urgent task that it blocks. */
function inheritUrgency({ order, needs }: Dependencies<Draft>, rules: UrgencyRules): void {
  const inherited = new Map<Node, number>();
  for (const node of order.flat().reverse()) {
    const fromAbove = inherited.get(node);
    if (!isGroup(node) && !isOpen(node)) continue;
    if (!isGroup(node) && fromAbove !== undefined) node.urgency = inheritedUrgency(node.urgency, fromAbove, rules);
    const handedOn = isGroup(node) ? fromAbove : node.urgency;
    if (handedOn === undefined) continue;
    for (const other of needs(node)) inherited.set(other, Math.max(inherited.get(other) ?? handedOn, handedOn));
  }
}

/** Computes urgencies. Unchanged tasks reuse theirs from `earlier`, a board with the same rules and time. */
function rate(tasks: readonly Draft[], terms: readonly Term[], earlier: Board | undefined): void {
  let next = 0;
  for (const task of tasks) {
    // The order is nearly the same, so the neighbours of the last match are the only place worth looking.
    if (earlier?.tasks[next + 1]?.fields === task.fields) next++;
    const old = earlier?.tasks[next];
    const isSame =
      old?.fields === task.fields &&
      old.blocked === task.blocked &&
      old.blocking === task.blocking &&
      old.status === task.status;
    task.urgency = isSame ? old.urgency : urgencyOf(task, terms);
    if (old?.uuid === task.uuid) next++;
  }
}

export function boardOf(stored: readonly Task[], rules: Rules, now: Instant, earlier?: Board): Board {
  const tasks = stored.map((task) => draftOf(task, now));
  const byUuid = new Map<string, Draft>();
  let latestId = 0;
  for (const task of tasks) {
    byUuid.set(task.uuid, task);
    latestId = Math.max(latestId, task.id ?? 0);
  }
  const find = (uuid: string): Draft | undefined => byUuid.get(uuid);
  const dependencies = dependenciesOf(tasks, find);
  markBlocked(tasks, dependencies, now);
  const context = { now, dueDays: rules.dueDays, udas: rules.udas, latestId };
  const terms = urgencyTerms(rules.urgency, context);
  const isComparable = earlier?.rules === rules && earlier.now === now && !rules.urgency.inherit;
  rate(tasks, terms, isComparable ? earlier : undefined);
  if (rules.urgency.inherit) inheritUrgency(dependencies, rules.urgency);
  const schedule = lazy(() => forecast(tasks, dependencies, rules.workWeek, now));
  const plan = lazy(() => levelled(tasks, dependencies, rules.workWeek, now));
  return {
    ...context,
    rules,
    tasks,
    dependencies,
    terms,
    find,
    forecast: (task) => schedule()(task),
    planned: (task) => plan()(task),
  };
}

/** The reason, if letting the task wait for the other would close a cycle. */
export function whyCycle({ find, dependencies }: Board, task: Task, prerequisite: LiveTask): string | undefined {
  const live = find(task.uuid);
  if (!live || !dependencies.upstream(prerequisite).has(live)) return undefined;
  const [name, otherName] = [task, prerequisite].map(({ fields }) => quoted(fields.description));
  return `That would make a cycle: ${otherName} already waits for ${name}`;
}
