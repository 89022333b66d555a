import { loadYoga } from 'yoga-layout/load';

// In the bundle this stands in for `yoga-layout`, whose top-level await would rule out V8's code cache.

const yoga = {};
export default yoga;

/** Must have finished before Ink is imported. */
export async function loadLayoutEngine(): Promise<void> {
  Object.assign(yoga, await loadYoga());
}
