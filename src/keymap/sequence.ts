import type { Action } from './action.ts';
import type { Chord } from './chord.ts';
import type { LiveBinding } from './stack.ts';

/** What has been typed towards the next command. */
export interface Pending {
  readonly count?: number;
  readonly keys: readonly Chord[];
}

export const NOTHING_PENDING: Pending = { keys: [] };
export const MAX_COUNT = 999_999;

export type Lookup =
  | { readonly kind: 'matched'; readonly action: Action; readonly count?: number; readonly replay?: boolean }
  /** `onTimeout` is set if the keys so far have a binding of their own, to run when no further key comes. */
  | { readonly kind: 'pending'; readonly pending: Pending; readonly onTimeout?: Action }
  | { readonly kind: 'cancelled' | 'not-found' | 'count-too-large' };

const startsWith = (keys: readonly Chord[], prefix: readonly Chord[]): boolean =>
  prefix.every((chord, index) => keys[index] === chord);

export function continuations(bindings: readonly LiveBinding[], keys: readonly Chord[]): LiveBinding[] {
  return bindings.filter((binding) => binding.keys.length > keys.length && startsWith(binding.keys, keys));
}

function boundTo(bindings: readonly LiveBinding[], keys: readonly Chord[]): Action | undefined {
  return bindings.find((binding) => binding.keys.length === keys.length && startsWith(binding.keys, keys))?.action;
}

/** Handles the next chord. With `replay`, it only ended the previous sequence and must be looked up again. */
export function lookUp(bindings: readonly LiveBinding[], pending: Pending, chord: Chord): Lookup {
  const { count } = pending;
  if (chord === 'esc' && (count !== undefined || pending.keys.length > 0)) return { kind: 'cancelled' };
  const keys = [...pending.keys, chord];
  const candidates = bindings.filter((binding) => binding.keys[0] === keys[0]);
  const action = boundTo(candidates, keys);
  const goesOn = continuations(candidates, keys).length > 0;
  const isDigit = pending.keys.length === 0 && /^\d$/.test(chord);
  if (isDigit && (count !== undefined || (chord !== '0' && !action && !goesOn))) {
    const longer = (count ?? 0) * 10 + Number(chord);
    return longer > MAX_COUNT ? { kind: 'count-too-large' } : { kind: 'pending', pending: { count: longer, keys: [] } };
  }
  if (goesOn) return { kind: 'pending', pending: { count, keys }, onTimeout: action };
  if (action) return { kind: 'matched', action, count };
  const earlier = boundTo(bindings, pending.keys);
  return earlier ? { kind: 'matched', action: earlier, count, replay: true } : { kind: 'not-found' };
}
