import { compare, groupBy, lazy, maximum, unique } from '../model/collections.ts';
import type { Interval } from '../model/interval.ts';
import { isOpen, type LiveTask } from '../model/live-task.ts';
import type { TaskTest } from '../model/virtual-tags.ts';
import { hasOnlyTagsOf, isEntryOf, isIntervalOf, oneLine, unguarded } from './tags.ts';
import type { Piece } from './totals.ts';

// Which tasks a piece of time was spent on, and how a filter for tasks applies to it.

const endOf = (task: LiveTask): number => (isOpen(task) ? Number.POSITIVE_INFINITY : (task.fields.end ?? 0));

/** The tasks that suit the tags best, in the order in which they were finished. */
function bestFor(interval: Interval, named: readonly LiveTask[], projects: ReadonlySet<string>): LiveTask[] {
  const tags = interval.tags.map(unguarded);
  const fit = ({ fields }: LiveTask): number =>
    4 * Number(hasOnlyTagsOf(interval, fields)) +
    2 * Number(tags.includes(fields.project ?? '')) +
    Number(!projects.has(fields.description));
  const possible = named.filter(({ fields }) => isIntervalOf(interval, fields, projects));
  const best = maximum(possible.map(fit));
  return possible.filter((task) => fit(task) === best).sort((a, b) => compare(endOf(a), endOf(b)));
}

/** Gives each piece its tasks: at most one for Timewarrior's, and those that a log entry lists. */
export function withTasks(pieces: readonly Piece[], all: readonly LiveTask[], projects: ReadonlySet<string>): Piece[] {
  const tasks = lazy(() => all.filter(({ status }) => status !== 'recurring'));
  const byDescription = lazy(() => groupBy(tasks(), ({ fields }) => oneLine(fields.description)));
  const byProject = lazy(() => groupBy(tasks(), ({ fields }) => fields.project));
  const byTags = new Map<string, readonly LiveTask[]>();

  const trackedFor = (interval: Interval): LiveTask[] => {
    const key = interval.tags.join('\n');
    const named = (): LiveTask[] =>
      unique([...interval.tags, ...interval.tags.map(unguarded)]).flatMap((tag) => byDescription().get(tag) ?? []);
    const namesakes = byTags.get(key) ?? bestFor(interval, named(), projects);
    byTags.set(key, namesakes);
    // Of the instances of a recurring task, it is the next to have been finished.
    const task = namesakes.find((it) => endOf(it) > interval.start) ?? namesakes.at(-1);
    return task ? [task] : [];
  };
  const loggedFor = (interval: Interval): LiveTask[] =>
    (byProject().get(interval.project) ?? []).filter(({ fields }) => isEntryOf(interval, fields));

  return pieces.map((piece) => ({
    ...piece,
    tasks: (piece.interval.project === undefined ? trackedFor : loggedFor)(piece.interval),
  }));
}

/** A piece passes as any of its tasks would, with its own project, tags and words added to the task's. */
export function passes({ interval, project, start, tasks = [] }: Piece, test: TaskTest): boolean {
  const tags = unique([...interval.tags, ...interval.tags.map(unguarded)]);
  const named = project === undefined || tags.includes(project) ? interval.tags : [project, ...interval.tags];
  const words = [...named, interval.annotation ?? ''].join(' ').trim();
  if (tasks.length > 0)
    return tasks.some((task) => {
      const { fields } = task;
      const own = {
        project: project ?? fields.project,
        tags: unique([...(fields.tags ?? []), ...tags]),
        annotations: [...(fields.annotations ?? []), { entry: start, description: words }],
      };
      return test({ ...task, fields: { ...fields, ...own } });
    });
  // Without a task it has no status, so it passes only a filter that asks for none.
  return (['pending', 'completed'] as const).every((status) => {
    const fields = { description: words, status, project, tags };
    return test({ uuid: '', source: '', fields, status, blocked: false, blocking: false, urgency: 0 });
  });
}
