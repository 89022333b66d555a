import { commit } from '../../commands/apply-edit.ts';
import { allOf, type Declaration } from '../../commands/command.ts';
import { needsTaskThat, needsView } from '../../commands/guards.ts';
import type { LiveTask } from '../../model/live-task.ts';
import { count, quoted } from '../../model/wording.ts';
import { statusPatch } from '../../query/modification.ts';
import { changeFor } from '../../services/changes.ts';
import { targetsOf } from '../../state/cursor.ts';
import type { State } from '../../state/state.ts';
import { rowsByUuid } from './listing.ts';

const missedOf = ({ uuid }: LiveTask, state: State): readonly LiveTask[] => rowsByUuid(state).get(uuid)?.missed ?? [];

/** The chore is done once. The earlier instances were never done, so they are deleted rather than completed. */
export const CATCH_UP: Declaration = {
  name: 'CatchUp',
  description: 'Complete the latest missed instance, and delete the earlier ones',
  hint: 'catch up',
  unavailable: allOf(
    needsView('today'),
    needsTaskThat((task, state) => missedOf(task, state).length > 0, 'Only for a row of several missed instances'),
  ),
  run(app) {
    const { state } = app.store;
    const series = targetsOf(state)
      .map((task) => missedOf(task, state))
      .filter(({ length }) => length > 0);
    const changes = series.flatMap((missed) =>
      missed.flatMap(
        (task) =>
          changeFor(state, task, statusPatch(task === missed.at(-1) ? 'completed' : 'deleted', Date.now())) ?? [],
      ),
    );
    const name = series.length > 1 ? count(series.length, 'task') : quoted(series[0]?.[0]?.fields.description ?? '');
    const label = `Caught up on ${name}: completed ${series.length}, deleted ${changes.length - series.length}`;
    commit(app, label, changes, { repeat: { command: 'CatchUp' } });
  },
};
