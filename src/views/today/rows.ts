import { maximum } from '../../model/collections.ts';
import type { LiveTask } from '../../model/live-task.ts';
import { remembering } from '../../model/memo.ts';
import { textOf } from '../../model/task.ts';
import { readableDuration } from '../../query/duration-text.ts';
import { scopeOf } from '../../services/board.ts';
import { mainSize } from '../../state/layout.ts';
import { derive, type State } from '../../state/state.ts';
import { overdueMark, projectStyle, stateMark, titleStyle } from '../../text/glyphs.ts';
import { clipped, fitted, gap, type Line, lineWidth, muted, span, spread } from '../../text/lines.ts';
import { elapsedOf, whenOf } from '../../text/today-row.ts';
import { listedLines } from '../task-list.ts';
import { rowsByUuid } from './listing.ts';

const LONGEST_TEXT = 300;
/** Of the columns after the description: the project, the time or reason, and the effort. */
const WIDEST = [20, 22, 14];
const LEAST_DESCRIPTION = 24;
/** The cursor, the mark, the state and the sign of an overdue task. */
const GUTTER = 5;

const rowPainter = derive(
  (state) => [rowsByUuid(state), scopeOf(state), mainSize(state).width, state.sources],
  (rows, { board: { now } }, width, sources) => {
    const isMixed = sources.filter(({ content }) => content.tasks.length > 0).length > 1;
    const badges = new Map(sources.map(({ source }) => [source.id, isMixed ? source.badge : '']));
    const cellsOf = (task: LiveTask): Line[] => {
      const row = rows.get(task.uuid);
      const effort = [elapsedOf(task, now), readableDuration(textOf(task.fields.effort))];
      return [
        [span((task.fields.project ?? '').slice(0, LONGEST_TEXT), projectStyle(task.fields.project))],
        row ? [whenOf(row, row.name, now)] : [],
        [muted(effort.filter(Boolean).join('/'))],
      ];
    };
    const all = [...rows.values()].map(({ task }) => cellsOf(task));
    const widths = WIDEST.map((most, column) => Math.min(most, maximum(all.map((it) => lineWidth(it[column] ?? [])))));
    const room = (): number => widths.reduce((left, it) => left - (it > 0 ? it + 2 : 0), width - GUTTER - 1);
    for (const column of [0, 2]) if (room() < LEAST_DESCRIPTION) widths[column] = 0;
    return remembering((task: LiveTask): Line => {
      const { missed } = rows.get(task.uuid) ?? {};
      const signs = `${task.fields.recur ? ' ↻' : ''}${missed ? ` ×${missed.length}` : ''}${task.fields.annotations ? ' ✎' : ''}`;
      const badge = badges.get(task.source) ?? '';
      const title = [span(task.fields.description.slice(0, LONGEST_TEXT), titleStyle(task))];
      const left = [...clipped(title, room() - signs.length - (badge ? badge.length + 1 : 0)), muted(signs)];
      const cells = cellsOf(task).flatMap((cell, column) =>
        widths[column] ? [gap(2), ...fitted(cell, widths[column], column === 2 ? 'right' : 'left')] : [],
      );
      return [stateMark(task), overdueMark(task, now), gap(1), ...spread(left, [muted(badge)], room()), ...cells];
    });
  },
);

export const todayLines = (state: State): Line[] => listedLines(state, rowPainter(state));
