import { type Chord, chordOf, parseChord } from '../../keymap/chord.ts';
import type { CommandName } from '../../state/names.ts';
import { NoEquivalent } from './translation.ts';

// How vit writes keys, and what its actions are.

/** Each action with its usual keys and its command, if ptui has one. */
// biome-ignore format: a table
export const VIT_ACTIONS = new Map<string, readonly [keys: string, command?: CommandName]>([
  ['GLOBAL_ESCAPE', ['<Esc>', 'Clear']], ['QUIT', ['Q,ZZ', 'Quit']], ['QUIT_WITH_CONFIRM', ['q', 'Quit']],
  ['REFRESH', ['<Ctrl> l', 'Reload']], ['REPORT_FILTER', ['f', 'FocusSearch']],
  ['COMMAND_BAR_EX', ['<Colon>', 'OpenPalette']], ['COMMAND_BAR_EX_TASK_READ_WAIT', ['t', 'Task']],
  ['COMMAND_BAR_SEARCH_FORWARD', ['/', 'FocusSearch']], ['COMMAND_BAR_SEARCH_REVERSE', ['?', 'FocusSearch']],
  ['COMMAND_BAR_SEARCH_NEXT', ['n']], ['COMMAND_BAR_SEARCH_PREVIOUS', ['N']],
  ['COMMAND_BAR_TASK_CONTEXT', ['c', 'PickContext']],
  ['TASK_ADD', ['a', 'Add']], ['TASK_UNDO', ['u', 'Undo']], ['TASK_SYNC', ['S', 'Sync']],
  ['TASK_ANNOTATE', ['A', 'Annotate']], ['TASK_DENOTATE', ['E', 'Denotate']], ['TASK_MODIFY', ['m', 'Modify']],
  ['TASK_DELETE', ['D', 'Delete']], ['TASK_DONE', ['d', 'Done']], ['TASK_START_STOP', ['b', 'ToggleStart']],
  ['TASK_PRIORITY', ['P', 'CyclePriority']], ['TASK_PROJECT', ['p', 'SetProject']], ['TASK_TAGS', ['T', 'EditTags']],
  ['TASK_WAIT', ['w', 'SetWait']], ['TASK_EDIT', ['e', 'Edit']], ['TASK_SHOW', ['<Enter>,<Equals>', 'OpenSelectedTask']],
  ['LIST_UP', ['<Up>,k', 'SelectPrevRow']], ['LIST_DOWN', ['<Down>,j,<Space>', 'SelectNextRow']],
  ['LIST_PAGE_UP', ['<Page Up>,<Ctrl> b', 'PageUp']], ['LIST_PAGE_DOWN', ['<Page Down>,<Ctrl> f', 'PageDown']],
  ['LIST_HOME', ['gg,0', 'SelectFirstRow']], ['LIST_END', ['G', 'SelectLastRow']],
  ['LIST_SCREEN_TOP', ['H', 'SelectTopRow']], ['LIST_SCREEN_MIDDLE', ['M', 'SelectMiddleRow']],
  ['LIST_SCREEN_BOTTOM', ['L', 'SelectBottomRow']], ['LIST_FOCUS_VALIGN_CENTER', ['C']],
]);

const SIGNS = new Map(Object.entries({ colon: ':', equals: '=', space: ' ', semicolon: ';' }));

/** Splits into characters, `<names>` and `{VARIABLES}`. A name for a sign, such as `<Colon>`, becomes that sign. */
export function tokensOf(text: string): string[] {
  return (text.match(/<[^<>]+>|\{[^{}]+\}|./gsu) ?? []).map((token) =>
    /^<.+>$/.test(token) ? (SIGNS.get(token.slice(1, -1).toLowerCase()) ?? token.toLowerCase()) : token,
  );
}

export const isCharacter = (token: string): boolean => [...token].length === 1;

export function chordOfToken(token: string, held: readonly string[] = []): Chord {
  const modifiers = { ctrl: held.includes('ctrl'), alt: held.includes('meta'), shift: held.includes('shift') };
  if (isCharacter(token)) return chordOf(modifiers.ctrl ? token.toLowerCase() : token, modifiers);
  const words = token.slice(1, -1).replace('page ', 'page').split(' ');
  const chord = token.startsWith('<') ? parseChord([...held, ...words].join('-')) : undefined;
  if (!chord) throw new NoEquivalent(`ptui knows no key ${token}`);
  return chord;
}

/** Reads one key or sequence, such as `gg` or `<Ctrl> p`. */
export function chordsOf(text: string): Chord[] {
  const chords: Chord[] = [];
  let held: string[] = [];
  for (const token of tokensOf(text.trim().replace(/(<(?:ctrl|meta|shift)>) +/gi, '$1'))) {
    if (/^<(ctrl|meta|shift)>$/.test(token)) held.push(token.slice(1, -1));
    else {
      chords.push(chordOfToken(token, held));
      held = [];
    }
  }
  if (chords.length === 0 || held.length > 0) throw new NoEquivalent('a key is missing');
  return chords;
}
