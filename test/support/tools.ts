import { describe, it } from 'vitest';
import { findProgram } from '../../src/system/paths.ts';

/** A suite that drives real programs. Without them it is visibly skipped, or fails under CI. */
export function describeWith(programs, name, body) {
  const missing = programs.filter((program) => !findProgram(program));
  if (missing.length === 0) return describe(name, body);
  if (process.env.CI !== 'true') return describe.skip(`${name} (needs ${missing.join(', ')})`, body);
  return it(name, () => {
    throw new Error(`Not installed: ${missing.join(', ')}`);
  });
}
