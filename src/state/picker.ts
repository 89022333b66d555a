import fuzzysort from 'fuzzysort';
import { scopeOf } from '../services/board.ts';
import { inner, layoutOf } from './layout.ts';
import type { Choice, Picker } from './overlay.ts';
import { derive, openOverlay, type State } from './state.ts';

/** The choice that the first word names outright, and what follows that word. */
export function namedChoice({ choices, line, takesArgument }: Picker): [Choice, string] | undefined {
  const [, word, argument = ''] = (takesArgument && /^(\S+)\s+(.*)$/s.exec(line.text.trimStart())) || [];
  const choice = choices.find(({ label }) => label.toLowerCase() === word?.toLowerCase());
  return choice && [choice, argument];
}

const matching = derive(
  (state) => [openOverlay(state, 'picker')?.choices, openOverlay(state, 'picker')?.line.text.trim() ?? ''],
  (choices = [], typed = ''): readonly Choice[] => {
    if (typed === '') return choices.filter(({ needsSearch }) => !needsSearch);
    const isExact = ({ label, detail, keys }: Choice): boolean =>
      [label, detail].some((it) => it?.toLowerCase() === typed.toLowerCase()) ||
      keys?.split(', ').includes(typed) === true;
    const found = fuzzysort
      .go(typed.slice(0, 200), choices, { keys: ['label', 'detail', 'group'], limit: 500, threshold: 0.2 })
      .map(({ obj }) => obj);
    const ranked = [...new Set([...choices.filter(isExact), ...found])];
    const goesLast = (choice: Choice): number => Number(choice.obstacle !== undefined && !isExact(choice));
    return ranked.sort((a, b) => goesLast(a) - goesLast(b));
  },
);

const searched = derive(
  (state) => [openOverlay(state, 'picker')?.search, openOverlay(state, 'picker')?.line.text.trim(), scopeOf(state)],
  (search, typed, _scope) => search?.(typed ?? '') ?? [],
);

export function pickerChoices(state: State, picker: Picker): readonly Choice[] {
  if (picker.search) return searched(state);
  const named = namedChoice(picker);
  return named ? [named[0]] : matching(state);
}

/** The search field and a rule take the first two lines. */
export function pickerHeight(state: State, picker: Picker): number {
  const found = picker.search ? searched(state).length : 0;
  return Math.max(1, Math.min(Math.max(picker.choices.length, found), inner(layoutOf(state).modal).height - 2));
}
