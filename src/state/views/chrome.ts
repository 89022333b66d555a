import { capitalised, count, hoursAndMinutes, NO_PROJECT } from '../../model/wording.ts';
import { formatProblem } from '../../system/paths.ts';
import { widthOf } from '../../system/text-width.ts';
import { listingOf, markedTasks } from '../cursor.ts';
import { derive } from '../derive.ts';
import { keyFor } from '../focus.ts';
import { layoutOf } from '../layout.ts';
import type { Prompt } from '../overlay.ts';
import { contextOf, filterProblems, isNarrowed, reportOf, rowsOf } from '../rows.ts';
import { DROPDOWNS, type Dropdown, type Narrowing, type State, VIEWS, type View } from '../state.ts';
import { problemsOf, stagedChanges } from '../tasks.ts';
import { clipped, gap, joined, type Line, lineWidth, muted, span, spread } from '../text.ts';
import { runningOf } from '../time.ts';
import { inputLine } from './input.ts';

// What surrounds every view: the header, the banner of problems, and the main pane's border.

const DOT = muted(' · ');

/** The view whose tab lies at a column of the header, if the tabs are shown. */
export function viewAt(state: State, x: number): View | undefined {
  let column = 0;
  const hit = headerLine(state, state.size.columns).find((piece) => {
    column += widthOf(piece.text);
    return x < column;
  });
  return VIEWS.find((name) => capitalised(name) === hit?.text);
}

function tabs({ view }: State, all: boolean): Line {
  const names = all ? VIEWS : [view];
  const spans = names.map((name) => [
    span(capitalised(name), name === view ? { tone: 'accent', bold: true, underline: true } : 'muted'),
  ]);
  return [span(' ptui', { bold: true }), gap(2), ...joined(spans, gap(2))];
}

/** What is going on in the background, if anything. */
export function activityOf({ queued, busy, sources }: State): string | undefined {
  if (queued.length > 0) return `writing${queued.length > 1 ? ` ${queued.length}` : ''}`;
  return busy[0] ?? (sources.some(({ loading }) => loading) ? 'refreshing' : undefined);
}

function clockNote(state: State, textWidth: number): Line {
  const running = runningOf(state);
  if (!running) return [];
  const { since, text, isUntracked } = running;
  const clock = span(`● ${hoursAndMinutes(Math.max(0, state.now - since))} `, isUntracked ? 'warning' : 'success');
  return [
    clock,
    ...clipped([span(text.slice(0, 100))], textWidth),
    span(isUntracked ? ' (not tracked)' : '', 'warning'),
  ];
}

const LEAST_CLOCK_TEXT = 7;

function statusNote(state: State, clockTextWidth: number): Line {
  const context = contextOf(state);
  const staged = stagedChanges(state).length;

  return joined(
    [
      state.stage.on || staged > 0
        ? [span(`${state.stage.on ? 'staging' : 'staged'} ${staged}`, { tone: 'staged', bold: true })]
        : [],
      state.inside && state.inside.project === state.narrowing.project
        ? [muted('env '), span(state.inside.name), muted(` · ${keyFor(state, 'Clear')} leaves`)]
        : [],
      [muted('report '), span(reportOf(state).name)],
      context ? [muted('context '), span(context.name)] : [],
      clockNote(state, clockTextWidth),
    ],
    DOT,
  );
}

export function headerLine(state: State, width: number): Line {
  // The name of the running task gives way first, then the tabs of the other views.
  const spare = width - 3 - lineWidth(tabs(state, true)) - lineWidth(statusNote(state, LEAST_CLOCK_TEXT));
  const left = tabs(state, spare >= 0);
  const status = statusNote(state, Math.min(Math.round(width * 0.2), spare < 0 ? width : LEAST_CLOCK_TEXT + spare));
  return spread(left, [gap(2), ...clipped(status, width - lineWidth(left) - 3), gap(1)], width);
}

export function bannerLine(state: State): Line {
  const problems = [...filterProblems(state), ...problemsOf(state).slice(0, 1).map(formatProblem)];
  const total = filterProblems(state).length + problemsOf(state).length;
  const more = muted(` ${total > 1 ? `and ${total - 1} more · ` : ''}${keyFor(state, 'ShowProblems')} `);
  return spread([span(` ✗ ${problems[0]}`, 'danger')], [more], state.size.columns);
}

export const filterPrompt = ({ overlays }: State): Prompt | undefined =>
  overlays.find((it): it is Prompt => it.kind === 'prompt' && it.inline === true);

function dropdownValue(narrowing: Narrowing, reportFilter: string, dropdown: Dropdown): string {
  const isPending =
    /\bstatus:pending\b/.test(reportFilter) && !/status|COMPLETED|DELETED|WAITING/.test(narrowing.filter);
  return narrowing.dropdowns[dropdown] ?? (dropdown !== 'status' ? 'All' : isPending ? 'Pending' : 'Auto');
}

/** The filter on the left of the main pane's top border, and the dropdowns on its right. */
export const filterBar = derive(
  (state) => [
    layoutOf(state),
    state.narrowing,
    reportOf(state),
    filterPrompt(state),
    state.view,
    state.focus === 'dropdowns' && state.dropdown,
  ],
  ({ main, projects }, narrowing, report, prompt, view, focused): { left: Line; right: Line } => {
    const { filter, project, tags, dropdowns } = narrowing;
    const shown = DROPDOWNS.filter(
      (name) =>
        focused ||
        dropdowns[name] !== undefined ||
        (main.width >= (prompt ? 120 : 76) && view !== 'time' && view !== 'charts'),
    );
    const right = joined(
      shown.map((name) => {
        const line = [
          muted(`${capitalised(name)} `),
          span(
            `${dropdownValue(narrowing, report.filter, name)} ▾`,
            dropdowns[name] ? { tone: 'accent', bold: true } : 'muted',
          ),
        ];
        return name === focused ? line.map((piece) => ({ ...piece, cursor: 'focused' as const })) : line;
      }),
      gap(2),
    );
    const room = main.width - lineWidth(right) - 10;
    if (prompt) return { left: [span('/ ', 'accent'), ...inputLine(prompt, Math.max(8, room))], right };
    // With the sidebars folded away, what they have chosen shows here.
    const chips = projects
      ? []
      : [...(project === undefined ? [] : [project || NO_PROJECT]), ...tags.map((tag) => `+${tag}`)];
    const text = filter === '' ? muted('/ filter') : span(`/ ${filter}`, { bold: true });
    return { left: joined([...chips.map((chip) => [span(chip, 'accent')]), [text]], DOT), right };
  },
);

export function positionNote(state: State): Line {
  const { length } = listingOf(state).tasks;
  const { all, unlisted } = markedTasks(state);
  const detail = state.anchor ? ' (range)' : unlisted > 0 ? ` (${unlisted} not listed)` : '';
  const marked = all.length > 0 ? [span(`${all.length} marked${detail}`, 'accent')] : [];
  return joined([marked, [muted(`${Math.min(state.cursor.index + 1, length)}/${length}`)]], DOT);
}

/** Why there are no rows, and what to press. */
export function emptyNote(state: State): Line[] {
  const press = (command: string, effect: string): Line => [
    span(keyFor(state, command), 'accent'),
    muted(` ${effect}`),
  ];
  const failed = state.sources.filter(({ failure }) => failure);
  if (state.sources.some(({ loading }) => loading)) return [[muted('Reading tasks…')]];
  if (failed.length > 0)
    return [[span(`${count(failed.length, 'source')} could not be read.`, 'danger')], press('Reload', 'tries again')];
  if (state.view === 'plan' && rowsOf(state).length > 0) {
    return [
      [span('No task here has a date, an estimate or a dependency.')],
      press('ShowTasks', 'returns to the table'),
    ];
  }
  if (isNarrowed(state)) return [[span('No task matches.')], press('Clear', 'clears the filters')];
  const context = contextOf(state) ? [press('PickContext', 'changes the context')] : [];
  return [
    [span(`No tasks in report ${reportOf(state).name}.`)],
    press('Add', 'adds a task'),
    press('PickReport', 'changes the report'),
    ...context,
  ];
}
