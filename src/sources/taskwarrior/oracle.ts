import { copyFile, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Column } from '../../query/report.ts';
import { isFile } from '../../system/paths.ts';
import { type RunResult, run } from '../../system/process.ts';
import { isNarrow } from '../../text/width.ts';
import { likelyDataFolder } from './setup.ts';

// Asks the real `task` what it would show, so that ptui's answer can be held against it.

const DATABASE_FILES = ['taskchampion.sqlite3', 'taskchampion.sqlite3-wal', 'pending.data', 'completed.data'];

/** While the work runs, `task` sees a copy of the database. A report renumbers and writes, and so must not see the real one. */
export async function onCopyOfDatabase<T>(work: () => Promise<T>): Promise<T> {
  const [from, { TASKDATA }] = [likelyDataFolder(), process.env];
  const folder = await mkdtemp(join(tmpdir(), 'ptui-'));
  try {
    for (const name of DATABASE_FILES)
      if (isFile(join(from, name))) await copyFile(join(from, name), join(folder, name));
    process.env.TASKDATA = folder;
    return await work();
  } finally {
    if (TASKDATA === undefined) delete process.env.TASKDATA;
    else process.env.TASKDATA = TASKDATA;
    await rm(folder, { recursive: true, force: true });
  }
}

/** One line for each task, as wide and as long as it needs. */
// biome-ignore format: one line for each kind
const PLAIN = [
  'hooks=off', 'gc=off', 'recurrence=off', 'confirmation=on',
  'verbose=label', 'color=off', '_forcecolor=off', 'fontunderline=off', 'obfuscate=off',
  'detection=off', 'defaultwidth=0', 'defaultheight=10000000', 'limit=0',
  'print.empty.columns=on', 'column.padding=1', 'row.padding=0', 'indent.report=0',
].map((setting) => `rc.${setting}`);

const ask = (args: readonly string[]): Promise<RunResult> => run('task', [...PLAIN, ...args], { timeoutMs: 300_000 });

export interface ShownRow {
  readonly uuid: string;
  /** The first line of each cell. Absent where characters of doubtful width hide the columns' edges. */
  readonly cells?: readonly string[];
}

export interface ReportRun {
  readonly report: string;
  readonly columns: readonly Column[];
  /** Absent for the active one. */
  readonly context?: string;
  /** Runs a bare `task`, which is expected to show this report. */
  readonly isDefault?: boolean;
}

/** The rows of a report, or nothing if `task` refuses it. */
export async function shownBy({ report, columns, context, isDefault }: ReportRun): Promise<ShownRow[] | undefined> {
  const names = ['uuid.long', ...columns.map(({ attribute, style }) => (style ? `${attribute}.${style}` : attribute))];
  const { stdout, exitCode } = await ask([
    `rc.report.${report}.columns=${names.join(',')}`,
    `rc.report.${report}.labels=${names.map(() => 'x').join(',')}`,
    ...(context === undefined ? [] : [`rc.context=${context}`]),
    ...(isDefault ? [] : [report]),
  ]);
  // It exits with 1 if no task matches.
  if (exitCode > 1) return undefined;
  const lines = stdout.split('\n');
  const edges = [...(lines.find((line) => line.startsWith('-'.repeat(36))) ?? '').matchAll(/-+/g)].slice(1);
  return lines.flatMap((line) => {
    const uuid = /^[\da-f-]{36}(?<!-)/.exec(line)?.[0];
    const cells = edges.map(({ 0: dashes, index }) => line.slice(index, index + dashes.length).trim());
    return uuid ? { uuid, cells: isNarrow(line) ? cells : undefined } : [];
  });
}

/** By uuid, for every task. */
export async function urgenciesOfTask(): Promise<Map<string, number>> {
  const { stdout } = await ask(['rc.context=', 'rc.json.array=off', 'rc.verbose=nothing', 'export']);
  const urgencies = new Map<string, number>();
  for (const line of stdout.split('\n')) {
    const [, uuid, urgency] = /"uuid":"([\da-f-]{36})".*"urgency":(-?[\d.e+-]+)\},?$/.exec(line) ?? [];
    if (uuid) urgencies.set(uuid, Number(urgency));
  }
  return urgencies;
}
