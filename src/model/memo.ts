/** Caches recent results. Clearing the whole cache is cheaper than tracking use, and one frame refills it. */
export function remembering<Key, Result>(compute: (key: Key) => Result, most = 1000): (key: Key) => Result {
  const results = new Map<Key, Result>();
  return (key) => {
    const known = results.get(key);
    if (known !== undefined) return known;
    if (results.size >= most) results.clear();
    const result = compute(key);
    results.set(key, result);
    return result;
  };
}

/** Computes again only when one of the inputs is no longer the same object. */
export function memoised<const Inputs extends readonly unknown[], Result>(
  compute: (...inputs: Inputs) => Result,
): (...inputs: Inputs) => Result {
  let last: { readonly inputs: Inputs; readonly result: Result } | undefined;
  return (...inputs) => {
    if (last?.inputs.length !== inputs.length || !last.inputs.every((input, index) => input === inputs[index]))
      last = { inputs, result: compute(...inputs) };
    return last.result;
  };
}

/** Gives a `derive`: it makes a function of a state that computes again only when the parts that it names change. */
export function deriverFor<State>() {
  return <const Inputs extends readonly unknown[], Result>(
    inputsOf: (state: State) => Inputs,
    compute: (...inputs: Inputs) => Result,
  ): ((state: State) => Result) => {
    const resultOf = memoised(compute);
    let last: { readonly state: State; readonly result: Result } | undefined;
    return (state) => {
      // Derived values build on each other, so without this each call would walk the whole chain below it.
      if (state !== last?.state) last = { state, result: resultOf(...inputsOf(state)) };
      return last.result;
    };
  };
}
