import { taskGroup, type ViewWithCommands } from '../../commands/command.ts';
import { startOfDay, WEEKDAYS, weekdayOf } from '../../model/dates.ts';
import { formatEffort } from '../../model/effort.ts';
import { plannedMinutes } from '../../model/today.ts';
import { monthName } from '../../model/wording.ts';
import { readableDuration } from '../../query/duration-text.ts';
import { scopeOf } from '../../services/board.ts';
import { derive } from '../../state/state.ts';
import { headline, muted, span } from '../../text/lines.ts';
import { taskPane } from '../task-list.ts';
import { CATCH_UP } from './catching-up.ts';
import { todayColumns } from './columns.ts';
import { sectionsOf, todayListing } from './listing.ts';
import { todayLines } from './rows.ts';

declare module '../../state/view.ts' {
  interface Views {
    today: { state: Record<never, never>; context: 'Agenda'; command: 'ShowToday' | 'CatchUp' };
  }
}

const border = derive(
  (state) => [sectionsOf(state), scopeOf(state).board],
  (sections, board) => {
    const [day, hours] = [board.now, board.rules.workWeek.hoursPerDay];
    const minutes = plannedMinutes(sections, board);
    const inHours = (amount: number): string => readableDuration(formatEffort(amount, Number.MAX_SAFE_INTEGER));
    const over = minutes - hours * 60;
    const load = `${inHours(minutes)} planned of ${inHours(hours * 60)}`;
    return {
      title: [headline(`${WEEKDAYS[weekdayOf(day)]} ${new Date(day).getDate()} ${monthName(day)}`)],
      corner: [over > 0 ? span(`${load}, ${inHours(over)} over`, 'warning') : muted(load)],
    };
  },
);

export const TODAY: ViewWithCommands = {
  name: 'today',
  context: 'Agenda',
  opener: { name: 'ShowToday', description: 'Show what to do today' },
  commands: taskGroup('Today', [CATCH_UP]),
  tasks: { listing: todayListing, offset: () => 0, setsFinishedAside: true },
  border,
  printedColumns: todayColumns,
  ignoresReport: true,
  finishedSince: ({ now }) => startOfDay(now),
  presets: ({ now }) => ({ scheduled: startOfDay(now) }),
  hints: { PlanToday: () => 'today', PlanTomorrow: () => 'tomorrow', Unplan: () => 'off' },
  render: (state) => taskPane(state, todayLines, [], 'Nothing is due or planned today, and no task is ready.'),
};
