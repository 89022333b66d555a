import { type Dependencies, type DependencyNode, isGroup } from './dependencies.ts';
import { minutesOf } from './effort.ts';
import { isOpen, type LiveTask } from './live-task.ts';
import type { Instant } from './task.ts';
import { type WorkWeek, workClock } from './work-clock.ts';

export interface Forecast {
  /** The days on which work can begin and will be over. */
  readonly begin: Instant;
  readonly finish: Instant;
  readonly minutes: number | undefined;
  /** The task, or something that it waits on, has no estimate, so the finish is a lower bound. */
  readonly unknown: boolean;
  readonly late: boolean;
  /** Any delay here delays the end of the plan. */
  readonly critical: boolean;
}

/** In the times of `workClock`. */
interface Slot {
  readonly begin: number;
  readonly end: number;
  readonly minutes?: number;
  readonly unknown: boolean;
}

type Node = DependencyNode<LiveTask>;

/** The open tasks that end last in their source, and the chains that they are waiting for. */
function criticalPath(
  tasks: readonly LiveTask[],
  slotOf: (node: Node) => Slot,
  { needs }: Dependencies<LiveTask>,
): Set<Node> {
  const open = tasks.filter(isOpen);
  const ends = new Map<string, number>();
  for (const task of open) ends.set(task.source, Math.max(ends.get(task.source) ?? 0, slotOf(task).end));
  const isLast = (task: LiveTask): boolean => slotOf(task).end > 0 && slotOf(task).end === ends.get(task.source);
  const hasWork = (task: LiveTask): boolean => Boolean(slotOf(task).minutes) || needs(task).length > 0;
  const critical = new Set<Node>(open.filter((task) => isLast(task) && hasWork(task)));
  for (const node of critical) {
    for (const other of needs(node)) if (slotOf(other).end === slotOf(node).begin) critical.add(other);
  }
  return critical;
}

/** Each task starts as soon as it may, as if there were always someone free to do it. */
export function forecast(
  tasks: readonly LiveTask[],
  dependencies: Dependencies<LiveTask>,
  week: WorkWeek,
  now: Instant,
): (task: LiveTask) => Forecast {
  const clock = workClock(week, now);
  const slots = new Map<Node, Slot>();
  const place = (node: Node): Slot => {
    let begin = 0;
    let unknown = false;
    for (const other of dependencies.needs(node)) {
      // A prerequisite can be unscheduled at this point only if it is part of a cycle.
      const slot = slots.get(other);
      begin = Math.max(begin, slot?.end ?? 0);
      unknown ||= slot?.unknown ?? true;
    }
    if (isGroup(node)) return { begin, end: begin, unknown };
    const { startdate, wait, milestone } = node.fields;
    const earliest = startdate ?? wait;
    if (earliest !== undefined) begin = Math.max(begin, clock.timeOf(earliest));
    if (!isOpen(node)) return { begin, end: begin, minutes: 0, unknown: false };
    const minutes = minutesOf(node, week) ?? (milestone ? 0 : undefined);
    return { begin, end: clock.after(begin, minutes ?? 0), minutes, unknown: unknown || minutes === undefined };
  };
  const slotOf = (node: Node): Slot => {
    const slot = slots.get(node) ?? place(node);
    slots.set(node, slot);
    return slot;
  };
  for (const node of dependencies.order.flat()) slotOf(node);
  const critical = criticalPath(tasks, slotOf, dependencies);
  return (task) => {
    const { begin, end, minutes, unknown } = slotOf(task);
    const finish = clock.dayOf(end);
    const late = isOpen(task) && finish > (task.fields.due ?? finish);
    const firstDay = minutes ? clock.firstWorkday(begin) : clock.dayOf(begin);
    return { begin: firstDay, finish, minutes, unknown, late, critical: isOpen(task) && critical.has(task) };
  };
}
