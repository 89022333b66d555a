import { isUtf8 } from 'node:buffer';
import type { ChildProcess, SpawnOptions } from 'node:child_process';
import { basename } from 'node:path';
import type { Readable } from 'node:stream';
import { errorCode } from './errors.ts';
import { MAX_OUTPUT_BYTES } from './limits.ts';
import { ownTimeZone } from './time-zone.ts';
import { trace } from './trace.ts';

export interface RunOptions {
  readonly input?: string;
  readonly cwd?: string;
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Zero is no limit. */
  readonly timeoutMs?: number;
  readonly signal?: AbortSignal;
  readonly maxBytes?: number;
  /** The program only reads, so it may be stopped when ptui quits. */
  readonly disposable?: boolean;
}

export interface RunResult {
  readonly exitCode: number;
  readonly stdout: string;
  readonly stderr: string;
  /** False if the output held bytes that are not UTF-8, and which `stdout` has lost. */
  readonly intact: boolean;
}

export interface LoggedRun {
  readonly at: number;
  readonly argv: readonly string[];
  readonly input?: string;
  readonly result: string;
}

const DEFAULT_TIMEOUT_MS = 30_000;
const LOG_LENGTH = 300;
const log: LoggedRun[] = [];
const disposable = new Set<() => void>();

/** The programs that were run, oldest first. Their output is never kept: `task _show` prints secrets. */
export function commandLog(): readonly LoggedRun[] {
  return log;
}

export function record(argv: readonly string[], result: string, startedAt: number, input?: string): void {
  trace?.({ kind: 'call', argv, result, ms: Date.now() - startedAt });
  log.push({ at: Date.now(), argv: argv.slice(0, 100), input: input?.slice(0, 2000), result });
  if (log.length > LOG_LENGTH) log.shift();
}

export function stopDisposableRuns(): void {
  for (const stop of disposable) stop();
}

function killGroup(pid: number | undefined): void {
  try {
    if (pid !== undefined) process.kill(-pid, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}

interface Ending {
  readonly exitCode?: number;
  readonly signal?: string;
  /** Why it could not start. */
  readonly code?: string;
}

/**
 * Without execa, which takes longer to load than `task` takes to start. `ended` resolves when the program has ended and
 * its output is closed. A failure to start is an ending too.
 */
export async function start(
  program: string,
  args: readonly string[],
  options: SpawnOptions,
): Promise<{ child?: ChildProcess; ended: Promise<Ending> }> {
  // Loaded here, because a start from the cache draws before it runs anything.
  const { spawn } = await import('node:child_process');
  try {
    const child = spawn(program, args, { ...options, env: { ...process.env, ...ownTimeZone(), ...options.env } });
    const ended = new Promise<Ending>((resolve) => {
      child.on('error', (error) => resolve({ code: errorCode(error) }));
      child.on('close', (exitCode, signal) =>
        resolve({ exitCode: exitCode ?? undefined, signal: signal ?? undefined }),
      );
    });
    return { child, ended };
  } catch (error) {
    return { ended: Promise.resolve({ code: errorCode(error) }) };
  }
}

/** Gathers a stream. Once that passes the limit, it closes it, lets go of what it has and calls back. */
function gathering(stream: Readable | null | undefined, maxBytes: number, onExcess: () => void): Buffer[] {
  const chunks: Buffer[] = [];
  let bytes = 0;
  stream?.on('data', (chunk: Buffer) => {
    bytes += chunk.length;
    chunks.push(chunk);
    if (bytes <= maxBytes) return;
    chunks.length = 0;
    stream.destroy();
    onExcess();
  });
  return chunks;
}

/**
 * Runs a program without a shell and without the terminal, so that a prompt reads end-of-file. Any exit code is a
 * result; it throws if the program cannot start, hangs, is cancelled or crashes.
 */
export async function run(program: string, args: readonly string[], options: RunOptions = {}): Promise<RunResult> {
  const { input, cwd, env, signal, timeoutMs = DEFAULT_TIMEOUT_MS, maxBytes = MAX_OUTPUT_BYTES } = options;
  const [name, startedAt] = [basename(program), Date.now()];
  // In a group of its own, a write outlives a hang-up of the terminal, and a hung hook can be stopped with it.
  const { child, ended } = await start(program, args, {
    cwd,
    env,
    detached: true,
    stdio: [input === undefined ? 'ignore' : 'pipe', 'pipe', 'pipe'],
  });
  // A program may end without reading its input.
  child?.stdin?.on('error', () => undefined).end(input);
  let stopped: string | undefined;
  const stop = (reason: string): void => {
    stopped = reason;
    killGroup(child?.pid);
  };
  const onExcess = (): void => stop(`printed over the limit of ${maxBytes / 1024 / 1024} MB`);
  const [printed, complained] = [
    gathering(child?.stdout, maxBytes, onExcess),
    gathering(child?.stderr, maxBytes, onExcess),
  ];
  const cancel = (): void => stop('was cancelled');
  const timer =
    timeoutMs > 0
      ? setTimeout(() => stop(`gave no answer in ${timeoutMs / 1000} s and was stopped`), timeoutMs)
      : undefined;
  signal?.addEventListener('abort', cancel);
  if (signal?.aborted) cancel();
  if (options.disposable) disposable.add(cancel);
  const result = await ended;
  clearTimeout(timer);
  signal?.removeEventListener('abort', cancel);
  disposable.delete(cancel);
  const failure = stopped ?? failureOf(result);
  record([name, ...args], failure ?? `exit ${result.exitCode}`, startedAt, input);
  if (failure) throw new Error(`${name} ${failure}`);
  const stdout = Buffer.concat(printed);
  return {
    exitCode: result.exitCode ?? 0,
    stdout: stdout.toString(),
    stderr: Buffer.concat(complained).toString(),
    intact: isUtf8(stdout),
  };
}

export function failureOf({ exitCode, signal, code }: Ending): string | undefined {
  if (signal) return `crashed with ${signal}`;
  if (exitCode !== undefined) return undefined;
  return code === 'ENOENT' ? 'was not found' : `could not be started (${code})`;
}

/** What a program said about its failure. */
export function complaintOf({ stderr, stdout, exitCode }: RunResult): string {
  return (stderr.trim() || stdout.trim() || `exit code ${exitCode}`).slice(0, 2000).replace(/\s*\n\s*/g, ' ');
}

/** Like `run`, but any exit code other than zero is an error too. */
export async function output(program: string, args: readonly string[], options?: RunOptions): Promise<string> {
  const ran = await run(program, args, options);
  if (ran.exitCode !== 0) throw new Error(`${basename(program)}: ${complaintOf(ran)}`);
  return ran.stdout;
}

/** Runs a program on the user's terminal, and gives its exit code. */
export async function runInTerminal(
  program: string,
  args: readonly string[],
  { cwd, env }: RunOptions = {},
): Promise<number> {
  const { execa } = await import('execa');
  const startedAt = Date.now();
  const result = await execa(program, args, {
    cwd,
    env: { ...ownTimeZone(), ...env },
    stdio: 'inherit',
    reject: false,
  });
  const failure = result.signal === 'SIGINT' ? undefined : failureOf(result);
  record([basename(program), ...args], failure ?? `exit ${result.exitCode}`, startedAt);
  if (failure) throw new Error(`${basename(program)} ${failure}`);
  return result.exitCode ?? 130;
}

/** For a program whose output fills a pane. It may take as long as it likes, since the user can stop it. */
export function runForPane(program: string, args: readonly string[], signal: AbortSignal): Promise<RunResult> {
  return run(program, args, { signal, timeoutMs: 0, maxBytes: 4 * 1024 * 1024, disposable: true });
}
