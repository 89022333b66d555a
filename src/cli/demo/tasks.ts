import { randomUUID } from 'node:crypto';
import { atTime, compactUtc, dayAfter, isoDay, startOfDay } from '../../model/dates.ts';
import type { Instant } from '../../model/task.ts';
import type { JsonObject } from '../../query/task-json.ts';
import { startedAt } from './time.ts';

/** On a Monday the week starts a day earlier, so that the time view has a whole day to show. */
export const demoTaskrc = (now: Instant): string =>
  [
    'news.version=99.0.0',
    `weekstart=${new Date(now).getDay() === 1 ? 'sunday' : 'monday'}`,
    'uda.effort.type=duration',
    'uda.effort.label=Effort',
    'context.work.read=project:bakery',
    'context.work.write=project:bakery',
    'context.home.read=project.not:bakery',
  ].join('\n');

/** An open task that Taskwarrior and a plan can both hold. Its dates and its age are in days from today. */
interface Sample {
  readonly description: string;
  readonly project: string;
  readonly age: number;
  readonly id?: string;
  readonly after?: readonly string[];
  readonly tags?: readonly string[];
  readonly priority?: 'H' | 'M' | 'L';
  readonly effort?: string;
  readonly due?: number;
  readonly scheduled?: number;
  readonly wait?: number;
  readonly note?: string;
  readonly isStarted?: boolean;
  /** In Taskwarrior it is due at a time of day, an hour or two from now. */
  readonly isDueSoon?: boolean;
}

const sample = (description: string, project: string, age: number, more: Partial<Sample>): Sample => ({
  description,
  project,
  age,
  ...more,
});

// docs/tutorial.md and test/picture/ name some of these.
const OPEN: readonly Sample[] = [
  sample('Draft the offer', 'bakery.web', 6, {
    id: 'offer',
    tags: ['client'],
    priority: 'H',
    effort: '2h',
    due: 0,
    note: 'They liked https://example.org/menu',
    isStarted: true,
  }),
  sample('Photograph cakes', 'bakery.web', 13, { id: 'photos', tags: ['client'], effort: '3h', due: 4 }),
  sample('Build the menu', 'bakery.web', 11, {
    id: 'menu',
    after: ['offer', 'photos'],
    tags: ['code'],
    effort: '2d',
    due: 12,
  }),
  sample('Build the shop', 'bakery.web', 9, {
    id: 'shop',
    after: ['offer'],
    tags: ['code'],
    priority: 'M',
    effort: '3d',
  }),
  sample('Launch the site', 'bakery.web', 16, { after: ['menu', 'shop'], effort: '4h', due: 18 }),
  sample('Order flour', 'bakery', 3, { tags: ['phone'], effort: '30m', due: 0, isDueSoon: true }),
  sample('Print the flyers', 'bakery', 5, { tags: ['errand'], effort: '1h', due: 8 }),
  sample('File the tax return', 'bakery.books', 20, { priority: 'M', effort: '2h', due: -3 }),
  sample('Check the invoices', 'bakery.books', 2, { effort: '1h', scheduled: 0, due: 6 }),
  sample('Call the plumber', 'home', 4, { tags: ['phone'], priority: 'L', effort: '30m', scheduled: -1 }),
  sample('Renew the passport', 'home', 30, { tags: ['errand'], effort: '1h', due: 25 }),
  sample('Order seed potatoes', 'home', 2, { wait: 20 }),
];

const DONE = [
  ['Send the invoice', 'bakery.books'],
  ['Renew the domain', 'bakery.web'],
  ['Book the van', 'bakery'],
  ['Clean the gutters', 'home'],
  ['Proofread the prices', 'bakery.web'],
  ['Return the drill', 'home'],
  ['Back up the till', 'bakery'],
] as const;

/** How many days ago each finished task was done. */
const DONE_AGO = [0, 1, 1, 2, 3, 3, 3, 5, 6, 6, 8, 9, 9, 10, 12, 13, 13, 13, 15, 17, 17, 20, 22, 23, 23, 26, 30, 34];

/** The demo's Taskwarrior tasks, dated around `now`. */
export function demoTasks(now: Instant): JsonObject[] {
  const day = (offset: number): string => compactUtc(dayAfter(now, offset));
  const uuids = new Map(OPEN.map(({ id, description }) => [id ?? description, randomUUID()]));
  const soon = Math.min(atTime(now, new Date(now).getHours() + 2, 0), atTime(now, 23, 59));
  const open = OPEN.map(({ description, project, effort, due, scheduled, wait, ...task }) => ({
    uuid: uuids.get(task.id ?? description),
    status: 'pending',
    description,
    project,
    entry: day(-task.age),
    ...(due !== undefined && { due: task.isDueSoon ? compactUtc(soon) : day(due) }),
    ...(scheduled !== undefined && { scheduled: day(scheduled) }),
    ...(wait !== undefined && { wait: day(wait) }),
    ...(effort && { effort: `P${effort.endsWith('d') ? '' : 'T'}${effort.toUpperCase()}` }),
    ...(task.after && { depends: task.after.map((other) => uuids.get(other)) }),
    ...(task.tags && { tags: [...task.tags] }),
    ...(task.priority && { priority: task.priority }),
    ...(task.note && { annotations: [{ entry: day(-2), description: task.note }] }),
    ...(task.isStarted && { start: compactUtc(startedAt(now)) }),
  }));
  // Three instances are missed. They are not due at midnight, where a change of the clocks would move them by a day.
  const recurring = {
    uuid: randomUUID(),
    status: 'recurring',
    description: 'Water the ferns',
    project: 'home',
    entry: day(-17),
    effort: 'PT10M',
    recur: 'weekly',
    due: compactUtc(atTime(dayAfter(now, -16), 9, 0)),
  };
  const finished = DONE_AGO.map((ago, index) => {
    const [description, project] = DONE[index % DONE.length] ?? DONE[0];
    const end = ago === 0 ? Math.max(startOfDay(now), startedAt(now)) : atTime(dayAfter(now, -ago), 16, 0);
    const entry = day(-(index % 5 === 0 ? ago + 3 : 45 + (index % 9)));
    return { uuid: randomUUID(), status: 'completed', description, project, entry, end: compactUtc(end) };
  });
  return [...open, recurring, ...finished];
}

/** The same tasks as plans, by path, for where there is no Taskwarrior. A plan cannot hold one that recurs. */
export function demoTasksAsPlans(now: Instant): Record<string, string> {
  const date = (sign: string, offset: number | undefined): string | false =>
    offset !== undefined && `^${sign}${isoDay(dayAfter(now, offset))}`;
  const lineOf = (task: Sample): string =>
    [
      `^[${task.isStarted ? '>' : ' '}] ${task.description}`,
      task.id && `^#${task.id}`,
      ...(task.after ?? []).map((other) => `^<#${other}`),
      task.project.includes('.') && `^@project:${task.project}`,
      ...(task.tags ?? []).map((tag) => `^@${tag}`),
      task.priority && `^@priority:${task.priority}`,
      task.effort && `^~${task.effort}`,
      date('!', task.due),
      date('+', task.scheduled),
      date('*', task.wait),
    ]
      .filter(Boolean)
      .join(' ') + (task.note ? `\n     ${task.note}` : '');
  const planOf = (name: string): string =>
    [
      ...DONE.filter(([, project]) => project.startsWith(name)).map(([description]) => `^[x] ${description}`),
      ...OPEN.filter(({ project }) => project.startsWith(name)).map(lineOf),
      '',
    ].join('\n');
  return { 'bakery.project.txt': planOf('bakery'), 'home.project.txt': planOf('home') };
}
