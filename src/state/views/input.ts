import fuzzysort from 'fuzzysort';
import { maximum } from '../../model/collections.ts';
import { reasonOf } from '../../system/errors.ts';
import { widthOf } from '../../system/text-width.ts';
import { derive } from '../derive.ts';
import { keyFor } from '../focus.ts';
import { inner, layoutOf } from '../layout.ts';
import { MOTIONS } from '../line-editing.ts';
import type { Choice, Picker, Prompt } from '../overlay.ts';
import { inView, positionIn } from '../position.ts';
import { openOverlay, type State } from '../state.ts';
import { sourceOf } from '../tasks.ts';
import {
  clipped,
  fitted,
  gap,
  highlighted,
  joined,
  type Line,
  lineWidth,
  listRow,
  muted,
  sliceLine,
  span,
  wrapped,
} from '../text.ts';

const NEAR_CURSOR = 1000;

/** The typed text with its cursor and any mistake marked, scrolled so that the cursor is in view. */
export function inputLine({ line, error, placeholder }: Prompt, width: number): Line {
  const { text, cursor } = line;
  const next = MOTIONS.right(line);
  const part = (from: number, to: number): Line => {
    const places =
      error?.start === undefined || error.end === undefined
        ? []
        : [{ start: Math.max(0, error.start - from), end: error.end - from }];
    return highlighted(text.slice(from, to), places, {}, { underline: true, tone: 'danger' });
  };
  const head = [
    ...part(Math.max(0, cursor - NEAR_CURSOR), cursor),
    span(text.slice(cursor, next) || ' ', { inverse: true }),
  ];
  const offset = Math.max(0, lineWidth(head) - width);
  return sliceLine(
    [...head, ...part(next, next + NEAR_CURSOR), muted(text === '' ? (placeholder ?? '') : '')],
    offset,
    offset + width,
  );
}

export function completionLine({ completing }: Prompt): Line {
  if (!completing) return [];
  const first = Math.max(0, completing.index - 3);
  const shown = completing.candidates.slice(first, first + 40);
  return joined(
    shown.map((it, offset) => [span(it, first + offset === completing.index ? { cursor: 'focused' } : 'muted')]),
    gap(2),
  );
}

function explanation(prompt: Prompt, width: number): Line[] {
  if (prompt.error) return wrapped(`✗ ${prompt.error.message}`, width, 'danger').slice(0, 3);
  if (prompt.completing) return [completionLine(prompt)];
  try {
    return [prompt.line.text.trim() === '' ? [] : (prompt.preview?.(prompt.line.text, prompt) ?? [])];
  } catch (error) {
    return [[span(reasonOf(error), 'warning')]];
  }
}

export function promptLines(prompt: Prompt, width: number): Line[] {
  const below = prompt.preview || prompt.complete || prompt.error ? explanation(prompt, width - 2) : [];
  return [inputLine(prompt, width - 2), ...below].map((line) => [gap(1), ...line]);
}

export function destinationNote(state: State, { destination }: Prompt): Line {
  if (destination === undefined) return [];
  const change = state.sources.length > 1 ? [muted(` · ${keyFor(state, 'NextDestination', 'TextInput')} changes`)] : [];
  return [span(`to ${sourceOf(state, destination).label}`), ...change];
}

/** The choice that the first word names outright, and what follows that word. */
export function namedChoice({ choices, line, takesArgument }: Picker): [Choice, string] | undefined {
  const [, word, argument = ''] = (takesArgument && /^(\S+)\s+(.*)$/s.exec(line.text.trimStart())) || [];
  const choice = choices.find(({ label }) => label.toLowerCase() === word?.toLowerCase());
  return choice && [choice, argument];
}

const matching = derive(
  (state) => [openOverlay(state, 'picker')?.choices, openOverlay(state, 'picker')?.line.text.trim() ?? ''],
  (choices = [], typed = ''): readonly Choice[] => {
    if (typed === '') return choices;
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

/** The position and, in full, why the selected choice is unavailable. */
export function pickerFootnote(state: State, picker: Picker): Line {
  const choices = pickerChoices(state, picker);
  const { index } = positionIn(picker.position, choices.length, 1);
  const position = muted(`${Math.min(index + 1, choices.length)}/${choices.length}`);
  const obstacle = choices[index]?.obstacle;
  const room = inner(layoutOf(state).modal).width - position.text.length - 6;
  return obstacle ? [...clipped([span(obstacle, 'warning')], room), muted(' · '), position] : [position];
}

export function pickerLines(state: State, picker: Picker): Line[] {
  const { width } = inner(layoutOf(state).modal);
  const choices = pickerChoices(state, picker);
  if (choices.length === 0)
    return [[muted(`  Nothing matches. ${keyFor(state, 'CancelInput', 'TextInput')} closes this.`)]];
  const widest = (textOf: (choice: Choice) => string | undefined, most: number): number =>
    Math.min(most, maximum(picker.choices.slice(0, 500).map((choice) => widthOf(textOf(choice) ?? ''))));
  const keysWidth = widest(({ keys }) => keys, 14);
  const labelWidth = widest(({ label }) => label, Math.round(width * 0.6));
  const groupWidth = width > 100 ? widest(({ group }) => group, 12) : 0;
  return inView(
    choices,
    picker.position,
    pickerHeight(state, picker),
    ({ label, detail = '', keys = '', group = '', obstacle }, selected) => {
      const cell = (line: Line, cellWidth: number): Line => (cellWidth > 0 ? [...fitted(line, cellWidth), gap(2)] : []);
      const cells = [
        ...cell([muted(group)], groupWidth),
        ...cell([span(keys, obstacle ? 'muted' : 'accent')], keysWidth),
        ...cell([span(label.slice(0, 300), obstacle ? 'muted' : undefined)], labelWidth),
        muted(detail),
      ];
      const explained = obstacle ? [...cells, muted(`${detail && ' — '}${obstacle}`)] : cells;
      return listRow(lineWidth(explained) <= width - 2 ? explained : clipped(cells, width - 2), width, selected);
    },
  );
}
