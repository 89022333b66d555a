import { logBug } from '../system/bug-log.ts';
import { errorCode, isBug, reasonOf } from '../system/errors.ts';
import { adoptTimeZone, timeZoneProblems } from '../system/time-zone.ts';
import { UsageError } from './arguments.ts';
import { warn } from './output.ts';

let isListening = false;

function surviveFailedWrites(): void {
  if (isListening) return;
  isListening = true;
  // A reader such as `head` may close the pipe early, which is no failure.
  process.stdout.on('error', (error) => errorCode(error) === 'EPIPE' && process.exit());
  // A warning that nobody reads must not end an edit halfway.
  process.stderr.on('error', () => undefined);
  // A write over `ulimit -f` must fail like any other. Without this, libraries' exit hooks would make its signal fatal.
  process.on('SIGXFSZ', () => undefined);
}

/** Runs a program's work, and gives the exit code: 0 done, 1 failed, 2 bad usage. `help` is the command that explains. */
export async function exitCodeOf(work: () => Promise<number>, help: string): Promise<number> {
  surviveFailedWrites();
  try {
    adoptTimeZone();
    for (const { message } of timeZoneProblems()) warn(message);
    return await work();
  } catch (error) {
    if (error instanceof UsageError) warn(`${error.message} (see ${help})`);
    else warn(isBug(error) ? logBug(error) : reasonOf(error));
    return error instanceof UsageError ? 2 : 1;
  }
}
