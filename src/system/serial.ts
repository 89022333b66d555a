export type Serial = <T>(job: () => Promise<T>) => Promise<T>;

/** Runs jobs one after another, in the order given, whether or not earlier ones fail. */
export function serial(): Serial {
  let last: Promise<unknown> = Promise.resolve();
  return (job) => {
    const result = last.then(job);
    last = result.catch(() => undefined);
    return result;
  };
}

/** Runs the job on each call, but folds all calls made during a run into one more run. */
export function coalesced(job: () => Promise<void>): () => Promise<void> {
  const queue = serial();
  let waiting: Promise<void> | undefined;
  return () => {
    waiting ??= queue(() => {
      waiting = undefined;
      return job();
    });
    return waiting;
  };
}
