import { isFinished } from '../model/task.ts';
import { projectsOf, scopeOf } from './board.ts';
import { derive } from './data.ts';

export interface NamesInUse {
  /** Each project and those above it, with the sources that stand for it or hold unfinished tasks of it. */
  readonly projects: ReadonlyMap<string, ReadonlySet<string>>;
  readonly tags: ReadonlySet<string>;
}

/** `a.b.c`, `a.b`, `a` */
export function withAncestors(project: string): string[] {
  return project.split('.').map((_, index, parts) => parts.slice(0, parts.length - index).join('.'));
}

export const namesInUse = derive(
  (state) => [scopeOf(state).board.tasks, projectsOf(state)],
  (tasks, files): NamesInUse => {
    const projects = new Map<string, Set<string>>();
    const note = (project: string, source?: string): void => {
      const known = projects.get(project);
      if (known && (source === undefined || known.has(source))) return;
      for (const name of withAncestors(project)) {
        const sources = projects.get(name) ?? new Set();
        projects.set(name, source === undefined ? sources : sources.add(source));
      }
    };
    for (const { name, source } of files) note(name, source);
    for (const { fields, source } of tasks)
      if (fields.project) note(fields.project, isFinished(fields.status) ? undefined : source);
    return { projects, tags: new Set(tasks.flatMap(({ fields }) => fields.tags ?? [])) };
  },
);
