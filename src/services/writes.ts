import type { Change } from '../model/change.ts';
import { unique } from '../model/collections.ts';
import { count } from '../model/wording.ts';
import { batchesBySource } from '../model/write-order.ts';
import type { Outcome, Source } from '../sources/source.ts';
import { reasonOf } from '../system/errors.ts';
import { changesOf, type FileAction, type Write } from './step.ts';

// Carrying out the writes of one step.

export const writesFor = (changes: readonly Change[]): Write[] =>
  batchesBySource(changes).map(([source, own]) => ({ kind: 'changes', source, changes: own }));

function act(source: Source, action: FileAction): Promise<Outcome> {
  const { workLog, label } = source;
  if (action.name === 'reorder' && source.reorder) return source.reorder(action.uuid, action.direction);
  if (action.name === 'reorder' || !workLog) throw new Error(`${label} cannot do that`);
  if (action.name === 'link') return workLog.link(action.uuid, action.task);
  return action.name === 'addLine' ? workLog.addLine(action.text, action.at) : workLog[action.name](action.at);
}

/** `isRetry` is for a write that a killed run may have made already. */
export function writeTo(
  source: Source,
  write: Exclude<Write, { kind: 'time' | 'review' }>,
  isRetry: boolean,
): Promise<Outcome> {
  if (write.kind === 'file') return act(source, write.action);
  return write.kind === 'undo' ? source.undo(write.undo, isRetry) : source.write(write.changes, isRetry);
}

export interface Result {
  /** The changes that were asked for and are not stored. */
  readonly unwritten: readonly Change[];
  readonly failure?: string;
  readonly notes: readonly string[];
}

export interface StepResult extends Result {
  readonly undo: readonly Write[];
  /** After a failure, the writes that can be tried again. */
  readonly left: readonly Write[];
}

export type WriteResult = Omit<Outcome, 'undo'> & { readonly undo?: Write };

/** Timewarrior still follows the changes that were stored. Any other write may rely on the one that failed. */
function remainderOf(write: Write, unwritten: readonly Change[]): Write | undefined {
  if (write.kind !== 'time' || write.action.name !== 'follow') return undefined;
  const changes = write.action.changes.filter(({ task }) => !unwritten.some((it) => it.task.uuid === task.uuid));
  return changes.length > 0 ? { kind: 'time', action: { name: 'follow', changes } } : undefined;
}

/** Runs the writes in order, and stops at the first that fails. */
export async function runInOrder(
  writes: readonly Write[],
  perform: (write: Write, index: number) => Promise<WriteResult>,
): Promise<StepResult> {
  const undo: Write[] = [];
  const notes: string[] = [];
  /** Gives what was refused, and why, if anything was. */
  const run = async (
    write: Write,
    index: number,
  ): Promise<{ refused: readonly Change[]; reason: string } | undefined> => {
    try {
      const { refused = [], ...result } = await perform(write, index);
      if (result.undo) undo.unshift(result.undo);
      notes.push(...(result.notes ?? []));
      const reason = unique(refused.map((it) => it.reason))
        .slice(0, 3)
        .join(' · ');
      return refused.length > 0 ? { refused: refused.map(({ change }) => change), reason } : undefined;
    } catch (error) {
      return { refused: changesOf([write]), reason: reasonOf(error) };
    }
  };
  for (const [index, write] of writes.entries()) {
    const undosBefore = undo.length;
    const stop = await run(write, index);
    if (!stop) continue;
    const left = undo.length > undosBefore ? [] : writes.slice(index);
    const later = writes.slice(index + 1);
    const unwritten = [...stop.refused, ...changesOf(later)];
    for (const rest of later.flatMap((it) => remainderOf(it, unwritten) ?? [])) await run(rest, writes.length);
    // A source may refuse more than was asked of it: taking back a series takes its instances too.
    const asked = changesOf(writes);
    const written = asked.filter((change) => !unwritten.includes(change)).length;
    const tally = asked.length > 1 ? `Wrote ${written} of ${count(asked.length, 'change')}. ` : '';
    return { undo, notes, left, unwritten, failure: tally + stop.reason };
  }
  return { undo, notes, left: [], unwritten: [] };
}
