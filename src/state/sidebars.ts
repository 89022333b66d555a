import { compare, groupBy } from '../model/collections.ts';
import type { LiveTask } from '../model/live-task.ts';
import { projectsOf } from '../services/board.ts';
import { positionIn } from './position.ts';
import { reportRows, rowsOf, rowsOfAllProjects } from './rows.ts';
import { derive, type State } from './state.ts';

export interface ProjectNode {
  /** `undefined` is all projects, and '' is none. */
  readonly name?: string;
  readonly label: string;
  readonly depth: number;
  readonly count: number;
  readonly fold?: 'open' | 'closed';
}

type Counts = Map<string, number>;

const tallies = new WeakMap<readonly LiveTask[], { readonly projects: Counts; readonly tags: Counts }>();

/** Counts a list once, however many views ask. */
function tally(tasks: readonly LiveTask[]): { readonly projects: Counts; readonly tags: Counts } {
  const known = tallies.get(tasks);
  if (known) return known;
  const [projects, tags] = [new Map<string, number>(), new Map<string, number>()];
  for (const { fields } of tasks) {
    projects.set(fields.project ?? '', (projects.get(fields.project ?? '') ?? 0) + 1);
    if (fields.tags) for (const tag of fields.tags) tags.set(tag, (tags.get(tag) ?? 0) + 1);
  }
  tallies.set(tasks, { projects, tags });
  return { projects, tags };
}

const MAX_DEPTH = 20;

export const parentProject = (name: string): string | undefined =>
  name.lastIndexOf('.') > 0 ? name.slice(0, name.lastIndexOf('.')) : undefined;

/** Counts tasks by project. A task also counts for its project's parents. */
function projectCounts(tasks: readonly LiveTask[], others: readonly string[] = []): Map<string, number> {
  const totals = new Map<string, number>();
  for (const [project, count] of [...tally(tasks).projects, ...others.map((name) => [name, 0] as const)]) {
    const deepest = project.split('.', MAX_DEPTH).join('.');
    for (let name: string | undefined = deepest; name !== undefined; name = parentProject(name))
      totals.set(name, (totals.get(name) ?? 0) + count);
  }
  return totals;
}

const alphabetical = (a: string, b: string): number => compare(a.toLowerCase(), b.toLowerCase()) || compare(a, b);

/** The tree holds the report's projects whatever the filter, so that it keeps its shape while the counts change. */
const childrenByProject = derive(
  (state) => [reportRows(state), projectsOf(state), state.filters.project],
  (tasks, projects, selected) => {
    const others = [...projects.map(({ name }) => name), ...(selected === undefined ? [] : [selected])];
    const names = [...projectCounts(tasks, others).keys()];
    names.sort((a, b) => Number(a === '') - Number(b === '') || alphabetical(a, b));
    return groupBy(names, parentProject);
  },
);

export const projectTree = derive(
  (state) => [childrenByProject(state), rowsOfAllProjects(state), state.panes.folded, state.filters.project],
  (children, tasks, folded, selected): ProjectNode[] => {
    const counts = projectCounts(tasks);
    const below = (parent: string | undefined, depth: number): ProjectNode[] =>
      (children.get(parent) ?? []).flatMap((name) => {
        const isClosed = folded.includes(name) && !selected?.startsWith(`${name}.`);
        const fold = children.has(name) ? (isClosed ? 'closed' : 'open') : undefined;
        const label = name.slice(parent === undefined ? 0 : parent.length + 1) || '(none)';
        const node: ProjectNode = { name, label, depth, count: counts.get(name) ?? 0, fold };
        return fold === 'open' ? [node, ...below(name, depth + 1)] : node;
      });
    return [{ label: 'All', depth: 0, count: tasks.length }, ...below(undefined, 0)];
  },
);

export function projectIndex(state: State): number {
  const index = projectTree(state).findIndex(({ name }) => name === state.filters.project);
  return Math.max(0, index);
}

const tagNames = derive(
  (state) => [reportRows(state), state.filters.tags],
  (tasks, chosen) => [...new Set([...tally(tasks).tags.keys(), ...chosen])].sort(alphabetical),
);

export const tagList = derive(
  (state) => [tagNames(state), rowsOf(state)],
  (names, tasks) => {
    const counts = tally(tasks).tags;
    return names.map((name) => ({ name, count: counts.get(name) ?? 0 }));
  },
);

export function selectedTag(state: State): string | undefined {
  const tags = tagList(state);
  return tags[positionIn(state.panes.tags, tags.length, 1).index]?.name;
}
