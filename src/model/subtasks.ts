import type { Board } from './board.ts';
import { addTo } from './collections.ts';
import { isOpen, type LiveTask } from './live-task.ts';

// A subtask is a task that another depends on by name, or in an egt file a bullet under another.

export interface Subtasks {
  readonly tasks: readonly LiveTask[];
  /** These two also count finished subtasks that have not been read. */
  readonly finished: number;
  readonly total: number;
}

/** By the uuid of each task that has any. */
export function subtasksOn({ tasks, find }: Board): ReadonlyMap<string, Subtasks> {
  const uuids = new Map<string, string[]>();
  const bullets = new Map<string, string>();
  for (const { uuid, source, fields, outline, staged } of tasks) {
    if (fields.depends) uuids.set(uuid, [...fields.depends]);
    if (outline === undefined && staged !== 'added') continue;
    const parent = outline && bullets.get(`${source}\n${outline}`);
    if (parent) addTo(uuids, parent, uuid);
    bullets.set(`${source}\n${fields.description}`, uuid);
  }
  return new Map(
    [...uuids].map(([parent, own]) => {
      const found = own.flatMap((uuid) => find(uuid) ?? []);
      return [parent, { tasks: found, finished: own.length - found.filter(isOpen).length, total: own.length }];
    }),
  );
}

export const progressOf = (subtasks: Subtasks | undefined): string =>
  subtasks ? `${subtasks.finished}/${subtasks.total}` : '';

export interface Branch {
  readonly task: LiveTask;
  readonly depth: number;
  /** The uuid of the task that it stands under. */
  readonly parent?: string;
}

/** The rows with each subtask under the first task that needs it. Siblings keep the order of the rows, and a whole tree stands where its first row would. */
export function treeOf(rows: readonly LiveTask[], subtasks: ReadonlyMap<string, Subtasks>): Branch[] {
  const rank = new Map(rows.map((task, index) => [task, index]));
  const childrenOf = (task: LiveTask): LiveTask[] =>
    (subtasks.get(task.uuid)?.tasks ?? [])
      .filter((it) => rank.has(it))
      .sort((a, b) => (rank.get(a) ?? 0) - (rank.get(b) ?? 0));
  const needed = new Set(rows.flatMap(childrenOf));
  const placed = new Map<LiveTask, Branch>();
  // The tasks of a cycle are all needed, so they come last.
  for (const root of [...rows.filter((task) => !needed.has(task)), ...needed]) {
    const stack: Branch[] = [{ task: root, depth: 0 }];
    for (let branch = stack.pop(); branch; branch = stack.pop()) {
      const { task, depth } = branch;
      if (placed.has(task)) continue;
      placed.set(task, branch);
      for (const child of childrenOf(task).reverse()) stack.push({ task: child, depth: depth + 1, parent: task.uuid });
    }
  }
  const trees: { first: number; branches: Branch[] }[] = [];
  for (const branch of placed.values()) {
    if (branch.depth === 0) trees.push({ first: rows.length, branches: [] });
    const tree = trees.at(-1);
    tree?.branches.push(branch);
    if (tree) tree.first = Math.min(tree.first, rank.get(branch.task) ?? 0);
  }
  return trees.sort((a, b) => a.first - b.first).flatMap(({ branches }) => branches);
}
