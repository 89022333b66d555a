import { maximum, sum } from '../../model/collections.ts';
import type { LiveTask } from '../../model/live-task.ts';
import { readerOf } from '../../query/attributes.ts';
import { columnText } from '../../query/column-text.ts';
import { type Column, parseColumns } from '../../query/report.ts';
import { isOn } from '../../query/settings.ts';
import { printable } from '../../system/printable.ts';
import { widthOf } from '../../system/text-width.ts';
import { derive } from '../derive.ts';
import { mainSize } from '../layout.ts';
import { reportOf, reportRows } from '../rows.ts';
import type { State } from '../state.ts';
import { scopeOf, settingsIn } from '../tasks.ts';

export interface FittedColumn extends Column {
  readonly width: number;
  readonly align: 'left' | 'right';
  text(task: LiveTask): string;
}

const OWN_COLUMNS: readonly string[] = [
  'id',
  'description',
  'project',
  'tags',
  'assignee',
  'due.near',
  'priority',
  'urgency.near',
];

export const GUTTER = 4;
export const COLUMN_GAP = 2;
/** The most valuable first. Columns drop from the other end, unlisted ones before all. */
const BY_VALUE = ['description', 'due', 'id', 'project', 'urgency', 'priority', 'tags'];
const WIDEST_CELL = 24;
const LEAST_DESCRIPTION = 32;
/** Widths come from this many rows, spread over the list, so that their cost does not grow with it. */
const SAMPLE = 300;

export const columnNamesOf = (state: State): readonly string[] => state.columns ?? state.config.columns ?? OWN_COLUMNS;

const columnsOf = derive(
  (state) => [reportOf(state), columnNamesOf(state), settingsIn(state)],
  (report, names, { taskrc }) =>
    report.columns ??
    parseColumns(
      names,
      names.map((name) => (name === 'priority' ? 'P' : '')),
      taskrc,
    ),
);

/** Each column that has something to show, as wide as its content. */
const naturalColumns = derive(
  (state) => [columnsOf(state), reportRows(state), scopeOf(state), reportOf(state).dateFormat],
  (columns, rows, scope, dateFormat) => {
    const stride = Math.ceil(rows.length / SAMPLE);
    const sample = rows.filter((_, index) => index % stride === 0);
    const showsEmpty = isOn(scope.settings.taskrc.get('print.empty.columns'));
    return columns.flatMap((column): FittedColumn[] => {
      const { attribute, label } = column;
      const text = columnText(column, dateFormat, scope);
      const read = readerOf(attribute, scope);
      const example = rows.find((task) => read(task) && text(task) !== '');
      if (!example && !showsEmpty && attribute !== 'description') return [];
      const type = scope.settings.attributes.get(attribute)?.type;
      const cells =
        attribute === 'description'
          ? []
          : [...sample, ...(example ? [example] : [])].map((task) => widthOf(printable(text(task))));
      const least = attribute === 'id' ? String(scope.board.latestId).length : attribute === 'uuid' ? 8 : 0;
      const widest = attribute === 'uuid' || type === 'date' ? 40 : WIDEST_CELL;
      const width = Math.max(
        Math.min(maximum(cells, least), widest),
        widthOf(label) + (attribute === 'urgency' ? 2 : 0),
      );
      return [{ ...column, text, width, align: type === 'numeric' ? 'right' : 'left' }];
    });
  },
);

const worth = ({ attribute }: Column): number =>
  BY_VALUE.length - (BY_VALUE.includes(attribute) ? BY_VALUE.indexOf(attribute) : BY_VALUE.length);

/** The columns that fit. The description takes what is left. */
export const fittedColumns = derive(
  (state) => [naturalColumns(state), mainSize(state).width],
  (natural, width): readonly FittedColumn[] => {
    const isDescription = ({ attribute }: Column): boolean => attribute === 'description';
    const spare = (columns: readonly FittedColumn[]): number =>
      width - GUTTER - sum(columns.map((column) => (isDescription(column) ? 0 : column.width) + COLUMN_GAP));
    const wanted = natural.some(isDescription) ? Math.min(LEAST_DESCRIPTION, width >> 1) : 0;
    let kept = natural;
    if (spare(kept) < wanted)
      kept = kept.map((column) =>
        /^(project|tags|assignee)$/.test(column.attribute) ? { ...column, width: Math.min(column.width, 14) } : column,
      );
    while (kept.length > 1 && spare(kept) < wanted) {
      const least = kept.reduce((worst, column) => (worth(column) <= worth(worst) ? column : worst));
      kept = kept.filter((column) => column !== least);
    }
    const room = Math.max(1, Math.floor(spare(kept) / kept.filter(isDescription).length));
    return kept.map((column) => (isDescription(column) ? { ...column, width: room } : column));
  },
);

export function columnAt(state: State, x: number): FittedColumn | undefined {
  let end = GUTTER;
  return fittedColumns(state).find(({ width }) => {
    end += width + COLUMN_GAP;
    return x < end;
  });
}
