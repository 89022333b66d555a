import type { State } from './state.ts';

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

/** A view of the state, memoised by the parts that it is computed from. */
export function derive<const Inputs extends readonly unknown[], Result>(
  inputsOf: (state: State) => Inputs,
  compute: (...inputs: Inputs) => Result,
): (state: State) => Result {
  const resultOf = memoised(compute);
  let last: { readonly state: State; readonly result: Result } | undefined;
  return (state) => {
    // Views build on each other, so without this each call would walk the whole chain below it.
    if (state !== last?.state) last = { state, result: resultOf(...inputsOf(state)) };
    return last.result;
  };
}
