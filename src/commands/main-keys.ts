import { groupBy } from '../model/collections.ts';
import { activeContext } from '../state/focus.ts';
import type { CommandName } from '../state/names.ts';
import type { State } from '../state/state.ts';
import type { Command } from './command.ts';

// Which keys help opens on.

const MOST_KEYS = 20;
/** How many of them go first to keys that the table does not have, such as the graph's. */
const MOST_OWN_KEYS = 8;

/** The everyday commands, each with its heading. Where room runs out, the last ones are left to the search. */
const EVERYDAY: readonly (readonly [CommandName, heading: string])[] = [
  ['Add', 'Tasks'],
  ['Done', 'Tasks'],
  ['OpenSelectedTask', 'Tasks'],
  ['Modify', 'Tasks'],
  ['SetDue', 'Dates'],
  ['FocusSearch', 'Find'],
  ['NextView', 'Move'],
  ['Undo', 'General'],
  ['OpenPalette', 'General'],
  ['Quit', 'General'],
  ['ToggleStart', 'Tasks'],
  ['Clear', 'Find'],
  ['Delete', 'Tasks'],
  ['SelectNextRow', 'Move'],
  ['SelectPrevRow', 'Move'],
  ['FocusNextPane', 'Move'],
  ['Annotate', 'Tasks'],
  ['ToggleMark', 'Tasks'],
  ['SetScheduled', 'Dates'],
  ['PickReport', 'Find'],
];

export interface Candidate {
  readonly command: Command;
  /** Why it cannot run now. */
  readonly reason?: string;
}

/** The commands that are special to this context and can run. Those that the footer hints at come first. */
function ownOf<T extends Candidate>(state: State, bound: readonly T[]): T[] {
  const inTable = new Set(state.keymap.bindings('Table').map(({ action }) => action.command));
  const order = state.keymap.bindings(activeContext(state)).map(({ action }) => action.command);
  const rank = ({ command }: T): number => order.indexOf(command.name) + (command.hint ? 0 : order.length);
  const hintedByView = Object.keys(activeContext(state) === state.view.context ? (state.view.hints ?? {}) : {});
  const isOwn = ({ command: { name } }: T): boolean => !inTable.has(name) || hintedByView.includes(name);
  return bound.filter((it) => isOwn(it) && it.reason === undefined).sort((a, b) => rank(a) - rank(b));
}

/** Of the commands that have a key here, those that matter most, each with its heading, and in groups. */
export function mainKeys<T extends Candidate>(state: State, bound: readonly T[]): Map<T, string> {
  const usual = new Map(
    EVERYDAY.flatMap(([name, heading]) =>
      bound.filter(({ command }) => command.name === name).map((it): [T, string] => [it, heading]),
    ),
  );
  const own = ownOf(state, bound)
    .filter((it) => !usual.has(it))
    .slice(0, Math.max(MOST_OWN_KEYS, MOST_KEYS - usual.size))
    .map((it): [T, string] => [it, it.command.group]);
  const chosen = [...own, ...usual].slice(0, MOST_KEYS);
  return new Map([...groupBy(chosen, ([, heading]) => heading).values()].flat());
}
