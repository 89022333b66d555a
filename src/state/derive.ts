import type { State } from './state.ts';

/** A view of the state that is computed again only when one of its inputs is no longer the same object. */
export function derive<const Inputs extends readonly unknown[], Result>(
  inputsOf: (state: State) => Inputs,
  compute: (...inputs: Inputs) => Result,
): (state: State) => Result {
  let last: { readonly inputs: Inputs; readonly result: Result } | undefined;
  let lastState: State | undefined;
  return (state) => {
    // Views build on each other, so without this each call would walk the whole chain below it.
    if (last && state === lastState) return last.result;
    const inputs = inputsOf(state);
    if (last?.inputs.length !== inputs.length || !last.inputs.every((input, index) => input === inputs[index]))
      last = { inputs, result: compute(...inputs) };
    lastState = state;
    return last.result;
  };
}
