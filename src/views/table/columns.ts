import { maximum, sum, unique } from '../../model/collections.ts';
import { isOpen, type LiveTask } from '../../model/live-task.ts';
import { readerOf } from '../../query/attributes.ts';
import { columnText } from '../../query/column-text.ts';
import { type Column, parseColumns } from '../../query/report.ts';
import { isOn } from '../../query/settings.ts';
import type { SortKey } from '../../query/sort.ts';
import { scopeOf, settingsIn } from '../../services/board.ts';
import { mainSize } from '../../state/layout.ts';
import { reportOf, reportRows, rowsOf, sortOf } from '../../state/rows.ts';
import { derive, type State } from '../../state/state.ts';
import { printable } from '../../text/printable.ts';
import { sharesOf } from '../../text/sharing.ts';
import { widthOf } from '../../text/width.ts';

export interface FittedColumn extends Column {
  readonly width: number;
  /** The width at which no cell is cut. */
  readonly whole: number;
  readonly align: 'left' | 'right';
  text(task: LiveTask): string;
}

const OWN_COLUMNS = [
  'id',
  'description',
  'project',
  'tags',
  'assignee',
  'scheduled.near',
  'due.near',
  'end.near',
  'priority',
  'urgency.near',
];
const OWN_LABELS = new Map(Object.entries({ priority: 'P', 'end.near': 'Ended' }));

export const GUTTER = 4;
export const COLUMN_GAP = 2;
/** From most to least important: these, the sort's columns, then `MINOR_COLUMNS`. Any other is dropped first. */
const MAIN_COLUMNS = ['description', 'end', 'due', 'id', 'project', 'scheduled', 'priority'];
const MINOR_COLUMNS = ['urgency', 'tags'];
/** A cell is wider than this only with room that the description does not need. */
const WIDEST_CELL = 24;
/** How much of a cell is measured. */
const MEASURED = { description: 100, other: 300 };
/** Other columns shrink or are dropped until this much of a long description shows. */
const LEAST_DESCRIPTION = 32;
/** It gives up a little more to keep the scheduled date and the priority, which would otherwise not fit in 80 columns. */
const LEAST_IF_TIGHT = 26;
/** What may follow a description in its cell: signs, and the badge of a file. */
const roomAfter = ({ fields, location }: LiveTask): number =>
  (fields.depends ? 4 : 0) + (fields.recur ? 2 : 0) + (fields.annotations ? 2 : 0) + (location ? 5 : 0);
/** Widths come from this many rows, spread over the list, so that their cost does not grow with it. */
const SAMPLE = 300;

export const columnNamesOf = (state: State): readonly string[] => state.columns ?? state.config.columns ?? OWN_COLUMNS;

const hasEnded = (task: LiveTask): boolean => !isOpen(task) && !task.staged;

/** These two dates follow the filter, unlike other columns, because they take the room of others. */
const datesInRows = derive(
  (state) => [rowsOf(state)],
  (rows) => ({
    hasScheduled: rows.some(({ fields }) => fields.scheduled !== undefined),
    hasEnd: rows.some((task) => hasEnded(task) && task.fields.end !== undefined),
    areAllFinished: rows.length > 0 && rows.every(hasEnded),
  }),
);

const columnsOf = derive(
  (state) => {
    const { hasScheduled, hasEnd, areAllFinished } = datesInRows(state);
    return [reportOf(state), columnNamesOf(state), settingsIn(state), hasScheduled, hasEnd, areAllFinished];
  },
  (report, names, { taskrc }, hasScheduled, hasEnd, areAllFinished) => {
    const parsed = (wanted: readonly string[]): Column[] =>
      parseColumns(wanted, [], taskrc).map((column, index) => ({
        ...column,
        label: OWN_LABELS.get(wanted[index] ?? '') ?? column.label,
      }));
    const isEmpty = (name: string): boolean =>
      (name === 'scheduled.near' && !hasScheduled) || (name === 'end.near' && !hasEnd);
    const columns = report.columns ?? parsed(names.filter((name) => !isEmpty(name)));
    const lacksEnd = areAllFinished && hasEnd && !columns.some(({ attribute }) => attribute === 'end');
    return lacksEnd ? [...columns, ...parsed(['end.near'])] : columns;
  },
);

/** Each column that has something to show, as wide as its content. */
export const naturalColumns = derive(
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
      const measured = attribute === 'description' ? MEASURED.description : MEASURED.other;
      const cells = [...sample, ...(example ? [example] : [])].map(
        (task) =>
          widthOf(printable(text(task).slice(0, measured))) + (attribute === 'description' ? roomAfter(task) : 0),
      );
      const least = attribute === 'id' ? String(scope.board.latestId).length : attribute === 'uuid' ? 8 : 0;
      const widest =
        attribute === 'uuid' || type === 'date' ? 40 : attribute === 'description' ? LEAST_DESCRIPTION : WIDEST_CELL;
      const labelWidth = widthOf(label) + (attribute === 'urgency' ? 2 : 0);
      const width = Math.max(Math.min(maximum(cells, least), widest), labelWidth);
      return [
        {
          ...column,
          text,
          width,
          whole: Math.max(width, maximum(cells, least)),
          align: type === 'numeric' ? 'right' : 'left',
        },
      ];
    });
  },
);

export function worthUnder(keys: readonly SortKey[]): (column: Column) => number {
  const sortedBy = keys.map(({ attribute }) => attribute);
  const cheapestFirst = unique([...MAIN_COLUMNS, ...sortedBy, ...MINOR_COLUMNS]).reverse();
  return ({ attribute }) => cheapestFirst.indexOf(attribute);
}

/** The columns that fit. The description takes what is left. */
export const fittedColumns = derive(
  (state) => [naturalColumns(state), mainSize(state).width, sortOf(state)],
  (natural, width, keys): readonly FittedColumn[] => {
    const worth = worthUnder(keys);
    const isDescription = ({ attribute }: Column): boolean => attribute === 'description';
    const spare = (columns: readonly FittedColumn[]): number =>
      width - GUTTER - sum(columns.map((column) => (isDescription(column) ? 0 : column.width) + COLUMN_GAP));
    const wanted = Math.min(natural.find(isDescription)?.width ?? 0, width >> 1);
    let kept = natural;
    if (spare(kept) < wanted)
      kept = kept.map((column) =>
        /^(project|tags|assignee)$/.test(column.attribute) ? { ...column, width: Math.min(column.width, 14) } : column,
      );
    while (kept.length > 1 && spare(kept) < wanted) {
      const least = kept.reduce((worst, column) => (worth(column) <= worth(worst) ? column : worst));
      if (/^(scheduled|priority)$/.test(least.attribute) && spare(kept) >= LEAST_IF_TIGHT) break;
      kept = kept.filter((column) => column !== least);
    }
    const shares = sharesOf(
      spare(kept) - sum(kept.filter(isDescription).map(({ whole }) => whole)),
      kept.map((column) => (isDescription(column) ? 0 : column.whole - column.width)),
    );
    kept = kept.map((column, index) => ({ ...column, width: column.width + (shares[index] ?? 0) }));
    const room = Math.max(1, Math.floor(spare(kept) / kept.filter(isDescription).length));
    return kept.map((column) => (isDescription(column) ? { ...column, width: room } : column));
  },
);

/** How many of the columns that a report or the user has asked for do not fit. */
export function droppedColumns(state: State): number {
  const areChosen = reportOf(state).columns !== undefined || columnNamesOf(state) !== OWN_COLUMNS;
  return areChosen ? naturalColumns(state).length - fittedColumns(state).length : 0;
}

export function columnAt(state: State, x: number): FittedColumn | undefined {
  let end = GUTTER;
  return fittedColumns(state).find(({ width }) => {
    end += width + COLUMN_GAP;
    return x < end;
  });
}
