import { compactUtc, DAY, dayAfter, HOUR } from '../../src/model/dates.ts';
import { seeded } from '../support/tasks.ts';
import { IS_TASK_3 } from '../support/versions.ts';

// A whole set-up from a seed: a taskrc, a time zone, tasks, and things to add. What docs/differences.md lists as
// different on purpose is not generated.

const OWN_NAMES =
  'milestone hold assignee assignees startdate state effort finish late critical line source file plannedFinish'.split(
    ' ',
  );
const OTHER_NAMES = ['cost', 'review', 'size', 'owner', 'ticket', 'slack', 'my_field', 'Area'];
const TYPES = ['string', 'string', 'numeric', 'date', 'duration', ...(IS_TASK_3 ? ['uuid'] : [])];
const WORDS = ['milk', 'Milk', 'paint', 'fence', 'ladder', 'phone', 'door'];
const PROJECTS = ['Home', 'Home.Garden', 'Homework', 'work', 'work.web', 'Back Garden', 'a-b', 'v1.2'];
const TAGS = ['red', 'blue', 'next', 'Red', '@home', 'a_b'];
const TEXTS = ['large', 'small', 'v1.2', 'two words', 'a-b', 'X'];
const NUMBERS = ['0', '1', '2.5', '-3', '10', '100'];
const DURATIONS = ['PT30M', 'PT2H', 'P1D', 'P3DT4H', 'P40D'];
const CONTEXT_NAMES = ['work', 'my ctx', '@home', '2024', 'a-b', 'Büro'];
const REPORT_NAMES = ['mine', 'in_tray', 'week2'];
const DATE_FORMATS = [
  'Y-M-D',
  'D.M.Y',
  'm/d/Y',
  'Y-M-D H:N',
  'YMD',
  'a D b Y',
  'A d B',
  'y-M-D h:n:s',
  'V',
  'v J j w',
  'H:N',
];
const ZONES = ['UTC', 'Europe/Berlin', 'America/St_Johns', 'Asia/Kolkata', 'Australia/Sydney', 'America/Los_Angeles'];
const POSIX_ZONES = ['CET-1CEST,M3.5.0,M10.5.0/3', 'EST5EDT,M3.2.0,M11.1.0', 'JST-9', 'UTC+3', ':Europe/Lisbon'];
const DATE_STYLES = ['', 'formatted', 'julian', 'epoch', 'iso', 'age', 'relative', 'remaining', 'countdown'];
const STYLES = {
  id: [''],
  uuid: ['', 'short'],
  status: ['', 'short'],
  description: ['', 'desc', 'oneline', 'count', 'truncated', 'truncated_count'],
  project: ['', 'full', 'parent', 'indented'],
  tags: ['', 'list', 'indicator', 'count'],
  depends: ['', 'count', 'indicator'],
  recur: ['', 'indicator'],
  priority: ['', 'indicator'],
  urgency: ['', 'real', 'integer'],
  start: [...DATE_STYLES, 'active'],
  ...Object.fromEntries(['due', 'scheduled', 'wait', 'until', 'entry', 'end'].map((name) => [name, DATE_STYLES])),
};
const VIRTUAL =
  'READY BLOCKED UNBLOCKED BLOCKING OVERDUE DUE TODAY WEEK MONTH ACTIVE SCHEDULED TAGGED ANNOTATED PROJECT PRIORITY UDA WAITING CHILD'.split(
    ' ',
  );
const COEFFICIENTS = 'due blocking blocked scheduled active waiting project age tags annotations'.split(' ');

const quoted = (value) => (value.includes(' ') ? `'${value}'` : value);

function toolsFor(seed) {
  // Neighbouring seeds start alike, so the first numbers are passed over.
  const random = seeded(Math.imul(seed, 2654435761) >>> 0);
  for (let index = 0; index < 5; index++) random.int(0, 1);
  return {
    ...random,
    maybe: (probability, value) => (random.chance(probability) ? value() : undefined),
    some: (items, least, most) => [
      ...new Set(Array.from({ length: random.int(least, most) }, () => random.pick(items))),
    ],
    oneOf: (...makers) => random.pick(makers)(),
  };
}

function udasFor({ some, pick, maybe }) {
  return [...some(OWN_NAMES, 0, 2), ...some(OTHER_NAMES, 1, 3)].map((name) => {
    const type = pick(TYPES);
    return {
      name,
      type,
      values: maybe(type === 'string' ? 0.4 : 0, () => [...some(TEXTS, 2, 4), ...some([''], 0, 1)]),
    };
  });
}

function tasksFor(tools, udas, now) {
  const { int, chance, pick, maybe, some, uuid } = tools;
  // At odd minutes past the hour, so that the seconds between two runs decide nothing.
  const offset = (least, most) => now + int(least * 24, most * 24) * HOUR + int(10, 50) * 60_000;
  const date = (least, most) => compactUtc(chance(0.3) ? dayAfter(offset(least, most), 0) : offset(least, most));
  const valueFor = ({ type, values }) =>
    ({ numeric: () => pick(NUMBERS), date: () => date(-20, 20), duration: () => pick(DURATIONS), uuid })[type]?.() ??
    (pick(values ?? TEXTS) || undefined);
  const tasks = [];
  for (let index = 0; index < 14; index++) {
    const status = pick(['pending', 'pending', 'pending', 'pending', 'pending', 'completed', 'deleted']);
    tasks.push({
      uuid: uuid(),
      status,
      description: some(WORDS, 1, 3).join(' '),
      entry: compactUtc(offset(-500, -30)),
      modified: compactUtc(offset(-20, -1)),
      end: status === 'pending' ? undefined : date(-25, -1),
      start: maybe(status === 'pending' ? 0.15 : 0, () => date(-9, -1)),
      project: maybe(0.7, () => pick(PROJECTS)),
      priority: maybe(0.5, () => pick(['H', 'M', 'L'])),
      tags: maybe(0.6, () => some(TAGS, 1, 3)),
      due: maybe(0.6, () => (chance(0.5) ? date(-3, 3) : date(-60, 400))),
      scheduled: maybe(0.25, () => date(-10, 10)),
      wait: maybe(0.15, () => date(-10, 10)),
      until: maybe(0.1, () => date(500, 600)),
      depends: maybe(index > 0 ? 0.25 : 0, () => some(tasks, 1, 2).map((it) => it.uuid)),
      annotations: maybe(0.2, () => [{ entry: compactUtc(now - DAY), description: `about ${pick(WORDS)}` }]),
      ...Object.fromEntries(udas.map((uda) => [uda.name, maybe(0.5, () => valueFor(uda))])),
    });
  }
  const template = {
    status: 'recurring',
    description: 'water ferns',
    recur: pick(['weekly', '10d']),
    due: date(-10, -9),
  };
  return chance(0.3) ? [...tasks, template] : tasks;
}

function filterFor(tools, udas, aliases) {
  const { pick, oneOf, int, chance } = tools;
  const when = () => pick(['today', 'now', 'eow', 'som', 'tomorrow', 'now+3d', 'today-2d', 'eoy']);
  const ofUda = ({ name, type, values }) =>
    oneOf(
      () => `${name}.${pick(['any', 'none'])}:`,
      () => `${name}:`,
      () => `(${name} or +red)`,
      {
        numeric: () => `${name}${pick([':', '.over:', '.under:'])}${pick(['1', '2.5', '10'])}`,
        date: () => `${name}.${pick(['before', 'after'])}:${when()}`,
        duration: () => `${name}.${pick(['over', 'under'])}:${pick(['1h', '2d'])}`,
        uuid: () => `${name}.any:`,
        string: () => `${name}${pick([':', '.is:', '.isnt:'])}${quoted(pick(values ?? TEXTS) || 'X')}`,
      }[type],
    );
  const term = () =>
    oneOf(
      () => `${pick('+-')}${pick(TAGS)}`,
      () => `${pick('+-')}${pick(VIRTUAL)}`,
      () => `${pick(['project', 'project.not', 'project.is', 'pro'])}:${quoted(pick(PROJECTS))}`,
      () => `priority${pick([':H', ':', '.not:L', '.any:'])}`,
      () => `${pick(['due', 'scheduled', 'entry'])}.${pick(['before', 'after'])}:${when()}`,
      () => `description.${pick(['has', 'hasnt'])}:${pick(WORDS)}`,
      () => ofUda(pick(udas)),
      () => ofUda(pick(udas)),
    );
  const group = () => `(${term()} ${pick(['or', 'and'])} ${term()})`;
  const part = () => (chance(0.3) ? group() : chance(0.1) && aliases.length > 0 ? pick(aliases) : term());
  return Array.from({ length: int(1, 2) }, part).join(pick([' ', ' and ']));
}

function reportFor(tools, name, udas, filter) {
  const { some, pick, chance, maybe } = tools;
  const styles = {
    ...STYLES,
    ...Object.fromEntries(udas.map(({ name: uda }) => [uda, ['', 'default', 'indicator']])),
  };
  const columns = some(Object.keys(styles), 2, 6).map((it) => [it, pick(styles[it])].filter(Boolean).join('.'));
  const sortable = [
    ...Object.keys(styles).filter((it) => it !== 'uuid' && !udas.some((uda) => uda.name === it && uda.type === 'uuid')),
    'urgency',
    'urgency',
  ];
  const status = pick([
    'status:pending',
    'status:pending',
    'status:pending -WAITING',
    '+PENDING',
    'status:completed',
    '',
  ]);
  const sort = some(sortable, 1, 3).map((it) => it + pick(['+', '-', '+/']));
  const terms = [status, chance(0.8) ? filter() : ''].filter(Boolean);
  const option = maybe(0.1, () => pick(['limit:3', 'limit:page', 'rc.context:']));
  return {
    [`report.${name}.columns`]: columns.join(','),
    [`report.${name}.sort`]: sort.join(','),
    // `task` lists nothing if the option is the whole filter.
    [`report.${name}.filter`]: (option && terms.length > 0 ? [...terms, option] : terms).join(' '),
    [`report.${name}.dateformat`]: maybe(0.3, () => pick(DATE_FORMATS)),
    [`report.${name}.context`]: maybe(0.15, () => '0'),
  };
}

function urgencyFor({ some, pick, maybe, chance }, udas) {
  const names = [
    ...some(COEFFICIENTS, 0, 3),
    ...some(TAGS, 0, 2).map((tag) => `user.tag.${tag}`),
    ...some(PROJECTS, 0, 2).map((project) => `user.project.${project}`),
    ...some([...WORDS, 'paint fence'], 0, 1).map((word) => `user.keyword.${word}`),
    ...some(['H', 'L', ''], 0, 1).map((value) => `uda.priority.${value}`),
    ...udas.flatMap(({ name, type, values }) =>
      chance(0.5) ? [] : type === 'string' && chance(0.6) ? `uda.${name}.${pick(values ?? TEXTS)}` : `uda.${name}`,
    ),
  ];
  return {
    ...Object.fromEntries(
      names.map((name) => [`urgency.${name}.coefficient`, pick(['0', '1.8', '-4', '7.25', '20', '-0.5'])]),
    ),
    'urgency.inherit': maybe(0.2, () => '1'),
    'urgency.age.max': maybe(0.2, () => pick(['0', '30', '1000'])),
  };
}

function additionFor({ pick, oneOf, int }, udas, aliases) {
  const when = () => pick(['tomorrow', 'eom', 'fri', '2031-07-10T09:00', '2031-01-10', 'sow+2d']);
  const typed = {
    numeric: () => pick(NUMBERS),
    date: when,
    duration: () => pick(['2h', IS_TASK_3 ? '-1h' : '1h', '1h+30min', '3d', 'PT5M']),
  };
  const ofUda = ({ name, type, values }) =>
    `${name}:${typed[type]?.() ?? (type === 'uuid' ? 'aaaaaaaa-1111-4111-8111-aaaaaaaaaaaa' : pick(values ?? TEXTS))}`;
  const word = () =>
    oneOf(
      () => `+${pick(TAGS)}`,
      () => `project:${pick([...PROJECTS, ''])}`,
      () => `priority:${pick(['H', 'L'])}`,
      () => `due:${when()}`,
      () => ofUda(pick(udas)),
      () => ofUda(pick(udas)),
      () => pick([...aliases, 'wax']),
    );
  const byAttribute = new Map(Array.from({ length: int(0, 4) }, word).map((it) => [it.split(':')[0], it]));
  // Before more text, `project:` would be prose.
  return ['ant', ...[...byAttribute.values()].sort((a, b) => Number(a.endsWith(':')) - Number(b.endsWith(':')))];
}

export function generateSetup(seed, now) {
  const tools = toolsFor(seed);
  const { pick, some, maybe, chance } = tools;
  const udas = udasFor(tools);
  const aliases = chance(0.3) ? { 'alias.W': `+${pick(TAGS)}`, 'alias.hp': 'project:Home' } : {};
  const aliasNames = Object.keys(aliases).map((key) => key.slice('alias.'.length));
  // `task` takes the word `late` for its date `later`.
  const typable = udas.filter(({ name }) => name !== 'late');
  const filter = () => filterFor(tools, typable, []);
  const [reports, contexts] = [some(REPORT_NAMES, 2, 3), some(CONTEXT_NAMES, 0, 2)];
  const defaults = { numeric: '5', date: 'eom', duration: '1h' };
  const settings = {
    ...Object.fromEntries(
      udas.flatMap(({ name, type, values }) => [
        [`uda.${name}.type`, type],
        [`uda.${name}.values`, values?.join(',')],
        [`uda.${name}.default`, maybe(type === 'uuid' ? 0 : 0.15, () => defaults[type] ?? values?.[0] ?? 'X')],
        [`uda.${name}.indicator`, maybe(0.1, () => '!')],
      ]),
    ),
    ...urgencyFor(tools, udas),
    ...Object.assign({}, ...reports.map((name) => reportFor(tools, name, udas, filter))),
    ...Object.fromEntries(
      contexts.flatMap((name) => [
        [`context.${name}.read`, filter()],
        [`context.${name}.write`, maybe(0.6, () => pick(['+red', 'project:work', '+blue priority:M']))],
      ]),
    ),
    ...aliases,
    context: maybe(contexts.length > 0 ? 0.5 : 0, () => contexts[0]),
    'default.command': maybe(0.4, () =>
      pick([reports[0], `+red ${reports[0]}`, `project:Home ${reports[1] ?? 'list'}`, 'ready limit:2']),
    ),
    'default.project': maybe(0.2, () => pick(['inbox', 'Home.Garden'])),
    'default.due': maybe(0.1, () => 'eom'),
    'default.scheduled': maybe(0.05, () => 'tomorrow'),
    dateformat: maybe(0.3, () => pick(DATE_FORMATS.slice(0, 4))),
    'dateformat.report': maybe(0.2, () => pick(DATE_FORMATS)),
    weekstart: maybe(0.4, () => pick(['monday', 'sunday'])),
    due: maybe(0.2, () => pick(['1', '3', '30'])),
    'search.case.sensitive': maybe(0.2, () => 'no'),
    regex: maybe(0.1, () => 'off'),
  };
  return {
    zone: pick(chance(0.25) ? POSIX_ZONES : ZONES),
    taskrc: Object.entries(settings)
      .flatMap(([key, value]) => (value === undefined ? [] : `${key}=${value}`))
      .join('\n'),
    udaTypes: udas.map(({ name, type }) => `uda.${name}.type=${type}`).join('\n'),
    tasks: tasksFor(tools, udas, now),
    reports: [...reports, 'next'],
    addition: additionFor(tools, typable, aliasNames),
  };
}
