import { startOfDay } from '../../model/dates.ts';
import type { Task } from '../../model/task.ts';
import { patchFor } from '../../query/modification.ts';
import { type Purpose, parseModification } from '../../query/modification-parser.ts';
import { scopeOf } from '../../services/board.ts';
import type { State } from '../../state/state.ts';
import { warn } from '../output.ts';

/** In the app, the preview shows this before the edit is made. The line must be valid for these tasks. */
export function warnOfLostTime(state: State, line: string, purpose: Purpose, tasks: readonly Task[]): void {
  const task = tasks.find(({ isInPlan }) => isInPlan);
  if (!task) return;
  const scope = scopeOf(state);
  const { due, scheduled, wait } = patchFor(parseModification(line, purpose, scope.settings), task.fields, scope);
  if ([due, scheduled, wait].some((date) => date !== undefined && date !== startOfDay(date)))
    warn('A plan holds only days, so the time of day is left out');
}
