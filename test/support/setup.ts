import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeEach } from 'vitest';
import { commandLog } from '../../src/system/process.ts';
import './versions.ts';

// No test may reach the data of whoever runs it, even by mistake.
const home = mkdtempSync(join(tmpdir(), 'ptui-worker-'));
for (const name of Object.keys(process.env)) {
  if (/^(XDG_|PTUI_LOG|TASK|TIMEW|TMUX|WENV|ZDOTDIR|NO_COLOR|COLORFGBG|LC_|VISUAL|EDITOR|BROWSER|GIT_)/.test(name))
    delete process.env[name];
}
Object.assign(process.env, { HOME: home, TMUX_TMPDIR: home, TZ: 'UTC', LANG: 'C.UTF-8' });
afterAll(() => rmSync(home, { recursive: true, force: true }));

fc.configureGlobal({ seed: 20260316 });

// Tests share a worker's modules, and would see the programs that an earlier one ran.
beforeEach(() => void commandLog().splice(0));
