import { existsSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { reasonOf } from '../system/errors.ts';
import { expandPath, isFolder } from '../system/paths.ts';
import { printable } from '../text/printable.ts';
import { isPath } from './target.ts';

/** Asks for one key, before the full screen opens. */
async function agrees(question: string): Promise<boolean> {
  const { stdin, stderr } = process;
  stdin.setRawMode(true);
  stderr.write(`${printable(question)} [y/n] `);
  const typed = await new Promise<string>((resolve) => stdin.once('data', (keys) => resolve(String(keys))).resume());
  stdin.pause().setRawMode(false);
  const isYes = /^y/i.test(typed);
  stderr.write(isYes ? 'yes\n' : 'no\n');
  return isYes;
}

/** Offers to create each plan file that is named and does not exist. */
export async function offerNewPlans(operands: readonly string[]): Promise<void> {
  for (const name of operands.filter((it) => /\.txt$/i.test(it) && isPath(it))) {
    const path = expandPath(name);
    if (existsSync(path) || !isFolder(dirname(path)) || !(await agrees(`${name} does not exist. Create it?`))) continue;
    try {
      writeFileSync(path, '', { flag: 'a' });
    } catch (error) {
      throw new Error(`Cannot create ${name}: ${reasonOf(error)}`);
    }
  }
}
