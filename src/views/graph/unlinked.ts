import { linksCutBy } from '../../model/change.ts';
import { unique } from '../../model/collections.ts';
import type { LiveTask } from '../../model/live-task.ts';
import { scopeOf } from '../../services/board.ts';
import { effectOf } from '../../services/step.ts';
import { rowsOf } from '../../state/rows.ts';
import { derive } from '../../state/state.ts';
import { isOwnRun } from '../../system/runs.ts';
import { graphState } from './state.ts';

// Which of the rows the graph draws.

/**
 * The tasks that were added or lost a link in this run. They stay, so that no edit makes its own task vanish.
 * The uuids are joined into one text, so that an edit of another kind gives the same value.
 */
const justChanged = derive(
  (state) => [state.history],
  (history) => {
    const uuids = history
      .filter(({ run }) => isOwnRun(run))
      .flatMap(effectOf)
      .flatMap((change) => {
        const cut = linksCutBy(change);
        return change.kind === 'create' || cut.length > 0 ? [change.task.uuid, ...cut] : [];
      });
    return unique(uuids).join(' ');
  },
);

/** A link counts even if its other end is finished or filtered out, so that completing a task leaves the next in view. */
export const graphRows = derive(
  (state) => {
    const { showsUnlinked, revealed } = graphState.of(state);
    return [rowsOf(state), scopeOf(state).board, showsUnlinked, justChanged(state), revealed];
  },
  (rows, { dependencies }, showsUnlinked, changed, revealed): readonly LiveTask[] => {
    if (showsUnlinked) return rows;
    const kept = new Set([...changed.split(' '), revealed]);
    const isLinked = (task: LiveTask): boolean =>
      task.fields.depends !== undefined ||
      dependencies.needs(task).length > 0 ||
      dependencies.dependants(task).length > 0;
    return rows.filter((task) => task.staged || kept.has(task.uuid) || isLinked(task));
  },
);
