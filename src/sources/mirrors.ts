import { groupBy } from '../model/collections.ts';
import type { Task } from '../model/task.ts';

/**
 * All tasks, each once. A line that stands for a database task gives that task its location and has no row itself;
 * it keeps its row if it has no task yet, or if there is no database.
 */
export function mergeMirrors(database: readonly Task[] | undefined, files: readonly Task[]): readonly Task[] {
  const mirrors = files.filter((task) => task.mirrors?.id !== undefined);
  if (!database || mirrors.length === 0) return database?.length ? [...database, ...files] : files;
  const byDescription = groupBy(database, ({ fields }) => fields.description);
  const lineOf = new Map<string, Task>();
  for (const line of mirrors) {
    const namesakes = byDescription.get(line.fields.description) ?? [];
    const namesake =
      namesakes.find(({ id }) => id === line.mirrors?.id) ??
      namesakes.find(({ fields }) => fields.project === line.fields.project);
    const uuid = line.mirrors?.uuid ?? namesake?.uuid;
    if (uuid !== undefined) lineOf.set(uuid, line);
  }
  const merged = new Set(lineOf.values());
  const located = database.map((task) =>
    lineOf.has(task.uuid) ? { ...task, location: lineOf.get(task.uuid)?.location } : task,
  );
  return [...located, ...files.filter((task) => !merged.has(task))];
}
