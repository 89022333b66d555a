import { existsSync } from 'node:fs';
import { joinArguments } from '../query/words.ts';
import { presetNames } from '../services/keymap-files.ts';
import type { Wanted } from '../sources/discovery.ts';
import { expandPath } from '../system/paths.ts';
import { type Invocation, UsageError } from './arguments.ts';

/** `file:plan.txt` is a filter term, unless there really is such a file. */
export function isPath(arg: string): boolean {
  const exists = existsSync(expandPath(arg));
  return (
    arg === '.' || (/\.(txt|egt)$/i.test(arg) && (exists || !/^[\w.]+:/.test(arg))) || (arg.includes('/') && exists)
  );
}

export function existingPath(arg: string): string {
  if (!existsSync(expandPath(arg))) throw new Error(`${arg}: no such file or folder`);
  return expandPath(arg);
}

/** Sorts operands into paths and filter words. */
export function targetOf({ operands, flag }: Invocation): Wanted & { readonly filter: string } {
  return {
    paths: operands.filter(isPath).map(existingPath),
    filter: joinArguments(operands.filter((arg) => !isPath(arg))),
    taskwarrior: !flag('no-taskwarrior'),
  };
}

/** A preset's name, or the absolute path of a file. */
export function keymapOption({ text }: Invocation): string | undefined {
  const given = text('keymap');
  if (given === undefined || given === 'default' || presetNames().includes(given)) return given;
  if (existsSync(expandPath(given))) return expandPath(given);
  throw new UsageError(`--keymap: “${given}” is neither a file nor a preset (${presetNames().join(', ')})`);
}
