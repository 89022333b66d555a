import type { Board } from '../../model/board.ts';
import { isoDay } from '../../model/dates.ts';
import type { LiveTask } from '../../model/live-task.ts';
import { remembering } from '../../model/memo.ts';
import { progressOf } from '../../model/subtasks.ts';
import { dueState } from '../../model/virtual-tags.ts';
import { colourRules } from '../../query/colour-rules.ts';
import { scopeOf, subtasksIn } from '../../services/board.ts';
import { listWindow, showsMark } from '../../state/cursor.ts';
import { mainSize } from '../../state/layout.ts';
import { sortOf, userTest } from '../../state/rows.ts';
import { derive, type State } from '../../state/state.ts';
import {
  dueStyle,
  overdueMark,
  priorityStyle,
  projectStyle,
  selectionMark,
  stateMark,
  titleStyle,
} from '../../text/glyphs.ts';
import type { Line, Style } from '../../text/lines.ts';
import { clipped, fitted, gap, highlighted, muted, restyled, span, spread, withCursor } from '../../text/lines.ts';
import { widthOf } from '../../text/width.ts';
import { headingLine } from '../task-list.ts';
import { COLUMN_GAP, type FittedColumn, fittedColumns, GUTTER } from './columns.ts';
import { tableListing, tableState } from './listing.ts';
import { treePrefixes } from './tree.ts';

const LONGEST_CELL = 600;
const MOST_ROWS_KEPT = 500;

export function cellStyle(task: LiveTask, { attribute }: FittedColumn, { now, dueDays }: Board): Style {
  if (attribute === 'description') return titleStyle(task);
  if (attribute === 'due') return dueStyle(dueState(task, now, dueDays));
  if (attribute === 'priority') return priorityStyle(task.fields.priority);
  return attribute === 'project' ? projectStyle(task.fields.project) : { tone: 'muted' };
}

/** Gives a function that draws a task's row. It caches unmarked rows until one of these inputs changes. */
const rowPainter = derive(
  (state) => [
    fittedColumns(state),
    scopeOf(state),
    userTest(state).patterns,
    state.sources,
    state.config.theme,
    subtasksIn(state),
    treePrefixes(state),
  ],
  (columns, scope, patterns, sources, theme, subtasks, prefixOf) => {
    const { now } = scope.board;
    const badges = new Map(sources.map(({ source }) => [source.id, source.badge]));
    const isMixed = sources.filter(({ content }) => content.tasks.length > 0).length > 1;
    const colourOf = theme === 'taskwarrior' ? colourRules(scope) : undefined;

    const description = (task: LiveTask, text: string, width: number): Line => {
      const places = patterns.flatMap((pattern) => pattern.find(text)).sort((a, b) => a.start - b.start);
      const title = highlighted(text, places, titleStyle(task), { underline: true, bold: true, tone: 'warning' });
      const prefix = prefixOf(task);
      const progress = progressOf(subtasks.get(task.uuid));
      const signs = `${progress && ` ${progress}`}${task.fields.recur ? ' ↻' : ''}${task.fields.annotations ? ' ✎' : ''}`;
      const badge = width < 20 || !isMixed ? '' : badges.get(task.source) || (task.location ? 'egt' : '');
      const room = width - signs.length - (badge ? badge.length + 1 : 0);
      const context =
        task.outline && prefix === '' && widthOf(text) + 8 < room
          ? [muted(` ‹ ${task.outline.slice(0, LONGEST_CELL)}`)]
          : [];
      return spread(
        [...clipped([muted(prefix), ...title, ...context], room), muted(signs)],
        badge ? [muted(badge)] : [],
        width,
      );
    };

    const paint = (task: LiveTask): Line => {
      const cells = columns.flatMap((column) => {
        const text = column.text(task).slice(0, LONGEST_CELL);
        const cell =
          column.attribute === 'description'
            ? description(task, text, column.width)
            : [span(text, cellStyle(task, column, scope.board))];
        return [gap(1), ...fitted(cell, column.width, column.align), gap(COLUMN_GAP - 1)];
      });
      const line = [stateMark(task), overdueMark(task, now), ...cells];
      return colourOf && !task.staged
        ? restyled(line, { tone: undefined, project: undefined, codes: colourOf(task) })
        : line;
    };

    const rowOf = (task: LiveTask, marked: boolean): Line => [gap(1), selectionMark(task, marked), ...paint(task)];
    const unmarked = remembering((task: LiveTask) => rowOf(task, false), MOST_ROWS_KEPT);
    return (task: LiveTask, marked: boolean): Line => (marked ? rowOf(task, true) : unmarked(task));
  },
);

const headerLine = derive(
  (state) => [fittedColumns(state), sortOf(state), state.focus === 'headers' ? tableState.of(state).header : -1],
  (columns, [key], focused): Line => {
    const cells = columns.flatMap((column, index) => {
      const arrow = key?.attribute === column.attribute ? (key.descending ? '▼' : '▲') : '';
      const style: Style =
        index === Math.min(focused, columns.length - 1)
          ? { cursor: 'focused' }
          : { bold: true, tone: arrow ? undefined : 'muted' };
      // The arrow may take the gap after its column.
      const label = widthOf(column.label) + 2 <= column.width ? `${column.label} ${arrow}`.trimEnd() : column.label;
      const rest = label.endsWith(arrow) ? ' ' : arrow;
      const cell = fitted([span(label, style)], column.width, column.align);
      return [gap(1), ...cell, span(rest, rest === ' ' ? undefined : style)];
    });
    return [gap(GUTTER), ...cells];
  },
);

/** The header, and only the rows in view. */
export function tableLines(state: State): Line[] {
  const { width } = mainSize(state);
  const { index, top } = state.cursor;
  const columns = fittedColumns(state);
  const descriptionAt = columns.findIndex(({ attribute }) => attribute === 'description');
  const before = columns.slice(0, Math.max(0, descriptionAt));
  const noteIndent = before.reduce((total, column) => total + column.width + COLUMN_GAP, GUTTER + 3);
  const paint = rowPainter(state);
  const rows = tableListing(state)
    .lines.slice(top, top + listWindow(state).height)
    .map((line): Line => {
      if (line.kind === 'heading') return headingLine(line);
      if (line.kind === 'note') {
        const { entry, description } = line.note;
        const day = entry === undefined ? '' : `${isoDay(entry)} `;
        return [gap(noteIndent), muted(day + description.slice(0, LONGEST_CELL))];
      }
      const row = paint(line.task, showsMark(state, line.task));
      return line.index === index ? withCursor([span('▶'), ...row.slice(1)], width, state.focus === 'main') : row;
    });
  return [headerLine(state), ...rows];
}
