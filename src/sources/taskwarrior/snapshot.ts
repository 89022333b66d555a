import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { Taskrc } from '../../query/settings.ts';
import { cachePath } from '../../system/paths.ts';
import { writeWhole } from '../../system/write-file.ts';
import { findTaskrc, parseShow } from './client.ts';

// The last export, kept only to have something to paint at once. It may be deleted at any time.

const HEADER = 'ptui snapshot 1\n';
const SEPARATOR = '\n\n';

export interface Snapshot {
  readonly taskrc: Taskrc;
  readonly stdout: string;
}

function snapshotFile(): string {
  const database = createHash('sha1').update(`${findTaskrc()}\n${process.env.TASKDATA}`).digest('hex');
  return cachePath('ptui', `tasks-${database.slice(0, 12)}`);
}

export async function readSnapshot(): Promise<Snapshot | undefined> {
  const text = await readFile(snapshotFile(), 'utf8').catch(() => '');
  if (text === '' || /^ptui snapshot (?!1\n)\d+\n/.test(text)) return undefined;
  const divide = text.indexOf(SEPARATOR);
  if (!text.startsWith(HEADER) || divide < 0) throw new Error('it is not a snapshot');
  return { taskrc: parseShow(text.slice(HEADER.length, divide)), stdout: text.slice(divide) };
}

export async function writeSnapshot({ taskrc, stdout }: Snapshot): Promise<void> {
  const settings = [...taskrc].map(([key, value]) => `${key}=${value}`).join('\n');
  // Without it the next start is slower, and nothing else.
  await writeWhole(snapshotFile(), HEADER + settings + SEPARATOR + stdout).catch(() => undefined);
}
