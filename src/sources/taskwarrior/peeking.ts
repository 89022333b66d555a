import { copyFile, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { Taskrc } from '../../query/settings.ts';
import { errorCode } from '../../system/errors.ts';
import type { Inputs } from '../../system/file-cache.ts';
import { isFile } from '../../system/paths.ts';
import type { RunResult } from '../../system/process.ts';
import { parseShow, type TaskClient } from './client.ts';
import { databaseFiles, isAtLeast, likelyDataFolder } from './setup.ts';
import { scanTaskrc } from './taskrc-files.ts';

// Any call of `task` makes a database if there is none, and before 3.4 even an export without upkeep can write.
// Such calls are given a scratch folder.

interface Peek {
  readonly taskrc: Taskrc;
  readonly exported: Pick<RunResult, 'stdout' | 'intact'>;
  readonly inputs: Inputs;
}

async function onCopy<T>(
  client: TaskClient,
  files: readonly string[],
  work: (on: TaskClient) => Promise<T>,
): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'ptui-'));
  try {
    for (const file of files)
      await copyFile(file, join(folder, basename(file))).catch((error) => {
        if (errorCode(error) !== 'ENOENT') throw error;
      });
    return await work(client.inFolder(folder));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

export async function peekAt(client: TaskClient, filter: readonly string[]): Promise<Peek> {
  const version = await client.version();
  const likely = new Map([['data.location', likelyDataFolder()]]);
  const isReadOnly = isAtLeast({ version }, 3, 4);
  const show = async (on: TaskClient): Promise<Taskrc> => parseShow(await on.show());
  const taskrc =
    isReadOnly && databaseFiles({ version, taskrc: likely }).some(isFile)
      ? await show(client)
      : new Map([...(await onCopy(client, [], show)), ...likely]);
  const files = databaseFiles({ version, taskrc });
  const read = (on: TaskClient): Promise<RunResult> => on.export(filter);
  const exported = files.some(isFile)
    ? await (isReadOnly ? read(client) : onCopy(client, files, read))
    : { stdout: '[]', intact: true };
  const { paths, variables } = scanTaskrc().inputs;
  return { taskrc, exported, inputs: { paths: [...paths, ...files], variables } };
}
