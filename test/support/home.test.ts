import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import { scratch } from './home.ts';
import { isRunning } from './processes.ts';

it('ends what still writes to a scratch HOME before it removes it, and nothing else', async () => {
  const [home, other] = [scratch(), scratch()];
  const writer = 'trap "" HUP TERM; n=0; while :; do n=$((n + 1)); mkdir -p "$HOME/$n"; done';
  const orphan = Number(home.run('sh', ['-c', `(${writer}) >/dev/null 2>&1 & echo $!`]));
  const bystander = spawn('cat', { env: other.env });
  await expect.poll(() => existsSync(home.path('3'))).toBe(true);
  await home.remove();
  expect([existsSync(home.dir), isRunning(orphan), isRunning(bystander.pid)]).toEqual([false, false, true]);
});
