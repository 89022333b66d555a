import { maximum } from '../../model/collections.ts';
import type { LiveTask } from '../../model/live-task.ts';
import { remembering } from '../../model/memo.ts';
import { mainSize } from '../../state/layout.ts';
import { derive, type State } from '../../state/state.ts';
import { overdueMark, stateMark } from '../../text/glyphs.ts';
import { clipped, fitted, gap, type Line, lineWidth, muted, spread } from '../../text/lines.ts';
import { listedLines } from '../task-list.ts';
import { todayColumns } from './columns.ts';
import { todayListing } from './listing.ts';

const WIDEST_CELL = 22;
const LEAST_DESCRIPTION = 24;
/** The cursor, the mark, the state and the sign of an overdue task, and a space at each end. */
const MARGINS = 6;
/** Widths come from this many rows at each end, so that years of overdue tasks cost no more than a few. */
const SAMPLE = 150;

const rowPainter = derive(
  (state) => [todayListing(state), todayColumns(state), mainSize(state).width, state.sources, state.now],
  ({ tasks }, [description, ...others], width, sources, now) => {
    const isMixed = sources.filter(({ content }) => content.tasks.length > 0).length > 1;
    const badges = new Map(sources.map(({ source }) => [source.id, isMixed ? source.badge : '']));
    const sample = [...tasks.slice(0, SAMPLE), ...tasks.slice(SAMPLE).slice(-SAMPLE)];
    let columns = others
      .map((it) => ({ ...it, width: Math.min(WIDEST_CELL, maximum(sample.map((task) => lineWidth(it.cell(task))))) }))
      .filter((it) => it.width > 0);
    const room = (): number => columns.reduce((left, it) => left - it.width - 2, width - MARGINS);
    for (const worth of [0, 1]) if (room() < LEAST_DESCRIPTION) columns = columns.filter((it) => it.worth !== worth);
    return remembering((task: LiveTask): Line => {
      const badge = badges.get(task.source) ?? '';
      const cell = description?.cell(task) ?? [];
      const signs = cell.slice(1);
      const title = clipped(cell.slice(0, 1), room() - lineWidth(signs) - (badge ? badge.length + 1 : 0));
      return [
        stateMark(task),
        overdueMark(task, now),
        gap(1),
        ...spread([...title, ...signs], [muted(badge)], room()),
        ...columns.flatMap((it) => [gap(2), ...fitted(it.cell(task), it.width, it.align)]),
      ];
    });
  },
);

export const todayLines = (state: State): Line[] => listedLines(state, rowPainter(state));
