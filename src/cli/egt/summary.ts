import { compare, groupBy, sum } from '../../model/collections.ts';
import { HOUR, isoDay, MINUTE, pad } from '../../model/dates.ts';
import { lengthOf } from '../../model/interval.ts';
import type { Instant } from '../../model/task.ts';
import { hoursAndMinutes } from '../../model/wording.ts';
import { type Invocation, UsageError } from '../arguments.ts';
import { print, warn } from '../output.ts';
import { table } from '../table.ts';
import { type CountedEntry, egtAge, entriesOf } from './entries.ts';
import { type EgtProject, loadEgtConfig } from './projects.ts';
import { taskwarriorTasks, withProjects } from './selecting.ts';

interface Activity {
  readonly project: EgtProject;
  readonly entries: readonly CountedEntry[];
  readonly tasks: number;
  readonly now: Instant;
}

interface Column {
  readonly title: string;
  readonly isRight?: boolean;
  cell(activity: Activity): string;
}

const figure = (title: string, cell: Column['cell']): Column => ({ title, isRight: true, cell });

const OWN_COLUMNS: readonly Column[] = [
  { title: 'Project', cell: ({ project }) => project.name },
  { title: 'Tags', cell: ({ project }) => project.page.tags.join(' ') },
  figure('Entries', ({ project }) => `${project.page.intervals.length}`),
  figure('Hours', ({ project, now }) => hoursAndMinutes(sum(project.page.intervals.map((it) => lengthOf(it, now))))),
  figure('Whole days', ({ project }) => `${project.page.intervals.filter(({ wholeDay }) => wholeDay).length}`),
  {
    title: 'Last activity',
    cell({ project }) {
      const last = project.page.intervals.at(-1);
      return last ? isoDay(last.start) : '-';
    },
  },
];

function hoursCell({ entries }: Activity): string {
  const total = sum(entries.map(({ length }) => length));
  return entries.length === 0 ? '--' : `${Math.floor(total / HOUR)}h ${pad((total % HOUR) / MINUTE)}m`;
}

function lastCell({ entries, now }: Activity): string {
  const last = entries.at(-1);
  return last ? `${egtAge(Math.max(0, now - last.end))} ago` : '--';
}

/** What `summary-columns` can name. */
const EGT_COLUMNS = new Map<string, Column>([
  ['name', { title: 'Name', cell: ({ project }) => project.name }],
  ['tags', { title: 'Tags', cell: ({ project }) => project.page.tags.toSorted(compare).join(' ') }],
  ['logs', figure('Logs', ({ entries }) => `${entries.length}`)],
  ['tasks', figure('Tasks', ({ tasks }) => `${tasks}`)],
  ['hours', figure('Hrs', hoursCell)],
  ['last', figure('Last entry', lastCell)],
]);

function columnsNamed(names: readonly string[]): readonly Column[] {
  for (const name of names.filter((it) => it !== '' && !EGT_COLUMNS.has(it)))
    warn(`summary-columns: “${name}” is not one of ${[...EGT_COLUMNS.keys()].join(', ')}`);
  const columns = names.flatMap((name) => EGT_COLUMNS.get(name) ?? []);
  return columns.length > 0 ? columns : OWN_COLUMNS;
}

export async function summary(invocation: Invocation): Promise<number> {
  const now = Date.now();
  const [order, another] = ['name', 'tasks', 'update'].filter(invocation.flag);
  if (another) throw new UsageError(`give --${order} or --${another}, not both`);
  const { summaryColumns = [] } = await loadEgtConfig();
  const columns = columnsNamed(summaryColumns);
  const rank = ({ tasks, entries }: Activity): number =>
    order === 'tasks' ? tasks : order === 'update' ? (entries.at(-1)?.end ?? 0) : 0;
  const show = async (projects: readonly EgtProject[]): Promise<void> => {
    const tasks = order === 'tasks' || summaryColumns.includes('tasks') ? await taskwarriorTasks() : [];
    const open = groupBy(
      tasks.filter(({ fields }) => /^(pending|waiting)$/.test(fields.status)),
      ({ fields }) => fields.project,
    );
    const needsEntries = order === 'update' || columns !== OWN_COLUMNS;
    const logs = groupBy(needsEntries ? await entriesOf(projects, now) : [], ({ project }) => project);
    const rows = projects
      .map((project) => ({
        project,
        entries: logs.get(project) ?? [],
        tasks: open.get(project.name)?.length ?? 0,
        now,
      }))
      .sort((a, b) => rank(a) - rank(b))
      .map((activity) => columns.map(({ cell }) => cell(activity)));
    const right = columns.flatMap(({ isRight }, index) => (isRight ? index : []));
    print(table([columns.map(({ title }) => title), ...rows], right));
  };
  return withProjects(invocation, show, { mayBeNone: true });
}
