import { group, switching, type ViewWithCommands } from '../../commands/command.ts';
import { needsView } from '../../commands/guards.ts';
import { cycled } from '../../model/collections.ts';
import { mainSize } from '../../state/layout.ts';
import { plainList } from '../../state/list.ts';
import type { Position } from '../../state/position.ts';
import { rowsOf } from '../../state/rows.ts';
import type { State } from '../../state/state.ts';
import { centred } from '../../text/lines.ts';
import { emptyNote } from '../empty-note.ts';
import type { ChartsState } from './drawing.ts';
import { CHARTS, chartLines, chartsState, PERIODS, progressHeight, projectProgress } from './drawing.ts';

declare module '../../state/view.ts' {
  interface Views {
    charts: {
      state: ChartsState;
      context: 'Charts';
      command: 'ShowCharts' | 'NextChart' | 'PrevChart' | 'CycleChartPeriod';
    };
  }
}

const stepping = (step: number) => (state: State) =>
  chartsState.with(state, { kind: cycled(CHARTS, chartsState.of(state).kind, step) });

const hint = (state: State): string | undefined => (chartsState.of(state).kind === 'projects' ? undefined : 'period');

const commands = [
  switching({ name: 'NextChart', description: 'Show the next chart', hint: 'next chart' }, stepping(1)),
  switching({ name: 'PrevChart', description: 'Show the previous chart' }, stepping(-1)),
  switching({ name: 'CycleChartPeriod', description: 'Chart by day, week or month', hint }, (state) =>
    chartsState.with(state, { period: cycled(PERIODS, chartsState.of(state).period) }),
  ),
];

export const CHART_VIEW: ViewWithCommands = {
  name: 'charts',
  context: 'Charts',
  opener: { name: 'ShowCharts', description: 'Show the charts' },
  commands: group('Views', commands, needsView('charts')),
  showsEveryStatus: true,
  render: (state) => ({
    lines: rowsOf(state).length > 0 ? chartLines(state) : centred(emptyNote(state), mainSize(state)),
  }),
  list(state) {
    const { kind, position } = chartsState.of(state);
    const moved = (to: Position) => chartsState.with(state, { position: to });
    const offset = kind === 'projects' ? 2 : undefined;
    return plainList(position, projectProgress(state).length, progressHeight(state), moved, offset);
  },
};
