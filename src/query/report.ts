import { capitalised } from '../model/wording.ts';
import { DEFAULT_REPORTS } from './default-taskrc.ts';
import { isOn, keysLike, type Taskrc } from './settings.ts';
import { parseSort, type SortKey } from './sort.ts';

export interface Column {
  readonly attribute: string;
  readonly style: string;
  readonly label: string;
}

export interface Report {
  readonly name: string;
  readonly description: string;
  readonly filter: string;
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

/** The named report, else the one that a bare `task` runs, else `next`. */
export function chooseReport(reports: readonly Report[], name: string | undefined, taskrc: Taskrc): Report {
  const wishes = [name, ...(taskrc.get('default.command') ?? '').split(/\s+/), 'next'];
  const found = wishes.flatMap((wish) => reports.filter((report) => report.name === wish))[0] ?? reports[0];
  if (!found) throw new Error('There is no report');
  return found;
}
