import type { Binding } from './layer.ts';

// Some contexts take keys from others. `Page` and `Details` are kinds of `Modal`, and have its keys. `Details` also has
// those of `Table` that are still free. `Review` has those of `Details`, after its own.

/** In the details these have nothing to act on, so their keys are free. */
const FOR_THE_FORM: readonly string[] = ['ResetField', 'SaveModal'];

export const isKindOfModal = (context: string): boolean => context === 'Page' || context === 'Details';

/** Their keys are the same, or one's are the start of the other's. */
export const overlaps = (a: Binding, b: Binding): boolean =>
  a.keys.every((chord, index) => (b.keys[index] ?? chord) === chord);

/** The bindings that are tried in a context before those of `Global`, highest priority first. */
export function bindingsFor(topFirst: readonly Binding[], context: string): Binding[] {
  const own = topFirst.filter((binding) => binding.context === context);
  if (context === 'Review') return [...own, ...bindingsFor(topFirst, 'Details')];
  if (!isKindOfModal(context)) return own;
  // Layer by layer, so that a user's key in `Modal` outranks a default one here.
  const modal = topFirst.filter((binding) => {
    if (binding.context !== 'Modal') return binding.context === context;
    if (context === 'Details' && FOR_THE_FORM.includes(binding.action?.command ?? '')) return false;
    return !own.some(({ layer, keys }) => layer === binding.layer && keys.join(' ') === binding.keys.join(' '));
  });
  if (context === 'Page') return modal;
  const isFree = (binding: Binding): boolean => !modal.some((taken) => overlaps(taken, binding));
  return [...modal, ...topFirst.filter((binding) => binding.context === 'Table' && isFree(binding))];
}
