import { overdueOrToday, todayCounts } from '../model/today.ts';
import { scopeOf } from '../services/board.ts';
import { narrowingOf } from './rows.ts';
import { derive } from './state.ts';

const candidates = derive((state) => [scopeOf(state).board], overdueOrToday);

/** How many tasks are overdue and how many fall on today, under the context and the filters. */
export const countsOfToday = derive(
  (state) => [candidates(state), narrowingOf(state), state.now],
  (tasks, passes, now) => todayCounts(tasks.filter(passes), now),
);
