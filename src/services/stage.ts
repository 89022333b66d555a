import type { Change } from '../model/change.ts';
import { withoutChange } from '../model/merge.ts';
import { outstanding, review, summariesOf } from '../model/review.ts';
import { byUuid } from '../model/task.ts';
import { batchesBySource } from '../model/write-order.ts';
import { scopeOf, sourceOf, stagedChanges, unstagedTasks } from './board.ts';
import type { Data, Stage } from './data.ts';
import { derive } from './data.ts';

export function withStaged(state: Data, label: string, changes: readonly Change[]): Stage {
  const earlier = stagedChanges(state).length > 0 ? outstanding(stageEntries(state)) : [];
  return {
    on: true,
    undoStack: [...state.stage.undoStack, { label, changes: [...earlier, ...changes] }],
    redoStack: [],
  };
}

const storedByUuid = derive((state) => [unstagedTasks(state)], byUuid);

export const stageEntries = derive(
  (state) => [stagedChanges(state), storedByUuid(state), scopeOf(state).board],
  review,
);

/** It needs no board, so it also serves on the way out after a crash. */
export const stagedSummaries = (state: Data): string[] =>
  stagedChanges(state).length > 0 ? summariesOf(stagedChanges(state), storedByUuid(state)) : [];

export function withoutStaged(state: Data, label: string, dropped: Change): Stage {
  const changes = withoutChange(stagedChanges(state), dropped);
  return { on: true, undoStack: [...state.stage.undoStack, { label, changes }], redoStack: [] };
}

/** The stage as shell commands, one text for each turn of a source. Throws if any part cannot be stored. */
export function stageScripts(state: Data): string[] {
  const entries = stageEntries(state);
  const problem = entries.find((entry) => entry.problem)?.problem;
  if (problem) throw new Error(`${problem}; drop or edit that entry first`);
  const changes = entries.flatMap(({ fitted }) => fitted ?? []);
  // A second diff of one file would have to build on the first.
  return batchesBySource(changes, (id) => sourceOf(state, id).database !== undefined).map(([id, own]) =>
    sourceOf(state, id)
      .script(own)
      .map((line) => `${line}\n`)
      .join(''),
  );
}
