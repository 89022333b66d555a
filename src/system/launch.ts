import { randomUUID } from 'node:crypto';
import { open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { failureOf, record, start } from './process.ts';

/** An opener that fails does so at once. One that is still running after this long has become the browser. */
const LAUNCH_WAIT_MS = 1500;

/** Starts a program that may outlive ptui. Throws if it fails at once. */
export async function launch(program: string, args: readonly string[]): Promise<void> {
  // Not a pipe, which would break under the program once ptui has quit.
  const path = join(tmpdir(), `ptui-${randomUUID()}`);
  const errors = await open(path, 'wx+', 0o600);
  try {
    await unlink(path);
    const [name, startedAt] = [basename(program), Date.now()];
    const { child, ended } = await start(program, args, { detached: true, stdio: ['ignore', 'ignore', errors.fd] });
    const ending = await Promise.race([ended, delay(LAUNCH_WAIT_MS, undefined, { ref: false })]);
    child?.unref();
    const failure =
      ending && (failureOf(ending) ?? (ending.exitCode === 0 ? '' : `exited with code ${ending.exitCode}`));
    record([name, ...args], failure || 'started', startedAt);
    if (!failure) return;
    const { buffer, bytesRead } = await errors.read({ position: 0 });
    const said = buffer.toString('utf8', 0, bytesRead).trim().split('\n').at(-1);
    throw new Error(`Could not open ${args.at(-1)}: ${name} ${failure}${said ? ` (${said})` : ''}`);
  } finally {
    await errors.close();
  }
}
