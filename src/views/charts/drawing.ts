import { burndownOf, progressOf, type Tally } from '../../model/burndown.ts';
import { maximum, sum } from '../../model/collections.ts';
import { count, dayAndMonth, monthName } from '../../model/wording.ts';
import { settingsIn } from '../../services/board.ts';
import { mainSize } from '../../state/layout.ts';
import { inView, type Position, TOP } from '../../state/position.ts';
import { rowsOf } from '../../state/rows.ts';
import { derive, type State } from '../../state/state.ts';
import { viewState } from '../../state/view.ts';
import type { Line, Style } from '../../text/lines.ts';
import { CURRENT, fitted, gap, joined, listRow, muted, span, spread, strong } from '../../text/lines.ts';
import { Strip } from '../../text/strip.ts';

export const CHARTS = ['burndown', 'flow', 'projects'] as const;
export const PERIODS = ['day', 'week', 'month'] as const;

export interface ChartsState {
  readonly kind: (typeof CHARTS)[number];
  readonly period: (typeof PERIODS)[number];
  readonly position: Position;
}

export const chartsState = viewState('charts', { kind: 'burndown', period: 'day', position: TOP });

const TITLES = { burndown: 'Burndown', flow: 'Added and completed', projects: 'Projects' };
const AXIS = 7;
const EIGHTHS = ' ▁▂▃▄▅▆▇█';
const MOST_PERIODS = { day: 60, week: 52, month: 36 };

interface Series {
  readonly label: string;
  readonly style: Style;
  /** A second texture, so that two series differ without colour. */
  readonly symbol?: string;
  value(tally: Tally): number;
}

const SERIES: Readonly<Record<'burndown' | 'flow', readonly Series[]>> = {
  burndown: [{ label: 'open', style: { tone: 'accent' }, value: ({ open }) => open }],
  flow: [
    { label: 'added', style: { tone: 'warning' }, symbol: '▒', value: ({ added }) => added },
    { label: 'completed', style: { tone: 'success' }, value: ({ completed }) => completed },
  ],
};

function labelOf(start: number, period: ChartsState['period']): string {
  return period === 'month'
    ? `${monthName(start).slice(0, 3)} ${String(new Date(start).getFullYear()).slice(2)}`
    : dayAndMonth(start);
}

function columnChart(
  tallies: readonly Tally[],
  series: readonly Series[],
  period: ChartsState['period'],
  width: number,
  height: number,
): Line[] {
  const step = Math.max(1, Math.floor(width / tallies.length));
  const thickness = Math.max(1, Math.floor((step - 1) / series.length));
  const values = tallies.flatMap((tally) => series.map(({ value }) => value(tally)));
  const top = maximum(values, 1);
  const rows = Array.from({ length: height }, (_, row): Line => {
    const strip = new Strip(width);
    const floor = (height - 1 - row) * 8;
    for (const [index, tally] of tallies.entries()) {
      for (const [nth, { value, style, symbol }] of series.entries()) {
        const eighths = Math.min(8, Math.ceil((value(tally) / top) * height * 8) - floor);
        const x = index * step + nth * thickness;
        if (eighths > 0) strip.fill(x, x + thickness - 1, symbol ?? EIGHTHS.charAt(eighths), style);
      }
    }
    const mark =
      row === 0 ? `${top}` : row === height >> 1 && top > 3 ? `${Math.round((top * (height - row)) / height)}` : '';
    return [...fitted([muted(`${mark} ${mark ? '┤' : '│'}`)], AXIS, 'right'), ...strip.line()];
  });
  const dates = new Strip(width);
  // From the right, so that the present period always has its label.
  for (let index = tallies.length - 1, free = width; index >= 0; index--) {
    const label = labelOf(tallies[index]?.start ?? 0, period);
    const x = Math.min(index * step, width - label.length);
    if (x + label.length > free) continue;
    dates.write(x, [muted(label)]);
    free = x - 2;
  }
  return [...rows, [...fitted([muted('0 └')], AXIS, 'right'), muted('─'.repeat(width))], [gap(AXIS), ...dates.line()]];
}

const historyLines = derive(
  (state) => [
    rowsOf(state),
    chartsState.of(state).kind === 'flow' ? 'flow' : 'burndown',
    chartsState.of(state).period,
    state.now,
    settingsIn(state).weekStart,
    mainSize(state).width,
    mainSize(state).height,
  ],
  (tasks, kind, period, now, weekStart, paneWidth, paneHeight): Line[] => {
    const series = SERIES[kind];
    const width = Math.max(1, paneWidth - AXIS - 1);
    const length = Math.max(1, Math.min(MOST_PERIODS[period], Math.floor(width / (series.length + 1))));
    const tallies = burndownOf(tasks, period, length, now, weekStart);
    const totalOf = ({ value }: Series): number =>
      kind === 'burndown' ? sum(tallies.slice(-1).map(value)) : sum(tallies.map(value));
    const legend = series.flatMap((it) => [
      gap(1),
      span(it.symbol ?? '█', it.style),
      strong(` ${totalOf(it)}`),
      muted(` ${it.label} `),
    ]);
    return [
      [...legend, muted(`${kind === 'burndown' ? 'now · the' : ' in the'} last ${count(length, period)}`)],
      [],
      ...columnChart(tallies, series, period, width, Math.max(1, paneHeight - 6)),
    ];
  },
);

export const projectProgress = derive((state) => [rowsOf(state)], progressOf);
export const progressHeight = (state: State): number => Math.max(1, mainSize(state).height - 2);

function progressLines(state: State): Line[] {
  const { width } = mainSize(state);
  const projects = projectProgress(state);
  const longestName = maximum(projects.map(({ project }) => project.length));
  const nameWidth = Math.min(width >> 2, Math.max(6, longestName)) + 2;
  const room = Math.max(1, width - nameWidth - 22);
  const { position } = chartsState.of(state);
  return inView(projects, position, progressHeight(state), ({ project, done, total }, selected) => {
    const filled = Math.round((room * done) / total);
    const line = [
      ...fitted([span(project || '(none)')], nameWidth),
      span('█'.repeat(filled), 'success'),
      muted('░'.repeat(room - filled)),
      ...fitted([strong(`${Math.floor((100 * done) / total)}%`)], 5, 'right'),
      muted(`  ${done}/${total}`),
    ];
    return listRow(line, width, selected, false);
  });
}

export function chartLines(state: State): Line[] {
  const { kind, period } = chartsState.of(state);
  const tabs = CHARTS.map((name) => [span(TITLES[name], name === kind ? CURRENT : 'muted')]);
  const note = muted(kind === 'projects' ? '' : `by ${period} `);
  const title = spread([gap(1), ...joined(tabs, gap(3))], [note], mainSize(state).width);
  return [title, [], ...(kind === 'projects' ? progressLines(state) : historyLines(state))];
}
