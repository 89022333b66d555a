import { type Change, withoutPrerequisites } from '../model/change.ts';
import { groupBy } from '../model/collections.ts';
import { quoted } from '../model/wording.ts';
import type { Stage, State } from './state.ts';
import { sourceOf, stagedChanges } from './tasks.ts';

export const EMPTY_STAGE: Stage = { on: false, past: [], future: [] };

export function withStaged(state: State, label: string, changes: readonly Change[]): Stage {
  return {
    on: true,
    past: [...state.stage.past, { label, changes: [...stagedChanges(state), ...changes] }],
    future: [],
  };
}

/** Dropping a new task also drops the links to it. */
export function withoutStaged(state: State, dropped: Change): Stage {
  const unborn = dropped.kind === 'create' ? [dropped.task.uuid] : [];
  const changes = stagedChanges(state).flatMap((change) =>
    change === dropped ? [] : (withoutPrerequisites(change, unborn) ?? []),
  );
  return { on: true, past: [...state.stage.past, { label: `Dropped ${summaryOf(dropped)}`, changes }], future: [] };
}

export function summaryOf(change: Change): string {
  const name = quoted(change.task.fields.description);
  if (change.kind !== 'update') return `${change.kind === 'create' ? 'add' : 'delete'} ${name}`;
  const { status } = change.after;
  return status === 'completed'
    ? `done ${name}`
    : status === 'deleted'
      ? `delete ${name}`
      : `modify ${name} (${Object.keys(change.after).join(', ')})`;
}

/** The whole stage as shell commands. Throws if a file cannot hold its part. */
export function stageScript(state: State): string {
  const bySource = groupBy(stagedChanges(state), ({ task }) => task.source);
  return [...bySource]
    .flatMap(([id, changes]) => sourceOf(state, id).script(changes))
    .map((line) => `${line}\n`)
    .join('');
}
