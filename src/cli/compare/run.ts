import { version } from '../../../package.json';
import { groupBy } from '../../model/collections.ts';
import { count } from '../../model/wording.ts';
import { TaskClient } from '../../sources/taskwarrior/client.ts';
import { loadConfig } from '../../system/config.ts';
import { print } from '../output.ts';
import { type Comparison, compareWithTask } from './comparing.ts';

// `ptui doctor --compare`. It names tasks by uuid and prints no filter, so that its output can go into a bug report.

const MOST_UUIDS = 5;

function linesOf({ subject, tasks, differences, skipped }: Comparison): string[] {
  if (skipped) return [`  skipped ${subject}: ${skipped}`];
  const details = [...groupBy(differences, ({ what }) => what)].map(([what, all]) => {
    const uuids = all.flatMap(({ uuid }) => uuid?.slice(0, 8) ?? []);
    const more = uuids.length > MOST_UUIDS ? ` and ${uuids.length - MOST_UUIDS} more` : '';
    return `            ${uuids.length > 0 ? `${uuids.slice(0, MOST_UUIDS).join(' ')}${more}: ` : ''}${what}`;
  });
  return [`  ${differences.length > 0 ? 'DIFFERS' : 'same   '} ${subject}, ${count(tasks, 'task')}`, ...details];
}

export async function run(): Promise<number> {
  const { config } = await loadConfig();
  const comparisons = await compareWithTask(config);
  const differing = comparisons.filter(({ differences }) => differences.length > 0).length;
  print([
    `ptui ${version} against task ${await new TaskClient(5000).version()}, on a copy of the database`,
    ...comparisons.flatMap(linesOf),
    differing > 0
      ? `They differ in ${differing} of ${comparisons.length}. This output holds no task's text, so it can go into a bug report.`
      : 'They agree.',
  ]);
  return Number(differing > 0);
}
