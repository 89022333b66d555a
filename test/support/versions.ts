import { spawnSync } from 'node:child_process';
import { delimiter } from 'node:path';
import { fileURLToPath } from 'node:url';

// Puts the `task` and `timew` that .scripts/unpack-tools.mjs has unpacked first on PATH, and tells which they are.

const folder = fileURLToPath(new URL(`../../.tools/${process.env.PTUI_TEST_TOOLS ?? 'current'}/bin`, import.meta.url));
if (!process.env.PATH.split(delimiter).includes(folder)) process.env.PATH = `${folder}${delimiter}${process.env.PATH}`;

/** A lone `--version` is the one call that needs no HOME and creates nothing. */
export const versionOf = (program) => spawnSync(program, ['--version'], { encoding: 'utf8' }).stdout?.trim() ?? '';

export const TASK_VERSION = versionOf('task');
export const IS_TASK_3 = Number.parseInt(TASK_VERSION, 10) >= 3;
