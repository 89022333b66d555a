import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';

/** A process may end while it is looked at, and another user's cannot be looked at. */
function about(pid, file) {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

export const nameOf = (pid) => about(pid, 'comm').trim();
export const isRunning = (pid) => /^State:\s+[^ZX\s]/m.test(about(pid, 'status'));

/** The processes that inherited this `NAME=value`, however far they have come from their parent. */
export function processesWith(variable) {
  return (existsSync('/proc') ? readdirSync('/proc') : [])
    .filter((name) => /^\d+$/.test(name) && about(name, 'environ').split('\0').includes(variable))
    .map(Number);
}

function kill(pid) {
  try {
    process.kill(pid, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

/** Kills them, and those that they start meanwhile. A signal only begins the end, so this waits until they are gone. */
export async function endProcessesWith(variable) {
  for (let pids = processesWith(variable); pids.length > 0; pids = processesWith(variable)) {
    for (const pid of pids) kill(pid);
    while (pids.some(isRunning)) await setTimeout(5);
  }
}
