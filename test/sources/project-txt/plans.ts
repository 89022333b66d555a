import { identify } from '../../../src/sources/file/identity.ts';
import { readPlan } from '../../../src/sources/project-txt/project-txt-source.ts';
import { UTF8 } from '../../../src/system/encoding.ts';

/** Reads a plan without a file. */
export function openPlan(text) {
  const reading = readPlan({ path: '/plan.txt', text, encoding: UTF8 }, 'plan', 'plan');
  return reading.content(identify('/plan.txt', reading.identities));
}
