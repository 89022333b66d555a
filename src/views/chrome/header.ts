import { formatKeys } from '../../keymap/chord.ts';
import { keysFor } from '../../keymap/stack.ts';
import { capitalised, hoursAndMinutes } from '../../model/wording.ts';
import { stagedChanges } from '../../services/board.ts';
import { runningOf } from '../../services/running.ts';
import { keyFor } from '../../state/focus.ts';
import { problemsOf } from '../../state/problems.ts';
import { filterProblems } from '../../state/rows.ts';
import type { State } from '../../state/state.ts';
import { countsOfToday } from '../../state/today.ts';
import type { View } from '../../state/view.ts';
import { formatProblem } from '../../system/paths.ts';
import { CURRENT, clipped, gap, joined, type Line, lineWidth, muted, span, spread } from '../../text/lines.ts';

// The top of the screen: the tabs, the status, and the banner of problems.

const TITLE = [span(' ptui', { bold: true })];
const TAB_GAP = 2;
const MORE_TABS = muted(' ›');

function tab(state: State, view: View): Line {
  const [keys] = keysFor(state.keymap, 'Global', view.opener.name);
  const name = span(capitalised(view.name), view === state.view ? CURRENT : undefined);
  return [gap(TAB_GAP), name, muted(keys ? ` ${formatKeys(keys).replace(/^(.) (.)$/, '$1$2')}` : '')];
}

/** The view whose tab lies at a column of the header, if that is shown. */
export function viewAt(state: State, x: number): View | undefined {
  let end = lineWidth(TITLE);
  return tabbedViews(state).find((view) => {
    const start = end + TAB_GAP;
    end += lineWidth(tab(state, view));
    return x >= start && x < Math.min(end, state.size.columns - spinnerWidth(state));
  });
}

function tabs(state: State, views: readonly View[]): Line {
  return [
    ...TITLE,
    ...views.flatMap((view) => tab(state, view)),
    ...(views.length < state.views.length ? [MORE_TABS] : []),
  ];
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
  const staged = stagedChanges(state).length;
  const { stage, inside, filters } = state;
  const { overdue, today } = countsOfToday(state);
  const parts = [
    stage.on || staged > 0
      ? [span(`${stage.on ? 'staging' : 'staged'} ${staged}`, { tone: 'staged', bold: true })]
      : [],
    inside && inside.project === filters.project
      ? [muted('env '), span(inside.name), muted(` · ${keyFor(state, 'Clear')} leaves`)]
      : [],
    overdue > 0 ? [span(`${overdue} overdue`, 'overdue')] : [],
    today > 0 ? [span(`${today} today`, 'today')] : [],
    clockNote(state, clockTextWidth),
  ];
  return joined(parts, muted(' · '));
}

const spareIn = (state: State, views: readonly View[]): number =>
  state.size.columns - 3 - lineWidth(tabs(state, views)) - lineWidth(statusNote(state, LEAST_CLOCK_TEXT));

/** As room runs out, the name of the running task is shortened first, and then the last tabs are hidden. */
function tabbedViews(state: State): readonly View[] {
  let views: readonly View[] = state.views;
  while (views.length > 1 && spareIn(state, views) < 0) {
    const last = views.findLast((view) => view !== state.view);
    views = views.filter((view) => view !== last);
  }
  return views;
}

/** The spinner takes its room from the status, so that the tabs stay where they are. */
export function headerLine(state: State, width: number): Line {
  const views = tabbedViews(state);
  const left = tabs(state, views);
  const clockTextWidth = Math.min(Math.round(width * 0.2), LEAST_CLOCK_TEXT + Math.max(0, spareIn(state, views)));
  const status = clipped(statusNote(state, clockTextWidth), width - lineWidth(left) - 3);
  return spread(left, status.length > 0 ? [gap(2), ...status, gap(1)] : [], width);
}

/** The first problem, and how to see them all. */
export function bannerOf(state: State): { problem: string; more: Line } {
  const [problem = ''] = [...filterProblems(state), ...problemsOf(state).slice(0, 1).map(formatProblem)];
  const total = filterProblems(state).length + problemsOf(state).length;
  return { problem, more: [muted(` ${total > 1 ? `and ${total - 1} more · ` : ''}${keyFor(state, 'ShowProblems')} `)] };
}
