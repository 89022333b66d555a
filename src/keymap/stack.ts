import { type Action, isPlain } from './action.ts';
import { bindingsFor, overlaps } from './borrowing.ts';
import type { Chord } from './chord.ts';
import type { Binding, KeymapProblem, Layer } from './layer.ts';

export type LiveBinding = Binding & { readonly action: Action };

export interface Keymap {
  /** The bindings that apply in a context, Global included, highest priority first. */
  bindings(context: string): readonly LiveBinding[];
  /** A layer has turned the context off, and no higher one binds a key in it. */
  isOff(context: string): boolean;
  readonly problems: readonly KeymapProblem[];
}

const triedIn = (topFirst: readonly Binding[], context: string): Binding[] => [
  ...bindingsFor(topFirst, context),
  ...bindingsFor(topFirst, 'Global'),
];

/** A new default `Z` would fire in the pause of a user's `Z Z`, and a new `z s` would make a user's `z` wait. */
function withoutYielding(topFirst: readonly Binding[], context: string): Binding[] {
  const firm = triedIn(
    topFirst.filter(({ yields }) => !yields),
    context,
  ).filter(({ action }) => action);
  const givesWay = (binding: Binding, index: number): boolean =>
    firm.some((other) => other.layer !== binding.layer && overlaps(other, binding) && topFirst.indexOf(other) < index);
  return topFirst.filter((binding, index) => !binding.yields || !givesWay(binding, index));
}

function resolve(topFirst: readonly Binding[], context: string): LiveBinding[] {
  const decided = new Map<string, Binding>();
  for (const binding of triedIn(withoutYielding(topFirst, context), context)) {
    const prefixes = binding.keys.map((_, index) => binding.keys.slice(0, index + 1).join(' '));
    const isUnbound = prefixes.some((prefix) => decided.get(prefix)?.action === null);
    if (!isUnbound && !decided.has(binding.keys.join(' '))) decided.set(binding.keys.join(' '), binding);
  }
  return [...decided.values()].filter((binding): binding is LiveBinding => binding.action !== null);
}

/** Within a layer, a later binding of the same keys replaces an earlier one. */
function lastWins({ bindings }: Layer): Binding[] {
  return [...new Map(bindings.map((binding) => [`${binding.context} ${binding.keys.join(' ')}`, binding])).values()];
}

/** Layers are given bottom first. */
export function stackOf(layers: readonly Layer[]): Keymap {
  const topFirst = layers.toReversed().flatMap(lastWins);
  const resolved = new Map<string, LiveBinding[]>();
  return {
    problems: layers.flatMap((layer) => layer.problems),
    isOff(context) {
      const at = layers.findLastIndex(({ off }) => off?.includes(context));
      return at >= 0 && !layers.slice(at + 1).some(({ bindings }) => bindings.some((it) => it.context === context));
    },
    bindings(context) {
      const bindings = resolved.get(context) ?? resolve(topFirst, context);
      resolved.set(context, bindings);
      return bindings;
    },
  };
}

/** The keys that run a command, without an argument, in a context. */
export function keysFor(keymap: Keymap, context: string, command: string): (readonly Chord[])[] {
  return keymap
    .bindings(context)
    .filter(({ action }) => action.command === command && isPlain(action))
    .map(({ keys }) => keys);
}

/** Each binding in force, listed under the context that declares it. */
export function ownBindings(keymap: Keymap, contexts: readonly string[]): LiveBinding[] {
  return contexts.flatMap((context) => keymap.bindings(context).filter((binding) => binding.context === context));
}
