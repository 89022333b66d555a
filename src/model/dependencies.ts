import { addTo, lazy, unique } from './collections.ts';
import { components, isCycle, reachable } from './graph.ts';
import type { Group, Task } from './task.ts';

export type DependencyNode<T extends Task> = T | Group;

export function isGroup<T extends Task>(node: DependencyNode<T>): node is Group {
  return 'members' in node;
}

export interface Dependencies<T extends Task> {
  /** Every task and group with a dependency link, prerequisites first. An inner list of several nodes is a cycle. */
  readonly order: readonly (readonly DependencyNode<T>[])[];
  /** A node's direct prerequisites. Groups are not expanded into their members. */
  needs(node: DependencyNode<T>): readonly DependencyNode<T>[];
  prerequisites(task: T): T[];
  dependants(task: T): T[];
  cycles(): T[][];
  /** The task and everything that it depends on, directly or indirectly. */
  upstream(task: T): Set<T>;
  /** The task and everything that depends on it, directly or indirectly. */
  downstream(task: T): Set<T>;
}

const NONE: readonly never[] = [];

export function dependenciesOf<T extends Task>(
  tasks: readonly T[],
  find: (uuid: string) => T | undefined,
): Dependencies<T> {
  type Node = DependencyNode<T>;
  const resolve = (uuids: readonly string[] = NONE): T[] => uuids.map(find).filter((task) => task !== undefined);
  const edges = new Map<Node, readonly Node[]>();
  for (const task of tasks) {
    if (!task.fields.depends && !task.groups?.length) continue;
    edges.set(task, [...resolve(task.fields.depends), ...(task.groups ?? NONE)]);
    for (const group of task.groups ?? NONE) if (!edges.has(group)) edges.set(group, resolve(group.members));
  }
  const reversed = lazy(() => {
    const result = new Map<Node, Node[]>();
    for (const [node, needed] of edges) for (const other of needed) addTo(result, other, node);
    return result;
  });
  const needs = (node: Node): readonly Node[] => edges.get(node) ?? NONE;
  const neededBy = (node: Node): readonly Node[] => reversed().get(node) ?? NONE;
  const onlyTasks = (nodes: Iterable<Node>): T[] => [...nodes].filter((node): node is T => !isGroup(node));
  const neighbours = (task: T, next: typeof needs): T[] =>
    onlyTasks(unique(next(task).flatMap((node) => (isGroup(node) ? next(node) : [node]))));
  const order = components(edges.keys(), needs);
  return {
    order,
    needs,
    prerequisites: (task) => neighbours(task, needs),
    dependants: (task) => neighbours(task, neededBy),
    cycles: lazy(() => order.filter((component) => isCycle(component, needs)).map(onlyTasks)),
    upstream: (task) => new Set(onlyTasks(reachable<Node>([task], needs))),
    downstream: (task) => new Set(onlyTasks(reachable<Node>([task], neededBy))),
  };
}
