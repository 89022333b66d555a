import { capitalised, hoursAndMinutes } from '../../model/wording.ts';
import { stagedChanges } from '../../services/board.ts';
import { runningOf } from '../../services/running.ts';
import { keyFor } from '../../state/focus.ts';
import { problemsOf } from '../../state/problems.ts';
import { contextOf, filterProblems, reportOf } from '../../state/rows.ts';
import type { State } from '../../state/state.ts';
import type { View } from '../../state/view.ts';
import { formatProblem } from '../../system/paths.ts';
import { CURRENT, clipped, gap, joined, type Line, lineWidth, muted, span, spread } from '../../text/lines.ts';

// The top of the screen: the tabs, the status, and the banner of problems.

const TITLE = [span(' ptui', { bold: true })];
const TAB_GAP = 2;

/** The view whose tab lies at a column of the header, if the tabs are shown. */
export function viewAt(state: State, x: number): View | undefined {
  let end = lineWidth(TITLE);
  return tabbedViews(state, state.size.columns - spinnerWidth(state)).find(({ name }) => {
    end += TAB_GAP + name.length;
    return x >= end - name.length && x < end;
  });
}

function tabs({ view: open }: State, views: readonly View[]): Line {
  const tab = (view: View): Line => [gap(TAB_GAP), span(capitalised(view.name), view === open ? CURRENT : 'muted')];
  return [...TITLE, ...views.flatMap(tab)];
}

/** What is going on in the background, if anything. */
export function activityOf({ queued, busy, sources }: State): string | undefined {
  if (queued.length > 0) return `writing${queued.length > 1 ? ` ${queued.length}` : ''}`;
  return busy[0] ?? (sources.some(({ loading }) => loading) ? 'refreshing' : undefined);
}

/** The columns that the spinner and its label take from the end of the header. */
export function spinnerWidth(state: State): number {
  const activity = activityOf(state);
  return activity ? Math.min(activity.length + 3, state.size.columns >> 1) : 0;
}

function clockNote(state: State, textWidth: number): Line {
  const running = runningOf(state);
  if (!running) return [];
  const { since, text, isUntracked } = running;
  const clock = span(`● ${hoursAndMinutes(Math.max(0, state.now - since))} `, isUntracked ? 'warning' : 'success');
  const warning = span(isUntracked ? ' (not tracked)' : '', 'warning');
  return [clock, ...clipped([span(text.slice(0, 100))], textWidth), warning];
}

const LEAST_CLOCK_TEXT = 7;

function statusNote(state: State, clockTextWidth: number): Line {
  const context = contextOf(state);
  const staged = stagedChanges(state).length;
  const { stage, inside, filters } = state;
  const parts = [
    stage.on || staged > 0
      ? [span(`${stage.on ? 'staging' : 'staged'} ${staged}`, { tone: 'staged', bold: true })]
      : [],
    inside && inside.project === filters.project
      ? [muted('env '), span(inside.name), muted(` · ${keyFor(state, 'Clear')} leaves`)]
      : [],
    [muted('report '), span(reportOf(state).name)],
    context ? [muted('context '), span(context.name)] : [],
    clockNote(state, clockTextWidth),
  ];
  return joined(parts, muted(' · '));
}

const spareIn = (state: State, width: number): number =>
  width - 3 - lineWidth(tabs(state, state.views)) - lineWidth(statusNote(state, LEAST_CLOCK_TEXT));

/** As room runs out, the name of the running task is shortened first, and then the other views' tabs are hidden. */
const tabbedViews = (state: State, width: number): readonly View[] =>
  spareIn(state, width) < 0 ? [state.view] : state.views;

export function headerLine(state: State, width: number): Line {
  const spare = spareIn(state, width);
  const left = tabs(state, tabbedViews(state, width));
  const status = statusNote(state, Math.min(Math.round(width * 0.2), spare < 0 ? width : LEAST_CLOCK_TEXT + spare));
  return spread(left, [gap(2), ...clipped(status, width - lineWidth(left) - 3), gap(1)], width);
}

/** The first problem, and how to see them all. */
export function bannerOf(state: State): { problem: string; more: Line } {
  const [problem = ''] = [...filterProblems(state), ...problemsOf(state).slice(0, 1).map(formatProblem)];
  const total = filterProblems(state).length + problemsOf(state).length;
  return { problem, more: [muted(` ${total > 1 ? `and ${total - 1} more · ` : ''}${keyFor(state, 'ShowProblems')} `)] };
}
