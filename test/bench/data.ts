import { rmSync } from 'node:fs';
import { DAY, dayAfter, isoDay } from '../../src/model/dates.ts';
import { dayAndMonth } from '../../src/model/wording.ts';
import { seeded } from '../support/tasks.ts';

const WORDS =
  'review order paint draft call mend plan clean send check book sort fence ledger garden invoice roof menu'.split(' ');
const TAGS = ['home', 'errand', 'phone', 'client', 'code', 'read', 'urgent', 'idea'];

/** Goes by way of Taskwarrior 2's files and `import-v2`, because `import` takes minutes for 30,000 tasks. */
export function writeDatabase(home, pending, completed) {
  const { int, pick, chance, uuid } = seeded(pending);
  const seconds = (days) => Math.floor((Date.now() + days * DAY) / 1000);
  const uuids = [];
  const line = (index, isDone) => {
    const needed = !isDone && index > 0 && chance(0.1) ? pick(uuids) : undefined;
    const tags = [...new Set([pick(TAGS), pick(TAGS)])].slice(0, int(0, 2));
    uuids.push(uuid());
    const fields = {
      description: `${pick(WORDS)} the ${pick(WORDS)} ${pick(WORDS)} item${index}`,
      uuid: uuids.at(-1),
      status: isDone ? 'completed' : 'pending',
      entry: seconds(-int(200, 700)),
      modified: seconds(-int(1, 199)),
      end: isDone && seconds(-int(1, 199)),
      project: `area${int(1, 8)}.part${int(1, 4)}`,
      priority: chance(0.3) && pick(['H', 'M', 'L']),
      due: chance(0.4) && seconds(int(-20, 90)),
      tags: tags.join(','),
      ...Object.fromEntries(tags.map((tag) => [`tag_${tag}`, 'x'])),
      ...(needed && { depends: needed, [`dep_${needed}`]: 'x' }),
    };
    return `[${Object.entries(fields)
      .flatMap(([name, value]) => (value ? `${name}:"${value}"` : []))
      .join(' ')}]\n`;
  };
  home.taskwarrior();
  home.write('.task/pending.data', Array.from({ length: pending }, (_, index) => line(index, false)).join(''));
  home.write('.task/completed.data', Array.from({ length: completed }, (_, index) => line(index, true)).join(''));
  home.task('rc.hooks=0', 'import-v2');
  for (const name of ['pending', 'completed']) rmSync(home.path(`.task/${name}.data`));
  // Numbers the tasks, which would otherwise fall to the first program measured.
  home.task('list', 'limit:1');
}

/** The places of the tasks that one waits for. */
const LINKS = {
  few: (index, { int, chance }) => (index > 0 && chance(0.1) ? [int(Math.max(0, index - 30), index - 1)] : []),
  /** Each waits for one of the two before it in its chain. */
  chains: (index, { int }) => (index % 8 === 0 ? [] : [index - int(1, Math.min(2, index % 8))]),
  /** Each waits for one or two of the thirty before it. */
  tangle: (index, { int }) =>
    Array.from({ length: index === 0 ? 0 : int(1, 2) }, () => int(Math.max(0, index - 30), index - 1)),
};

export function planText(tasks, links = 'few') {
  const random = seeded(tasks);
  const { int, pick, chance } = random;
  const lines = Array.from({ length: tasks }, (_, index) => {
    const references = LINKS[links](index, random)
      .map((other) => ` ^<#t${other}`)
      .join('');
    const due = chance(0.4) ? ` ^!${isoDay(dayAfter(Date.now(), int(-20, 90)))}` : '';
    return `^[ ] ${pick(WORDS)} the ${pick(WORDS)} item${index} ^#t${index} ^@${pick(TAGS)} ^~${int(1, 9)}h${due}${references}\n`;
  });
  return lines.join('');
}

/** An entry for every day. */
export function egtText(years) {
  const entries = Array.from({ length: years * 365 }, (_, index) => {
    const day = dayAfter(Date.now(), index - years * 365);
    const year = index === 0 || isoDay(day).endsWith('01-01') ? `${isoDay(day).slice(0, 4)}\n` : '';
    return `${year}${dayAndMonth(day)}: 09:00-11:30 2h 30m\n - ${WORDS[index % WORDS.length]}\n`;
  });
  return `Name: long\n\n${entries.join('')}\n${Array.from({ length: 100 }, (_, index) => ` - item${index}\n`).join('')}`;
}
