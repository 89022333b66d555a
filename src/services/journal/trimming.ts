import { setImmediate } from 'node:timers/promises';
import type { Change } from '../../model/change.ts';
import { DAY } from '../../model/dates.ts';
import type { Instant } from '../../model/task.ts';
import { changesOf, type Step, type Write } from '../step.ts';
import { Contents, recordsOf } from './contents.ts';
import { type JournalRecord, parseLine, printRecord } from './records.ts';

const KEPT_DAYS = 30;
const KEPT_STEPS = 1000;
export const MAX_JOURNAL_BYTES = 8 * 1024 * 1024;
/** Well below the cap, so that the next trimming is far off. */
const TRIMMED_BYTES = 6 * 1024 * 1024;

/** The last 30 days or the last 1,000 steps, whichever is more, and every step that has not ended. */
export function keptSteps(steps: readonly Step[], now: Instant): Step[] {
  return steps.filter(
    ({ at, ending }, index) => !ending || index >= steps.length - KEPT_STEPS || at > now - KEPT_DAYS * DAY,
  );
}

/** The step without the purged tasks. Its label and its intervals may quote them too. */
function without(step: Step, purged: ReadonlySet<string>): Step[] {
  const isKept = ({ task }: Change): boolean => !purged.has(task.uuid);
  const { ending, writes = [] } = step;
  if (ending && writes.some((write) => write.kind === 'review' && purged.has(write.key))) return [];
  if (!ending || changesOf([...writes, ...ending.undo, ...ending.left]).every(isKept)) return [step];
  // Half of a move's undo would remove the task from both places, and a file's patch quotes it.
  const isInOneSource = new Set(changesOf(ending.undo).map(({ task }) => task.source)).size === 1;
  const undo = (isInOneSource ? ending.undo : []).flatMap((write): Write[] => {
    const changes = write.kind === 'undo' ? write.undo.changes.filter(isKept) : [];
    return write.kind === 'undo' && changes.length > 0 ? [{ ...write, undo: { ...write.undo, changes } }] : [];
  });
  return [{ ...step, label: 'Changed tasks, of which some are purged', ending: { ...ending, undo, left: [] } }];
}

/** Like `map`, with a chance for a key after every so many items. */
async function mapSlowly<T, U>(items: readonly T[], map: (item: T) => U): Promise<U[]> {
  const results: U[] = [];
  for (const item of items) if (results.push(map(item)) % 100 === 0) await setImmediate();
  return results;
}

/** The lines of a journal without what is damaged, replaced, too old or about purged tasks. */
export async function trimmed(lines: readonly string[], purged: ReadonlySet<string>, now: Instant): Promise<string[]> {
  const contents = new Contents();
  for (const record of await mapSlowly(lines, parseLine)) if (typeof record === 'object') contents.add(record);
  const stages = [...contents.stages.values()].map(
    (it): JournalRecord => ({ ...it, changes: it.changes.filter(({ task }) => !purged.has(task.uuid)) }),
  );
  const drafts = [...contents.drafts.values()].filter(({ name }) => !purged.has(name.split(' ')[1] ?? ''));
  const others = [...stages, ...drafts].map(printRecord);
  // A step that stored nothing matters only if it took another off its stack.
  const matters = ({ ending, reverses }: Step): boolean => !ending || ending.undo.length > 0 || reverses !== undefined;
  const steps = keptSteps([...contents.steps.values()], now)
    .flatMap((step) => without(step, purged))
    .filter(matters);
  let room = TRIMMED_BYTES - Buffer.byteLength(others.join('\n'));
  const newestFirst = await mapSlowly(steps.toReversed(), (step) => {
    const own = recordsOf(
      step.ending?.undo.length === 0 && step.ending.left.length === 0 ? { ...step, label: '' } : step,
    ).map(printRecord);
    room -= Buffer.byteLength(own.join('\n')) + 1;
    return room >= 0 || !step.ending ? own : [];
  });
  return [...newestFirst.reverse().flat(), ...others];
}
