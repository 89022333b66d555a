import { randomUUID } from 'node:crypto';
import { groupBy } from '../../model/collections.ts';
import { atTime, compactUtc, dayAfter, MINUTE } from '../../model/dates.ts';
import type { Instant } from '../../model/task.ts';
import type { JsonObject } from '../../query/task-json.ts';
import { splitCommandLine } from '../../system/shell-words.ts';

export const DEMO_TASKRC = [
  'news.version=99.0.0',
  'weekstart=monday',
  'context.work.read=project:bakery',
  'context.work.write=project:bakery',
  'context.home.read=project.not:bakery',
].join('\n');

const STARTED_AGO = 42 * MINUTE;

const DONE = [
  'Send the invoice',
  'Renew the domain',
  'Book the van',
  'Proofread the menu',
  'Clean the gutters',
  'Return the drill',
  'Back up the till',
];

/** The demo's Taskwarrior tasks, dated around `now`. */
export function demoTasks(now: Instant): JsonObject[] {
  const day = (offset: number): string => compactUtc(dayAfter(now, offset));
  const task = (description: string, project: string, age: number, more: JsonObject = {}) => {
    return { uuid: randomUUID(), status: 'pending', description, project, entry: day(-age), ...more };
  };
  const offer = task('Draft the offer', 'bakery.web', 6, {
    tags: ['client'],
    priority: 'H',
    due: day(0),
    start: compactUtc(now - STARTED_AGO),
    annotations: [{ entry: day(-2), description: 'They liked https://example.org/menu' }],
  });
  const photos = task('Photograph the cakes', 'bakery.web', 9, { tags: ['client'], scheduled: day(2) });
  const menu = task('Build the menu page', 'bakery.web', 9, {
    tags: ['code'],
    depends: [offer.uuid, photos.uuid],
    due: day(9),
  });
  const form = task('Build the order form', 'bakery.web', 9, { tags: ['code'], depends: [offer.uuid], priority: 'M' });
  const finished = Array.from({ length: 21 }, (_, index) => {
    const more = { status: 'completed', end: day(-1 - Math.floor(index * 1.4)) };
    const project = ['bakery', 'home', 'bakery.web'][index % 3] ?? '';
    return task(DONE[index % DONE.length] ?? '', project, 4 + index * 2 + (index % 5), more);
  });
  return [
    offer,
    photos,
    menu,
    form,
    task('Launch the site', 'bakery.web', 9, { depends: [menu.uuid, form.uuid], due: day(16) }),
    task('Order flour', 'bakery', 3, { tags: ['errand'], due: day(2) }),
    task('File the quarterly return', 'bakery.books', 20, { priority: 'M', due: day(-2) }),
    task('Call the plumber', 'home', 4, { tags: ['phone'], priority: 'L' }),
    task('Water the ferns', 'home', 1, { status: 'recurring', recur: 'weekly', due: day(1) }),
    task('Renew the passport', 'home', 30, { tags: ['errand'], due: day(40) }),
    task('Order seed potatoes', 'home', 2, { wait: day(20) }),
    ...finished,
  ];
}

const WORK = [
  '"Draft the offer" bakery.web client',
  '"Order flour" bakery errand',
  '"Proofread the menu" bakery.web',
  '"Clean the gutters" home',
];

/** The files of a Timewarrior database with three weeks of mornings and afternoons, and the offer under way. */
export function demoTimewarrior(now: Instant): Record<string, string> {
  const past = Array.from({ length: 40 }, (_, index) => {
    const start = atTime(dayAfter(now, (index >> 1) - 21), index % 2 === 0 ? 8 : 13, (index * 25) % 60);
    const end = start + (60 + ((index * 35) % 120)) * MINUTE;
    return { start, line: `- ${compactUtc(end)} # ${WORK[index % 3 === 0 ? 0 : index % WORK.length]}` };
  });
  const intervals = [...past, { start: now - STARTED_AGO, line: `# ${WORK[0]}` }];
  // Timewarrior refuses to retag an interval whose tags it has not counted.
  const uses = intervals.flatMap(({ line }) => splitCommandLine(line.replace(/.*# /, '')));
  const tags = Object.fromEntries([...groupBy(uses, (tag) => tag)].map(([tag, all]) => [tag, { count: all.length }]));
  const months = groupBy(intervals, ({ start }) => new Date(start).toISOString().slice(0, 7));
  const data = [...months].map(([month, own]) => [
    `.timewarrior/data/${month}.data`,
    own.map(({ start, line }) => `inc ${compactUtc(start)} ${line}\n`).join(''),
  ]);
  return Object.fromEntries([
    ...data,
    ['.timewarrior/data/tags.data', JSON.stringify(tags)],
    ['.timewarrior/timewarrior.cfg', ''],
  ]);
}
