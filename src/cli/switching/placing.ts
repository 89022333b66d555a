import { type Action, type Call, describeAction } from '../../keymap/action.ts';
import { overlaps } from '../../keymap/borrowing.ts';
import { type Chord, formatKeys } from '../../keymap/chord.ts';
import type { Binding, Layer } from '../../keymap/layer.ts';
import { type Keymap, type LiveBinding, stackOf } from '../../keymap/stack.ts';
import { groupBy, unique } from '../../model/collections.ts';
import type { ContextName } from '../../state/names.ts';
import type { ImportedKey } from './translation.ts';

// The other programs have one list of keys. This decides in which of ptui's contexts each belongs.

const TASK_VIEWS: readonly ContextName[] = ['Agenda', 'Table', 'Graph', 'Plan', 'Calendar'];

const hasKeys = (binding: Pick<Binding, 'keys'>, keys: readonly Chord[]): boolean =>
  binding.keys.join(' ') === keys.join(' ');
const boundIn = (keymap: Keymap, context: string, keys: readonly Chord[]): LiveBinding | undefined =>
  keymap.bindings(context).find((binding) => hasKeys(binding, keys));
const describe = (action: Action | null): string => (action ? describeAction(action) : 'nothing');

function contextsFor({ keys, action, movedCommand }: ImportedKey, base: Keymap): ContextName[] {
  const commandIn = (context: string): string | undefined => boundIn(base, context, keys)?.action.command;
  const everywhere: ContextName[] = ['Global', ...TASK_VIEWS];
  if (movedCommand) return everywhere.filter((context) => commandIn(context) === movedCommand);
  if (!action) return everywhere.filter((context) => commandIn(context) && commandIn(context) === commandIn('Table'));
  // A view keeps a key that moves about in it, such as `h` in the graph, unless that key is also the table's.
  const isTheViews = (context: string): boolean => {
    const own = boundIn(base, context, keys);
    const isShared = base.bindings('Table').some((it) => it.action.command === own?.action.command);
    return context !== 'Agenda' && own?.context === context && !isShared;
  };
  const isGlobal = !action.rest && base.bindings('Global').some((it) => it.action.command === action.command);
  return (isGlobal ? everywhere : TASK_VIEWS).filter((context) => !isTheViews(context));
}

/** The bindings to add to the user's `own`, which lie over `below`, and a line for each of theirs that wins. */
export function placed(
  imported: readonly ImportedKey[],
  below: readonly Layer[],
  own: readonly Binding[],
): { bindings: Binding[]; kept: string[] } {
  const base = stackOf(below);
  const bindings: Binding[] = [];
  const kept: string[] = [];
  const unmoved = new Set<string>();
  // Unbinding comes last, since `null` hides the sequences after it that start with its key.
  for (const key of [...imported.filter((it) => it.action).toReversed(), ...imported.filter((it) => !it.action)]) {
    const { keys, action, movedCommand } = key;
    if (movedCommand && unmoved.has(movedCommand)) continue;
    for (const context of contextsFor(key, base)) {
      const binding: Binding = { context, keys, action, layer: '' };
      const isSame = (it: Binding): boolean => hasKeys(it, keys) && describe(it.action) === describe(action);
      const isHere = (it: Binding): boolean => it.context === context && hasKeys(it, keys);
      if (bindings.some(isHere)) continue;
      const near = own.filter((it) => [context, 'Global'].includes(it.context) && overlaps(it, binding));
      const rival = own.findLast(isHere) ?? near.find((it) => !isSame(it) && !isImported(it, imported));
      if (!rival) bindings.push(binding);
      else if (!isSame(rival) && (action || !isImported(rival, imported))) {
        const instead = action ? `${formatKeys(keys)} for ${describe(action)}` : `unbinding ${formatKeys(keys)}`;
        kept.push(`${formatKeys(rival.keys)} runs ${describe(rival.action)}, in place of ${instead}`);
        if (action && context === 'Table') unmoved.add(action.command);
      }
    }
  }
  const order = (binding: Binding): number => imported.findIndex((key) => key.keys === binding.keys);
  return { bindings: bindings.toSorted((a, b) => order(a) - order(b)), kept: unique(kept) };
}

/** Whether an earlier run of the same import can have written it. */
function isImported(binding: Binding, imported: readonly ImportedKey[]): boolean {
  return imported.some(({ keys, action }) => hasKeys(binding, keys) && describe(action) === describe(binding.action));
}

/** What the new bindings do to ptui's own keys in the table. */
export function sideEffects(bindings: readonly Binding[], below: readonly Layer[], own: readonly Binding[]): string[] {
  const inTable = (top: readonly Binding[]): readonly LiveBinding[] =>
    stackOf([...below, { bindings: top, problems: [] }]).bindings('Table');
  const after = inTable([...own, ...bindings.filter((it) => it.action), ...bindings.filter((it) => !it.action)]);
  const lost = inTable(own).filter(({ action }) => !after.some((it) => it.action.command === action.command));
  const waiting = bindings.filter(
    (it) => it.action && after.some((other) => other.keys.length > it.keys.length && overlaps(it, other)),
  );
  return unique([
    ...lost.map(({ keys, action }) => `${action.command} loses ${formatKeys(keys)}; the palette still runs it`),
    ...waiting.map(({ keys }) => `${formatKeys(keys)} acts after a second, since sequences start with it`),
  ]);
}

function jsonOf(action: Action | null): unknown {
  const ofCall = ({ command, argument, typed }: Call): unknown => {
    if (typed !== undefined) return { prompt: [command, typed] };
    return argument === undefined ? command : [command, argument];
  };
  return action && (action.rest ? { do: [action, ...action.rest].map(ofCall) } : ofCall(action));
}

/** The text of keymap sections, one for each set of contexts, with those that unbind last. */
export function sectionsOf(bindings: readonly Binding[]): string[] {
  const lineOf = ({ keys, action }: Binding): string =>
    `    ${JSON.stringify(formatKeys(keys))}: ${JSON.stringify(jsonOf(action))}`;
  return [bindings.filter((it) => it.action), bindings.filter((it) => !it.action)].flatMap((some) => {
    const lines = [...groupBy(some, lineOf)];
    const byContexts = groupBy(lines, ([, same]) => same.map(({ context }) => context).join(' || '));
    return [...byContexts].map(([context, own]) =>
      ['{', `  "context": "${context}",`, '  "bindings": {', own.map(([line]) => line).join(',\n'), '  }', '}'].join(
        '\n',
      ),
    );
  });
}
