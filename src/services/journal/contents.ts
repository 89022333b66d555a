import { ownerOf, type Step } from '../step.ts';
import type { DraftRecord, JournalRecord, StageRecord } from './records.ts';

type AboutStep = Extract<JournalRecord, { type: 'rewrite' | 'end' | 'claim' }>;

function updated(step: Step, record: AboutStep): Step {
  if (step.ending) return step;
  switch (record.type) {
    case 'rewrite':
      return { ...step, rewrites: { ...step.rewrites, [record.index]: record.undo } };
    case 'claim':
      return record.from === ownerOf(step) ? { ...step, owner: record.run } : step;
    case 'end': {
      const { undo, left, references } = record;
      // What was asked for is of no more use, and takes as much memory as what was done.
      return { ...step, writes: undefined, references: {}, rewrites: undefined, ending: { undo, left, references } };
    }
  }
}

/** What a journal's records add up to. A record may come twice, or before the step that it is about. */
export class Contents {
  /** By id, oldest first. */
  readonly steps = new Map<string, Step>();
  readonly stages = new Map<string, StageRecord>();
  readonly drafts = new Map<string, DraftRecord>();
  readonly #early = new Map<string, AboutStep[]>();

  add(record: JournalRecord): void {
    if (record.type === 'stage') {
      if (record.changes.length > 0) this.stages.set(record.owner, record);
      else this.stages.delete(record.owner);
    } else if (record.type === 'draft') {
      const key = `${record.owner} ${record.name}`;
      this.drafts.delete(key);
      if (record.text !== undefined) this.drafts.set(key, record);
    } else if (record.type !== 'step') {
      const step = this.steps.get(record.id);
      if (step) this.steps.set(record.id, updated(step, record));
      else this.#early.set(record.id, [...(this.#early.get(record.id) ?? []), record]);
    } else if (!this.steps.has(record.id)) {
      const { type: _type, ...step } = record;
      this.steps.set(step.id, (this.#early.get(step.id) ?? []).reduce(updated, step));
      this.#early.delete(step.id);
    }
  }
}

/** The fewest records that add up to the step. */
export function recordsOf({ ending, owner, rewrites = {}, ...step }: Step): JournalRecord[] {
  const { id, run } = step;
  if (ending)
    return [
      { type: 'step', ...step },
      { type: 'end', id, run, ...ending },
    ];
  return [
    { type: 'step', ...step },
    ...(owner ? [{ type: 'claim', id, run: owner, from: run } as const] : []),
    ...Object.entries(rewrites).map(
      ([index, undo]) => ({ type: 'rewrite', id, run, index: Number(index), undo }) as const,
    ),
  ];
}
