import { type Action, describeAction, isPlain } from '../keymap/action.ts';
import { formatKeys } from '../keymap/chord.ts';
import { continuations } from '../keymap/sequence.ts';
import type { LiveBinding } from '../keymap/stack.ts';
import { groupBy } from '../model/collections.ts';
import { memoised } from '../model/memo.ts';
import { activeContext } from '../state/focus.ts';
import type { CommandName } from '../state/names.ts';
import type { Choice } from '../state/overlay.ts';
import { derive, openOverlay, type State } from '../state/state.ts';
import type { View } from '../state/view.ts';
import { perform } from './chain.ts';
import { type App, type Command, group } from './command.ts';
import { pick } from './dialogs.ts';
import { isGated, whyNot } from './dispatcher.ts';
import { mainKeys } from './main-keys.ts';

// The footer, the pending-keys popup, help and the palette: all read from the registry and the live keymap.

export interface Hint {
  readonly keys: string;
  readonly label: string;
}

/** The bindings that a key press can reach now. While typing, a printable key is text. */
const reachableBindings = derive(
  (state) => [state.keymap, activeContext(state)],
  (keymap, context): readonly LiveBinding[] => {
    const bindings = keymap.bindings(context);
    return context === 'TextInput'
      ? bindings.filter(({ keys: [first = ''] }) => !/^(shift-)?(.|space)$/u.test(first))
      : bindings;
  },
);

const LAST_HINTS: readonly string[] = ['Undo', 'FocusSearch', 'OpenPalette', 'Help'] satisfies CommandName[];

/** The first key of each command that has a key and a hint, in the order of the footer. */
const hintedCommands = memoised(
  (bindings: readonly LiveBinding[], commands: ReadonlyMap<string, Command>, view: View) => {
    const ownHints = new Map(Object.entries(view.hints ?? {}));
    const plain = bindings.filter(({ action }) => isPlain(action));
    const rank = (name: string): number => (name === view.firstHint ? -2 : LAST_HINTS.indexOf(name));
    return [...groupBy(plain, ({ action }) => action.command)]
      .sort(([a], [b]) => rank(a) - rank(b))
      .flatMap(([name, [first]]) => {
        const command = commands.get(name);
        const hint = ownHints.get(name) ?? command?.hint;
        return command && hint ? { command, hint, keys: formatKeys(first?.keys ?? []) } : [];
      });
  },
);

/** Keys that work right now. */
export function hintsOf(app: App, state: State): Hint[] {
  const hints = openOverlay(state, 'question')?.answers.map(({ key, label }) => ({ keys: key, label })) ?? [];
  for (const { command, hint, keys } of hintedCommands(reachableBindings(state), app.commands(), state.view)) {
    const label = typeof hint === 'function' ? hint(state) : hint;
    if (label && !whyNot(command, state)) hints.push({ keys, label });
  }
  return hints;
}

/** What may follow the keys typed so far. */
export function continuationsOf(app: App, state: State): Hint[] {
  const { keys: typed } = state.pending;
  if (typed.length === 0) return [];
  return continuations(reachableBindings(state), typed).flatMap(({ keys, action }) => {
    const command = app.commands().get(action.command);
    if (!command || isGated(command, state)) return [];
    const label = isPlain(action) ? command.description : describeAction(action);
    return { keys: formatKeys(keys.slice(typed.length)), label };
  });
}

interface Entry {
  readonly command: Command;
  readonly action: Action;
  readonly keys: string;
  readonly reason?: string;
}

/** Every command that no open overlay blocks, and each binding that does more than run one. Those with a key come first. */
function entriesOf(app: App): Entry[] {
  const { state } = app.store;
  const bindings = groupBy(reachableBindings(state), ({ action }) => action.command);
  const entries = [...app.commands().values()].flatMap((command) => {
    if (isGated(command, state)) return [];
    const bound = groupBy(bindings.get(command.name) ?? [], ({ action }) => describeAction(action));
    const reason = whyNot(command, state);
    return [...new Map([[command.name, []], ...bound]).values()].map((own) => {
      const keys = own.map((binding) => formatKeys(binding.keys)).join(', ');
      return { command, action: own[0]?.action ?? { command: command.name }, reason, keys };
    });
  });
  return entries.sort((a, b) => Number(a.keys === '') - Number(b.keys === ''));
}

function choiceOf(app: App, { command, action, keys, reason }: Entry, labelledBy: 'name' | 'description'): Choice {
  return {
    label: isPlain(action) ? command[labelledBy] : describeAction(action),
    detail: labelledBy === 'name' ? command.description : command.name,
    keys,
    group: command.group,
    obstacle: reason,
    choose(typed) {
      if (typed !== undefined && command.argument === undefined) throw new Error(`${command.name} takes no argument`);
      perform(app, typed === undefined ? action : { command: command.name, argument: typed });
    },
  };
}

export const HELP_COMMANDS = group('General', [
  {
    name: 'Help',
    description: 'Show the main keys, search all, and run a command',
    hint: (state) => (openOverlay(state, 'picker') ? undefined : 'help'),
    inModal: true,
    unavailable: (state) => (openOverlay(state, 'picker') ? 'Close this list first' : undefined),
    run(app) {
      const { state } = app.store;
      const entries = entriesOf(app);
      const main = mainKeys(
        state,
        entries.filter(({ keys, action }) => keys !== '' && isPlain(action)),
      );
      const choices = [...main.keys(), ...entries.filter((entry) => !main.has(entry))].map((entry) => ({
        ...choiceOf(app, entry, 'description'),
        group: main.get(entry) ?? entry.command.group,
        needsSearch: main.size > 0 && !main.has(entry),
      }));
      pick(app, `Help · ${activeContext(state)}`, choices);
    },
  },
  {
    name: 'OpenPalette',
    description: 'Run a command by name',
    hint: 'commands',
    run(app) {
      const choices = entriesOf(app).map((entry) => choiceOf(app, entry, 'name'));
      pick(app, 'Commands', choices, { takesArgument: true });
    },
  },
]);
