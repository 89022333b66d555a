import { HOUR } from '../../model/dates.ts';
import { FileCache } from '../../system/file-cache.ts';
import { findProgram } from '../../system/paths.ts';
import { findTaskrc, type TaskClient } from './client.ts';
import { hasWriteHooks, isOutdated, readSetup, type Setup } from './setup.ts';
import { scanTaskrc } from './taskrc-files.ts';

type Kept = Omit<Setup, 'taskrc'> & {
  readonly taskrc: readonly (readonly [string, string])[];
  readonly hadHooks: boolean;
};

/** `task` may be a version manager's script, which stays the same when the program behind it changes. */
const LIFE_MS = HOUR;

/** The set-up as an earlier run read it, if that is still true, which saves two or three calls. */
export async function keptSetup(client: TaskClient): Promise<Setup> {
  const cache = new FileCache<Kept>('setup', [findProgram('task'), findTaskrc(), process.env.TASKDATA]);
  const kept = cache.read();
  const known = kept && { ...kept, taskrc: new Map(kept.taskrc) };
  // Whether hooks are on is asked only if there are some, so the first of them calls for a new reading.
  if (known && !isOutdated(known) && (known.hadHooks || !hasWriteHooks(known.taskrc))) return known;
  const startedAt = Date.now();
  const setup = await readSetup(client, undefined);
  const value = { ...setup, taskrc: [...setup.taskrc], hadHooks: hasWriteHooks(setup.taskrc) };
  cache.write(value, scanTaskrc().inputs, startedAt, startedAt + LIFE_MS);
  return setup;
}
