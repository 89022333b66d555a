import { appendFileSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { shortPath, statePath } from './paths.ts';

/**
 * Records a bug, and gives the words to tell the user. The log gets only the kind of error and the places in the code:
 * a message may quote a task or a setting.
 */
export function logBug(error: unknown): string {
  const file = statePath('ptui', 'bugs.log');
  const { name, message, stack = '' } = error instanceof Error ? error : new Error(String(error));
  const frames = stack
    .replace(message, '')
    .split('\n')
    .filter((line) => /^\s+at /.test(line));
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    appendFileSync(file, `${new Date().toISOString()} ${name} on Node ${process.version}\n${frames.join('\n')}\n`, {
      mode: 0o600,
    });
    return `ptui hit a bug (${message}). The details are in ${shortPath(file)}`;
  } catch {
    return `ptui hit a bug (${message})`;
  }
}
