import { homedir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Taskrc } from '../../query/settings.ts';
import { configPath, expandPath, findProgram, isFile } from '../../system/paths.ts';
import { complaintOf, output, type RunOptions, type RunResult, run } from '../../system/process.ts';
import { callerMark } from '../../system/runs.ts';

/** No prompts, no context, no limit, no colour. `rc.context=` also stops a context from overriding the others. */
const SAFE = [
  'rc.context=',
  'rc.confirmation=off',
  'rc.bulk=0',
  'rc.recurrence.confirmation=no',
  // With this on and no input, `task` leaves a chain of dependencies as it is. Off would mean yes.
  'rc.dependency.confirmation=on',
  'rc.allow.empty.filter=no',
  'rc.json.array=on',
  'rc.limit=0',
  'rc.color=off',
];
// A hook that runs on a read and then syncs would wake the watcher, and so run for ever.
const READ = [...SAFE, 'rc.verbose=nothing', 'rc.hooks=off'];
/** Before a report, `task` renumbers the tasks, makes recurring instances and expires tasks. These stop that. */
const NO_UPKEEP = ['rc.gc=off', 'rc.recurrence=off'];
// The notes of `journal.time` are part of ptui's own change.
const WRITE = [...SAFE, ...NO_UPKEEP, 'rc.verbose=affected,footnote,sync', 'rc.nag=', 'rc.journal.time=off'];

const LOCK_RETRY_DELAYS_MS = [50, 100, 200, 400, 800, 1600, 3200];
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

/** The taskrc that `task` would read. Where there is none, `task` must not be run, or it would create one. */
export function findTaskrc(): string | undefined {
  const { TASKRC } = process.env;
  return (TASKRC ? [expandPath(TASKRC)] : [join(homedir(), '.taskrc'), configPath('task', 'taskrc')]).find(isFile);
}

/** Why Taskwarrior cannot be used, if it cannot. */
export function whyNoTaskwarrior(): string | undefined {
  if (!findProgram('task')) return '`task` is not on PATH';
  return findTaskrc() ? undefined : 'there is no taskrc';
}

/** In these families a word such as "secret" is the name that the user gave to a tag, report or context. */
const USER_NAMED = /^(uda|report|urgency|color|context|alias)\.(?!.*\.rc\.)/;
export const isCredential = (key: string): boolean =>
  /(^|\.)(sync|taskd)\.|secret|password|token/i.test(key) && !USER_NAMED.test(key);

/** Sync credentials are dropped here, so that nothing can ever log or cache them. */
export function parseShow(text: string): Taskrc {
  const pairs = text.split('\n').flatMap((line): [string, string][] => {
    const [, key, value = ''] = /^([^=\s][^=]*)=(.*)$/s.exec(line) ?? [];
    return key === undefined ? [] : [[key, value && isCredential(key) ? 'set' : value]];
  });
  return new Map(pairs);
}

/** An empty or stray filter would aim a command at every task, so only whole uuids are let through. */
export function uuidFilter(uuids: readonly string[]): readonly string[] {
  if (uuids.length === 0 || !uuids.every((uuid) => UUID.test(uuid)))
    throw new Error('Refusing to run task without a list of uuids');
  return uuids;
}

/** Runs the `task` binary. The caller sees to it that only one call runs at a time. */
export class TaskClient {
  readonly #timeoutMs: number;
  readonly #env: RunOptions['env'];

  constructor(timeoutMs: number, env?: RunOptions['env']) {
    this.#timeoutMs = timeoutMs;
    this.#env = env;
  }

  /** A client with the same taskrc and another database. */
  inFolder(folder: string): TaskClient {
    return new TaskClient(this.#timeoutMs, { TASKDATA: folder });
  }

  async #run(args: readonly string[], options: RunOptions = {}): Promise<RunResult> {
    for (let attempt = 0; ; attempt++) {
      const ran = await run('task', args, {
        timeoutMs: this.#timeoutMs,
        ...options,
        env: { ...this.#env, ...options.env },
      });
      const delay = LOCK_RETRY_DELAYS_MS[attempt];
      if (ran.exitCode === 0 || delay === undefined || !/database (table )?is locked/i.test(ran.stderr + ran.stdout))
        return ran;
      await setTimeout(delay);
    }
  }

  async #read(args: readonly string[], options?: RunOptions): Promise<RunResult> {
    const ran = await this.#run(args, options);
    if (ran.exitCode !== 0) throw new Error(`task: ${complaintOf(ran)}`);
    return ran;
  }

  async version(): Promise<string> {
    const text = (await output('task', ['--version'], { timeoutMs: this.#timeoutMs, disposable: true })).trim();
    if (!/^\d+\.\d+/.test(text)) throw new Error('The `task` on PATH is not Taskwarrior: it prints no version number');
    return text;
  }

  async show(): Promise<string> {
    return (await this.#read(['rc.gc=off', 'rc.hooks=off', '_show'], { disposable: true })).stdout;
  }

  /** `_show` cannot tell this, because it echoes the override that keeps it from running hooks. */
  async hooksSetting(): Promise<string> {
    const { exitCode, stdout } = await this.#run(['rc.gc=off', 'rc.verbose=nothing', '_get', 'rc.hooks']);
    return exitCode === 0 && /^(0|off|no?|false)$/im.test(stdout) ? 'off' : 'on';
  }

  /** Without upkeep it writes nothing, except that 2.6 expires tasks whose `until` has passed. */
  export(filter: readonly string[], { withUpkeep = false } = {}): Promise<RunResult> {
    return this.#read([...READ, ...(withUpkeep ? [] : NO_UPKEEP), ...filter, 'export']);
  }

  /** Of a task's tags, those that version 3 stores with no value, as other TaskChampion clients write them. */
  async tagsWithoutValue(uuid: string, tags: readonly string[]): Promise<string[]> {
    const named = tags.filter((tag) => /^[\p{L}\d_]+$/u.test(tag));
    if (named.length === 0) return [];
    const declarations = named.map((tag) => `rc.uda.tag_${tag}.type=string`);
    const references = named.map((tag) => `${uuidFilter([uuid])}.tag_${tag}`);
    const { exitCode, stdout } = await this.#run([...READ, ...NO_UPKEEP, ...declarations, '_get', ...references]);
    const values = stdout.replace(/\n$/, '').split(' ');
    return exitCode === 0 && values.length === named.length ? named.filter((_, index) => values[index] === '') : [];
  }

  write(args: readonly string[], input?: string): Promise<RunResult> {
    return this.#run([...WRITE, ...args], { input, env: callerMark() });
  }
}
