import { groupBy } from '../model/collections.ts';
import { activeContext } from '../state/focus.ts';
import type { CommandName, ContextName } from '../state/names.ts';
import type { State } from '../state/state.ts';
import type { Command } from './command.ts';

// Which keys help opens on.

const MOST_KEYS = 20;
/** How many of them go first to keys that the table does not have, such as the graph's. */
const MOST_OWN_KEYS = 10;

/** The everyday commands, each with its heading. Where room runs out, the last ones are left to the search. */
const EVERYDAY: readonly (readonly [CommandName, heading: string])[] = [
  ['Add', 'Tasks'],
  ['Done', 'Tasks'],
  ['OpenSelectedTask', 'Tasks'],
  ['Modify', 'Tasks'],
  ['SetDue', 'Dates'],
  ['Postpone', 'Dates'],
  ['FocusSearch', 'Find'],
  ['Find', 'Find'],
  ['NextView', 'Move'],
  ['Undo', 'General'],
  ['OpenPalette', 'General'],
  ['Quit', 'General'],
  ['ToggleStart', 'Tasks'],
  ['PlanToday', 'Dates'],
  ['Clear', 'Find'],
  ['Delete', 'Tasks'],
  ['SelectNextRow', 'Move'],
  ['SelectPrevRow', 'Move'],
  ['ToggleMark', 'Tasks'],
  ['Annotate', 'Tasks'],
  ['FocusNextPane', 'Move'],
  ['SetScheduled', 'Dates'],
  ['PickReport', 'Find'],
];

export interface Candidate {
  readonly command: Command;
  /** Why it cannot run now. */
  readonly reason?: string;
}

/** At most so many of the commands that are special to this context and can run, in the order of the keymap. */
function ownOf<T extends Candidate>(state: State, bound: readonly T[], most: number): T[] {
  const context = activeContext(state);
  const namesIn = (name: ContextName): string[] => state.keymap.bindings(name).map(({ action }) => action.command);
  const [here, inTable] = [namesIn(context), new Set(namesIn('Table'))];
  const hintedByView = Object.keys(context === state.view.context ? (state.view.hints ?? {}) : {});
  const own = bound
    .filter(({ command: { name }, reason }) => !reason && (!inTable.has(name) || hintedByView.includes(name)))
    .sort((a, b) => here.indexOf(a.command.name) - here.indexOf(b.command.name));
  // One that earns a word in the footer is the last to be left out.
  const kept = own.toSorted((a, b) => Number(!a.command.hint) - Number(!b.command.hint)).slice(0, most);
  return own.filter((it) => kept.includes(it));
}

/** Of the commands that have a key here, those that matter most, each with its heading, and in groups. */
export function mainKeys<T extends Candidate>(state: State, bound: readonly T[]): Map<T, string> {
  // In a view it helps to see a key such as undo's before it has work to do. In an overlay it would be noise.
  const candidates = bound.filter(
    ({ command, reason }) => !reason || (state.overlays.length === 0 && (state.view.tasks || !command.isForTasks)),
  );
  const usual = new Map(
    EVERYDAY.flatMap(([name, heading]) =>
      candidates.filter(({ command }) => command.name === name).map((it): [T, string] => [it, heading]),
    ),
  );
  const others = candidates.filter((it) => !usual.has(it));
  const own = ownOf(state, others, Math.max(MOST_OWN_KEYS, MOST_KEYS - usual.size));
  const chosen = [...own.map((it): [T, string] => [it, it.command.group]), ...usual].slice(0, MOST_KEYS);
  return new Map([...groupBy(chosen, ([, heading]) => heading).values()].flat());
}
