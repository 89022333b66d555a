import type { State } from './state.ts';

/** A view of the state that is computed again only when one of its inputs is no longer the same object. */
export function derive<const Inputs extends readonly unknown[], Result>(
  inputsOf: (state: State) => Inputs,
  compute: (...inputs: Inputs) => Result,
): (state: State) => Result {
  let last: { readonly inputs: Inputs; readonly result: Result } | undefined;
  return (state) => {
    const inputs = inputsOf(state);
    if (!last?.inputs.every((input, index) => input === inputs[index])) last = { inputs, result: compute(...inputs) };
    return last.result;
  };
}
