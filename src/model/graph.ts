interface Visit<N> {
  readonly node: N;
  readonly order: number;
  readonly next: readonly N[];
  done: number;
  lowest: number;
  open: boolean;
}

/**
 * The strongly connected components reachable from the roots, each after all that it leads to (Tarjan's algorithm).
 * It keeps its own stack, so a chain of any length is safe.
 */
export function components<N>(roots: Iterable<N>, next: (node: N) => readonly N[]): N[][] {
  const visits = new Map<N, Visit<N>>();
  const path: Visit<N>[] = [];
  const unassigned: Visit<N>[] = [];
  const result: N[][] = [];
  const enter = (node: N): void => {
    const visit = { node, order: visits.size, next: next(node), done: 0, lowest: visits.size, open: true };
    visits.set(node, visit);
    path.push(visit);
    unassigned.push(visit);
  };
  const leave = (visit: Visit<N>): void => {
    path.pop();
    const parent = path.at(-1);
    if (parent) parent.lowest = Math.min(parent.lowest, visit.lowest);
    if (visit.lowest !== visit.order) return;
    const members = unassigned.splice(unassigned.lastIndexOf(visit));
    for (const member of members) member.open = false;
    result.push(members.map(({ node }) => node));
  };
  for (const root of roots) {
    if (!visits.has(root)) enter(root);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const node = visit.next[visit.done++];
      const known = node === undefined ? undefined : visits.get(node);
      if (node === undefined) leave(visit);
      else if (!known) enter(node);
      else if (known.open) visit.lowest = Math.min(visit.lowest, known.order);
    }
  }
  return result;
}

export function isCycle<N>(component: readonly N[], next: (node: N) => readonly N[]): boolean {
  return component.length > 1 || component.some((node) => next(node).includes(node));
}

/** The starts, and every node that they lead to. */
export function reachable<N>(starts: Iterable<N>, next: (node: N) => readonly N[]): Set<N> {
  const found = new Set(starts);
  for (const node of found) for (const other of next(node)) found.add(other);
  return found;
}
