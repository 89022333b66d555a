import { boardOf } from '../../src/model/board.ts';
import { dayAfter } from '../../src/model/dates.ts';
import { settingsOf } from '../../src/query/settings.ts';
import { repeated, timed } from './report.ts';

const PEOPLE = ['Ada', 'Bo', 'Cy', 'Di', 'Ed'];

/** Five people, some tasks for two of them, and each task waiting for one or two of the thirty before it. */
function taskAt(index) {
  const earlier = [index - 1 - ((index * 7) % 30), index - 1 - ((index * 11) % 29)].filter((it) => it >= 0);
  const fields = {
    description: `item${index}`,
    status: 'pending',
    effort: `${1 + (index % 12)}h`,
    assignees: [PEOPLE[index % 5], ...(index % 9 === 0 ? [PEOPLE[(index + 2) % 5]] : [])],
    depends: [...new Set(earlier.slice(index % 2))].map(String),
    due: index % 3 === 0 ? dayAfter(Date.now(), (index * 13) % 400) : undefined,
  };
  return { uuid: String(index), source: 'plan', isInPlan: true, fields };
}

export async function planning() {
  const tasks = Array.from({ length: 2000 }, (_, index) => taskAt(index));
  const times = await repeated(9, () => {
    const board = boardOf(tasks, settingsOf(), Date.now());
    const start = performance.now();
    for (const task of board.tasks) board.planned(task);
    return performance.now() - start;
  });
  timed('Planning 2,000 tasks, the first time', times.slice(0, 1), 100);
  timed('Planning 2,000 tasks again', times.slice(1), 100);
}
