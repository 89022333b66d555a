import { HOUR } from '../../model/dates.ts';
import { FileCache, withContents } from '../../system/file-cache.ts';
import { findProgram, stampOf } from '../../system/paths.ts';
import { findTaskrc, type TaskClient } from './client.ts';
import { hooksFolder, readSetup, type Setup } from './setup.ts';
import { scanTaskrc } from './taskrc-files.ts';

type Kept = Omit<Setup, 'taskrc'> & { readonly taskrc: readonly (readonly [string, string])[] };

/** `task` may be a version manager's script, which stays the same when the program behind it changes. */
const LIFE_MS = HOUR;

/** The set-up as an earlier run read it, if that is still true, which saves two or three calls. */
export async function keptSetup(client: TaskClient): Promise<Setup> {
  const cache = new FileCache<Kept>('setup', [findProgram('task'), findTaskrc(), process.env.TASKDATA]);
  const kept = cache.read();
  if (kept && kept.stamp === stampOf(kept.files)) return { ...kept, taskrc: new Map(kept.taskrc) };
  const startedAt = Date.now();
  const setup = await readSetup(client, undefined);
  const { paths, variables } = scanTaskrc().inputs;
  // Whether hooks are on is asked only if there are some.
  const inputs = { paths: [...paths, ...withContents(hooksFolder(setup.taskrc))], variables };
  cache.write({ ...setup, taskrc: [...setup.taskrc] }, inputs, startedAt, startedAt + LIFE_MS);
  return setup;
}
