import { compare, groupBy, sum, unique } from '../../model/collections.ts';
import { dayAfter, HOUR, isoDay } from '../../model/dates.ts';
import { egtDuration } from '../../sources/egt/log-writer.ts';
import type { Invocation } from '../arguments.ts';
import { print } from '../output.ts';
import { table } from '../table.ts';
import { type CountedEntry, entriesOf, mergedLog } from './entries.ts';
import { printText } from './printing.ts';
import { withProjects } from './selecting.ts';

const [DAYS, WORKING_DAYS] = [7, 5];

const lengthOfAll = (entries: readonly CountedEntry[]): number => sum(entries.map(({ length }) => length));

/** A half goes to the even number, as it does in egt. */
const rounded = (number: number): number => (number % 1 === 0.5 ? 2 * Math.round(number / 2) : Math.round(number));

function weekRow(label: string, entries: readonly CountedEntry[]): string[] {
  const hours = lengthOfAll(entries) / HOUR;
  return [label, ...[entries.length, hours, hours / DAYS, hours / WORKING_DAYS].map((it) => `${rounded(it)}`)];
}

const weekTable = (title: string, rows: readonly string[][]): string[] =>
  table([[title, 'Entries', 'Hours', 'h/day', 'h/wday'], ...rows], [1, 2, 3, 4]);

/** egt's week has today and the seven days before it, and counts in full each entry that touches one of them. */
export function weekReport(invocation: Invocation): Promise<number> {
  const now = Date.now();
  const first = dayAfter(now, -DAYS);
  return withProjects(invocation, async (projects) => {
    const entries = (await entriesOf(projects, now)).filter(({ start, end }) => end >= first && start < dayAfter(now));
    const tagged = (tag: string): CountedEntry[] => entries.filter(({ project }) => project.page.tags.includes(tag));
    const tags = unique(projects.flatMap(({ page }) => page.tags)).sort(compare);
    const byTag = [weekRow('(any)', entries), ...tags.map((tag) => weekRow(tag, tagged(tag)))];
    const byProject = [...groupBy(entries, ({ project }) => project)].map(([{ name }, own]) => weekRow(name, own));
    print([`Activity from ${isoDay(first)} to ${isoDay(now)}`, '']);
    print([...weekTable('Tag', byTag), '', ...weekTable('Project', byProject), '']);
    printText(mergedLog(entries, true));
  });
}

/** Despite its name, egt's report covers the whole log. An entry counts for the day on which it starts. */
export function monthReport(invocation: Invocation): Promise<number> {
  return withProjects(invocation, async (projects) => {
    const days = [...groupBy(await entriesOf(projects, Date.now()), ({ start }) => isoDay(start))];
    const rows = days.sort(([a], [b]) => compare(a, b)).map(([day, own]) => [day, egtDuration(lengthOfAll(own))]);
    print(table([['Day', 'Hours'], ...rows], [1]));
  });
}
