import { expect, it } from 'vitest';
import { run, runInTerminal } from '../../src/system/process.ts';

const sh = (script, options) => run('sh', ['-c', script], options);

it('gives the output and exit code, and adds to the environment', async () => {
  const ran = await sh('cat; echo "$WORD $PATH" >&2; exit 3', { input: 'é\n', env: { WORD: 'one' } });
  expect(ran).toEqual({ exitCode: 3, stdout: 'é\n', stderr: `one ${process.env.PATH}\n`, intact: true });
});

it('tells of output that is not UTF-8', async () => {
  expect(await sh("printf '\\377'")).toMatchObject({ intact: false });
});

it('lets a program leave its input unread', async () => {
  expect(await sh('exit 0', { input: 'x'.repeat(1 << 20) })).toMatchObject({ exitCode: 0 });
});

it.each([
  ['was not found', () => run('ptui-no-such-program', [], { input: 'x' })],
  ['could not be started (E2BIG)', () => run('sh', ['x'.repeat(1 << 22)])],
  ['crashed with SIGKILL', () => sh('kill -9 $$')],
  ['printed over the limit of 1 MB', () => run('yes', [], { maxBytes: 1 << 20 })],
  ['gave no answer in 0.05 s', () => sh('sleep 20', { timeoutMs: 50 })],
  ['was cancelled', () => sh('sleep 20', { signal: AbortSignal.abort() })],
])('says that a program %s', async (reason, running) => {
  await expect(running()).rejects.toThrow(reason);
});

it('gives the exit code of a program on the terminal', async () => {
  expect(await runInTerminal('sh', ['-c', 'exit 4'])).toBe(4);
});
