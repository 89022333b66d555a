import { expect, it } from 'vitest';
import { loadSources, matchingTasks, scopeOfSources } from '../../src/cli/loading.ts';
import { compactUtc, DAY, dayAfter, HOUR, isoDay, isoLocal } from '../../src/model/dates.ts';
import { VIRTUAL_TAGS } from '../../src/model/virtual-tags.ts';
import { parseTaskwarriorDate } from '../../src/query/date-expression.ts';
import { DATE_WORDS } from '../../src/query/named-dates.ts';
import { reportsOf } from '../../src/query/report.ts';
import { sortTasks } from '../../src/query/sort.ts';
import { shellQuote } from '../../src/query/task-commands.ts';
import { scratch } from '../support/home.ts';
import { seeded } from '../support/tasks.ts';
import { describeWith } from '../support/tools.ts';

// Generated tasks and filters, judged by the real `task`. docs/differences.md lists the forms in which ptui differs
// on purpose; those are not generated.

const TASKRC = `
uda.cost.type=numeric
uda.review.type=date
uda.span.type=duration
uda.size.type=string
uda.size.values=large,medium,small,
uda.owner.type=string
urgency.uda.size.large.coefficient=2.5
urgency.uda.owner.coefficient=0.7
urgency.user.project.Home.coefficient=1.3
urgency.user.tag.OVERDUE.coefficient=0.9
urgency.user.keyword.milk.coefficient=1.1
report.mine.columns=id,description
report.mine.sort=size-,owner+,cost-,review+,span+,tags+,entry-
`;
const WORDS = ['milk', 'Milk', 'paint', 'fence', 'ladder', 'phone', 'abc', 'a.c', 'Ada', 'door'];
const PROJECTS = ['Home', 'Home.Garden', 'Homework', 'work', 'work.web', 'Zoo'];
const TAGS = ['red', 'blue', 'blueish', 'next', 'Red'];
const DATES = ['due', 'scheduled', 'wait', 'entry', 'end', 'start', 'review', 'until'];

function generateTasks(random, now) {
  const tasks = [];
  // At odd minutes past the hour, so that the seconds between two runs decide nothing.
  const offset = (least, most) => now + random.int(least * 24, most * 24) * HOUR + random.int(10, 50) * 60_000;
  const date = (least, most) => compactUtc(random.chance(0.3) ? dayAfter(offset(least, most), 0) : offset(least, most));
  const maybe = (probability, value) => (random.chance(probability) ? value() : undefined);
  const some = (items, most) => [...new Set(Array.from({ length: random.int(1, most) }, () => random.pick(items)))];
  for (let index = 0; index < 120; index++) {
    const status = random.pick(['pending', 'pending', 'pending', 'pending', 'completed', 'deleted']);
    tasks.push({
      uuid: random.uuid(),
      status,
      description: some(WORDS, 3).join(' '),
      entry: compactUtc(offset(-500, -30)),
      modified: compactUtc(offset(-20, -1)),
      end: status === 'pending' ? undefined : date(-25, -1),
      start: status === 'pending' ? maybe(0.15, () => date(-9, -1)) : undefined,
      project: maybe(0.7, () => random.pick(PROJECTS)),
      priority: maybe(0.5, () => random.pick(['H', 'M', 'L'])),
      tags: maybe(0.6, () => some(TAGS, 3)),
      due: maybe(0.6, () => (random.chance(0.5) ? date(-3, 3) : date(-60, 120))),
      scheduled: maybe(0.25, () => date(-10, 10)),
      wait: maybe(0.15, () => date(-10, 10)),
      until: maybe(0.1, () => date(200, 300)),
      review: maybe(0.3, () => date(-10, 10)),
      cost: maybe(0.4, () => String(random.int(1, 12))),
      span: maybe(0.3, () => random.pick(['PT30M', 'PT2H', 'P1D', 'P3D'])),
      size: maybe(0.4, () => random.pick(['large', 'medium', 'small'])),
      owner: maybe(0.3, () => random.pick(['ann', 'anna', 'bob'])),
      stray: maybe(0.05, () => 'x'),
      depends: maybe(index > 0 ? 0.2 : 0, () => some(tasks, 2).map(({ uuid }) => uuid)),
      annotations: maybe(0.25, () =>
        some(WORDS, 3).map((word, nth) => ({ entry: compactUtc(now - DAY * (nth + 1)), description: `about ${word}` })),
      ),
    });
  }
  return [...tasks, { status: 'recurring', description: 'water ferns', recur: 'weekly', due: date(-10, -9) }];
}

function generateFilter(random, tasks, now) {
  const { pick, int } = random;
  const dateValue = () =>
    pick([
      () =>
        pick([
          'today',
          'tomorrow',
          'yesterday',
          'now',
          'eod',
          'sow',
          'eow',
          'som',
          'eom',
          'eoq',
          'soy',
          'sonw',
          'eopm',
          'friday',
          'mon',
          'jan',
          '15th',
        ]),
      () => isoDay(dayAfter(now, int(-5, 5))),
      () => `${pick(['now', 'today', 'eow'])}${pick(['+', '-'])}${int(1, 9)}${pick(['d', 'w', 'h', 'mo'])}`,
      () => `${int(1, 20)}${pick(['d', 'days', 'wks'])}`,
    ])();
  const textModifier = () =>
    pick([
      '',
      '',
      '.is',
      '.isnt',
      '.not',
      '.has',
      '.hasnt',
      '.startswith',
      '.endswith',
      '.word',
      '.noword',
      '.left',
      '.right',
      '.contains',
      '.equals',
    ]);
  const order = () => pick(['.before', '.after', '.by', '.under', '.over', '.above', '.below']);
  const term = () =>
    pick([
      () => `${pick(['+', '-'])}${pick(TAGS)}`,
      () => `${pick(['+', '-'])}${pick(VIRTUAL_TAGS)}`,
      () => `${pick(['+', '-'])}${pick(VIRTUAL_TAGS)}`,
      () => pick(WORDS),
      () => pick(['/mil|fen/', '/^phone/', '/[Aa]da$/', '/a.c/', '/paint fence/', '/l+k/']),
      () => `${pick(['project', 'pro', 'proj'])}${textModifier()}:${pick([...PROJECTS, 'Ho', 'web', 'Garden'])}`,
      () => `${pick(['description', 'desc'])}${textModifier()}:${pick(WORDS)}`,
      () => `owner${textModifier()}:${pick(['ann', 'bob', 'na'])}`,
      () => `project${order()}:${pick(['I', 'work', 'Home.Garden'])}`,
      () => `tags${pick(['.has', '.hasnt', '.word'])}:${pick(TAGS)}`,
      () => `status${pick(['', '.not', '.is'])}:${pick(['pending', 'completed', 'deleted', 'waiting', 'recurring'])}`,
      () => `priority${pick(['', '.not', '.is', '.above', '.below'])}:${pick(['H', 'M', 'L'])}`,
      () => `size${pick(['', '.above', '.below'])}:${pick(['large', 'medium', 'small'])}`,
      () =>
        `${pick([...DATES, 'project', 'priority', 'cost', 'span', 'owner', 'tags', 'depends', 'recur'])}${pick([':', '.none:', '.any:'])}`,
      () => `${pick(DATES)}${pick([order(), order(), '', '.not', '.is'])}:${dateValue()}`,
      () => `due${order()}:${dateValue()}`,
      () => `cost${pick([order(), '', '.is', '.not'])}:${int(1, 12)}`,
      () => `span${order()}:${pick(['1h', '2d', 'PT2H'])}`,
      () => `urgency${pick(['.over', '.under'])}:${int(0, 14)}.123`,
      () => `( due ${pick(['<', '>', '<=', '>='])} ${pick(['eom', 'today', 'sow'])} )`,
      () => `( project ${pick(['==', '!=', '=', '!==', '~', '!~'])} ${pick(PROJECTS)} )`,
      () => `( cost ${pick(['<', '>=', '=='])} ${int(1, 12)}.0 )`,
    ])();
  const expression = (depth) => {
    if (depth === 0 || random.chance(0.35)) return term();
    const [left, right] = [expression(depth - 1), expression(depth - 1)];
    return pick([
      `${left} ${right}`,
      `${left} and ${right}`,
      `( ${left} or ${right} )`,
      `( ${left} xor ${right} )`,
      `( ${left} and !( ${right} ) )`,
      `( ${left} or ${right} ${term()} )`,
    ]);
  };
  const ids = () =>
    pick([
      `${int(1, 60)}`,
      `${int(1, 30)}-${int(31, 70)}`,
      `${int(1, 60)},${int(1, 60)} ${int(1, 60)}`,
      pick(tasks).uuid,
    ]);
  return random.chance(0.08) ? `${ids()} ${pick(['', '-red', 'due.any:'])}`.trim() : expression(2);
}

/** `task` and ptui must agree on the day, so of two zones on one side of the world, take one far from midnight. */
function zoneAwayFromMidnight(zones) {
  const hourIn = (timeZone) => Number(new Date().toLocaleString('en-GB', { timeZone, hour: 'numeric' }));
  return zones.find((zone) => hourIn(zone) > 0 && hourIn(zone) < 23);
}

// PTUI_FILTERS=600 makes it a thorough search.
const FILTERS = Number(process.env.PTUI_FILTERS ?? 250);

describeWith(['task'], 'compared with task', () => {
  it.each([
    { zones: ['Europe/Berlin', 'Asia/Kolkata'], seed: 1, extra: '' },
    {
      zones: ['America/Los_Angeles', 'America/St_Johns'],
      seed: 2,
      extra: 'search.case.sensitive=no\ndue=3\nurgency.age.max=100',
    },
  ])('filters, rates, sorts and reads dates alike in $zones.0', async ({ zones, seed, extra }) => {
    const home = scratch();
    home.env.TZ = zoneAwayFromMidnight(zones);
    home.adopt();
    const random = seeded(seed);
    const generated = generateTasks(random, Date.now());
    home.taskwarrior(generated, TASKRC + extra);
    const wanted = { paths: [], taskwarrior: true };
    home.task('export');
    const loaded = await loadSources(wanted);
    const scope = scopeOfSources(loaded, wanted);
    const theirs = (...args) => JSON.parse(home.task('rc.gc=off', 'rc.limit=0', ...args));
    const uuids = (tasks) => tasks.map(({ uuid }) => uuid);

    const all = theirs('export');
    expect(all.length).toBeGreaterThan(122);
    expect(all.filter(({ uuid, urgency }) => Math.abs(scope.board.find(uuid).urgency - urgency) > 0.01)).toEqual([]);

    const filters = Array.from({ length: FILTERS }, () => generateFilter(random, generated.slice(0, -1), Date.now()));
    // From one shell, which starts a program much sooner than Node does.
    const exportOf = (filter) =>
      `task rc.verbose=nothing rc.gc=off rc.limit=0 ${filter
        .split(/ (?!fence\/)/)
        .map(shellQuote)
        .join(' ')} export </dev/null`;
    const exports = home.sh(`set -e\n${filters.map(exportOf).join('\necho ===\n')}`).split('===\n');
    const outcomes = filters.map((filter, index) => ({
      filter,
      ours: uuids(matchingTasks(filter, scope)).sort().join(),
      theirs: uuids(JSON.parse(exports[index])).sort().join(),
    }));
    expect(outcomes.filter((it) => it.ours !== it.theirs).map(({ filter }) => filter)).toEqual([]);
    expect(new Set(outcomes.map(({ ours }) => ours)).size).toBeGreaterThan(FILTERS / 2);

    const reports = reportsOf(scope.settings.taskrc);
    expect(reports.length).toBeGreaterThan(16);
    for (const report of reports) {
      // Urgency goes by the clock, and the filters above have taken a while.
      const fresh = scopeOfSources(loaded, wanted);
      const ours = sortTasks(matchingTasks(report.filter, fresh), report.sort, fresh);
      const expected = theirs(
        `rc.report.${report.name}.filter=${report.filter.replace('limit:page', '')}`,
        'export',
        report.name,
      );
      // `task` keeps urgency to six digits, so tasks that differ by less may stand either way round.
      const isNearTie = (task, index) =>
        report.sort.some(({ attribute }) => attribute === 'urgency') &&
        Math.abs(task.urgency - expected[index].urgency) < 1e-4;
      // Without a filter, version 3 leaves tasks that tie in no particular order.
      const isTie = (task, index) => report.filter === '' && compactUtc(task.fields.entry) === expected[index].entry;
      expect(
        ours.map((task, index) => (isNearTie(task, index) || isTie(task, index) ? expected[index].uuid : task.uuid)),
        report.name,
      ).toEqual(uuids(expected));
    }

    const expressions = [
      ...DATE_WORDS.filter((word) => word !== 'now'),
      'sopq',
      'eopww',
      '1st',
      '28th',
      'eom-2d',
      '2031-03-10',
      '2031-W10-3',
      '2031-100',
      '20310310T101500Z',
      '2031-07-01T10:00:00+05:30',
    ];
    const local = (text) =>
      isoLocal(parseTaskwarriorDate(text, Date.now(), 'Y-M-D'))
        .replace(/^[^T]+$/, '$&T00:00')
        .replace(/T\d\d:\d\d$/, '$&:00');
    expect(expressions.map((text) => `${text} ${local(text)}`)).toEqual(
      expressions.map((text) => `${text} ${home.task('calc', text).trim()}`),
    );
  });
});
