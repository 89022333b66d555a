import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { errorCode } from './errors.ts';

// A run is one life of ptui. Its id tells another ptui whether it is still going: `HOST/PID/START/RANDOM`.

function procFile(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, 'utf8');
  } catch {
    return '';
  }
}

/** The fields of /proc/PID/stat from the state on. None on a system without /proc, or once the process has ended. */
function statusOf(pid: number | string): string[] {
  const fields = /^.*\) (.*)/s.exec(procFile(`${pid}/stat`))?.[1]?.split(' ') ?? [];
  return fields[0] === 'Z' ? [] : fields;
}

/** A process id is used again, so the boot and the moment of the start go with it. */
function startOf(pid: number): string {
  const ticks = statusOf(pid)[19];
  return ticks ? `${procFile('sys/kernel/random/boot_id').slice(0, 8)}.${ticks}` : '';
}

let ownProcess: string | undefined;

function thisProcess(): string {
  ownProcess ??= `${hostname()}/${process.pid}/${startOf(process.pid)}`;
  return ownProcess;
}

const ownRuns = new Set<string>();

export function beginRun(): string {
  const run = `${thisProcess()}/${randomBytes(3).toString('hex')}`;
  ownRuns.add(run);
  return run;
}

export const isOwnRun = (run: string): boolean => ownRuns.has(run);
export const endRun = (run: string): void => void ownRuns.delete(run);

/** A run on another machine that shares this home folder cannot be seen, and counts as going. */
export function isGoing(run: string): boolean {
  const [host, pid, start] = run.split('/');
  if (run.startsWith(`${thisProcess()}/`)) return ownRuns.has(run);
  if (host !== hostname()) return true;
  if (start) return startOf(Number(pid)) === start;
  try {
    return process.kill(Number(pid), 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** For the environment of a program that writes, and that goes on if ptui is killed. */
export const callerMark = (): Record<string, string> => ({ PTUI_CALLER: thisProcess() });

const POLL_MS = 50;

/** Waits for the marked programs that a run has left behind, and gives whether they ended in time. It needs /proc. */
export async function callsHaveEnded(run: string, timeoutMs: number): Promise<boolean> {
  const mark = `PTUI_CALLER=${run.slice(0, run.lastIndexOf('/'))}`;
  // Each leads a session. What its hooks leave running has the mark too, and is not waited for.
  const isCall = (pid: string): boolean =>
    statusOf(pid)[3] === pid && procFile(`${pid}/environ`).split('\0').includes(mark);
  let pids = procFile('self/stat') ? readdirSync('/proc').filter((name) => /^\d+$/.test(name)) : [];
  for (const end = Date.now() + timeoutMs; Date.now() < end; await setTimeout(POLL_MS)) {
    pids = pids.filter(isCall);
    if (pids.length === 0) return true;
  }
  return false;
}
