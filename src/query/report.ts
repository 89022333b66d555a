import { capitalised } from '../model/wording.ts';
import { commandNamed, expansionOf } from './aliases.ts';
import { DEFAULT_REPORTS } from './default-taskrc.ts';
import { orProblem, SyntaxProblem } from './problem.ts';
import { isOn, keysLike, type Taskrc } from './settings.ts';
import { parseSort, type SortKey } from './sort.ts';
import { splitWords } from './words.ts';

export interface Column {
  readonly attribute: string;
  readonly style: string;
  readonly label: string;
}

export interface Report {
  readonly name: string;
  readonly description: string;
  readonly filter: string;
  /** What `default.command` adds to the filter, if that chose the report. */
  readonly defaultFilter?: string;
  readonly sort: readonly SortKey[];
  /** Absent if the report uses ptui's own columns. */
  readonly columns?: readonly Column[];
  readonly dateFormat: string;
  readonly usesContext: boolean;
}

const LABELS: Readonly<Record<string, string>> = { id: 'ID', uuid: 'UUID', urgency: 'Urg' };

export function labelOf(attribute: string, taskrc: Taskrc): string {
  const fixed = Object.hasOwn(LABELS, attribute) ? LABELS[attribute] : undefined;
  return taskrc.get(`uda.${attribute}.label`) || fixed || capitalised(attribute);
}

/** Reads column names such as `due.relative`. */
export function parseColumns(names: readonly string[], labels: readonly string[], taskrc: Taskrc): Column[] {
  return names.map((name, index) => {
    const [attribute = '', style = ''] = name.trim().split('.');
    return { attribute, style, label: labels[index] ?? labelOf(attribute, taskrc) };
  });
}

/** If the `next` report still has these default columns, ptui shows its own instead. */
const STOCK_NEXT_COLUMNS =
  'id,start.age,entry.age,depends,priority,project,tags,recur,scheduled.countdown,due.relative,until.remaining,description,urgency';

export function reportsOf(taskrc: Taskrc): Report[] {
  const dateFormat = taskrc.get('dateformat.report') || taskrc.get('dateformat') || 'Y-M-D';
  const reports = keysLike(taskrc, /^report\.(.+)\.columns$/)
    .filter(([, columns]) => columns !== '')
    .map(([name, columns]): Report => {
      const setting = (key: string): string => taskrc.get(`report.${name}.${key}`) ?? '';
      const isStock = name === 'next' && columns === STOCK_NEXT_COLUMNS;
      return {
        name,
        description: setting('description'),
        filter: setting('filter'),
        sort: parseSort(setting('sort')),
        columns: isStock
          ? undefined
          : parseColumns(columns.split(','), setting('labels') ? setting('labels').split(',') : [], taskrc),
        dateFormat: setting('dateformat') || dateFormat,
        usesContext: isOn(setting('context') || '1'),
      };
    });
  if (reports.length > 0) return reports;
  return DEFAULT_REPORTS.map((report) => ({ ...report, sort: parseSort(report.sort), dateFormat, usesContext: true }));
}

/** The report that a bare `task` runs, if it runs one. The other words of `default.command` are a filter. */
function defaultReport(reports: readonly Report[], taskrc: Taskrc): Report | undefined {
  const typed = orProblem(() => splitWords(taskrc.get('default.command') ?? '', 'filter'));
  if (typed instanceof SyntaxProblem) return undefined;
  const words = typed.flatMap((word) => expansionOf(word, 'filter', taskrc) ?? word).map(({ raw }) => raw);
  const commands = words.map((word) => commandNamed(word, taskrc));
  const at = commands.findIndex(Boolean);
  const report = reports.find(({ name }) => name === commands[at]);
  return report && words.length > 1 ? { ...report, defaultFilter: words.toSpliced(at, 1).join(' ') } : report;
}

/** The named report, else the one that a bare `task` runs, else `next`. */
export function chooseReport(reports: readonly Report[], name: string | undefined, taskrc: Taskrc): Report {
  const named = (wish: string | undefined): Report | undefined => reports.find((report) => report.name === wish);
  const found = named(name) ?? defaultReport(reports, taskrc) ?? named('next') ?? reports[0];
  if (!found) throw new Error('There is no report');
  return found;
}
