import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { importLine } from '../../query/task-json.ts';
import { reasonOf } from '../../system/errors.ts';
import { findProgram } from '../../system/paths.ts';
import { output } from '../../system/process.ts';
import { writeWhole } from '../../system/write-file.ts';
import { warn } from '../output.ts';
import { demoFiles } from './files.ts';
import { demoTaskrc, demoTasks, demoTasksAsPlans } from './tasks.ts';
import { demoTimewarrior } from './time.ts';

const LEADS_TO_USER_DATA = /^(XDG_(CONFIG|DATA|STATE|CACHE)_HOME|TASKRC|TASKDATA|TIMEWARRIORDB|WENV.*|TMUX.*)$/;

const REMOVAL_ATTEMPTS = 20;

/** A write that is still under way can add a file after the folder was listed, and Node's own retries do not list again. */
function remove(home: string, attempts: number): void {
  try {
    rmSync(home, { recursive: true, force: true });
  } catch (error) {
    if (attempts > 1) remove(home, attempts - 1);
    else warn(`could not remove ${home}: ${reasonOf(error)}`);
  }
}

/** The demo has a tmux server of its own, which is addressed by its socket so that no other is ever stopped. */
function leaveDemo(home: string): void {
  const socket = join(home, `tmux-${process.getuid?.()}`, 'default');
  if (existsSync(socket)) spawnSync('tmux', ['-S', socket, 'kill-server'], { stdio: 'ignore', timeout: 2000 });
  remove(home, REMOVAL_ATTEMPTS);
}

/** Moves this process into a new home folder with sample data, which is removed on exit. */
export async function enterDemo(): Promise<void> {
  const home = mkdtempSync(join(tmpdir(), 'ptui-demo-'));
  process.on('exit', () => leaveDemo(home));
  for (const name of Object.keys(process.env)) if (LEADS_TO_USER_DATA.test(name)) delete process.env[name];
  Object.assign(process.env, { HOME: home, TMUX_TMPDIR: home });
  process.chdir(home);
  // Marks the end of the search for project files, should the temporary folder lie inside a checkout.
  mkdirSync('.git');
  const now = Date.now();
  const [hasTaskwarrior, hasTimewarrior] = [Boolean(findProgram('task')), Boolean(findProgram('timew'))];
  const files = { ...demoFiles(now, hasTimewarrior), ...(!hasTaskwarrior && demoTasksAsPlans(now)) };
  for (const [path, text] of Object.entries(files)) writeFileSync(path, text);
  if (hasTimewarrior)
    for (const [path, text] of Object.entries(demoTimewarrior(now))) await writeWhole(join(home, path), text);
  if (hasTaskwarrior) {
    writeFileSync('.taskrc', `data.location=${join(home, '.task')}\n${demoTaskrc(now)}\n`);
    await output('task', ['rc.confirmation=off', 'import'], { input: demoTasks(now).map(importLine).join('\n') });
  }
}
