import fuzzysort from 'fuzzysort';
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

export function pickerChoices(state: State, picker: Picker): readonly Choice[] {
  const named = namedChoice(picker);
  return named ? [named[0]] : matching(state);
}

/** The search field and a rule take the first two lines. */
export function pickerHeight(state: State, { choices }: Picker): number {
  return Math.max(1, Math.min(choices.length, inner(layoutOf(state).modal).height - 2));
}
