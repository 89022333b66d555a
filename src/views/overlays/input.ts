import { maximum } from '../../model/collections.ts';
import { sourceOf } from '../../services/board.ts';
import { keyFor } from '../../state/focus.ts';
import { inner, layoutOf } from '../../state/layout.ts';
import type { Choice, Picker, Prompt } from '../../state/overlay.ts';
import { pickerChoices, pickerHeight } from '../../state/picker.ts';
import { inView, positionIn } from '../../state/position.ts';
import type { State } from '../../state/state.ts';
import { reasonOf } from '../../system/errors.ts';
import { MOTIONS } from '../../text/line-editing.ts';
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
  type Span,
  sliceLine,
  span,
  wrapped,
} from '../../text/lines.ts';
import { widthOf } from '../../text/width.ts';

const NEAR_CURSOR = 1000;

export type Field = Pick<Prompt, 'line' | 'error' | 'placeholder'>;

/** The typed text with its cursor and any mistake marked, scrolled so that the cursor is in view. */
export function inputLine({ line, error, placeholder }: Field, width: number): Line {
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

/** A preview's parts have a gap of two between them. One that does not fit starts a new line. */
function brokenAtGaps(line: Line, width: number): Line[] {
  const isGap = (piece: Span | undefined): boolean => piece?.text === '  ';
  const starts = line.flatMap((_, index) => (index === 0 || isGap(line[index - 1]) ? index : []));
  const parts = starts.map((start, nth) => line.slice(start, starts[nth + 1]).filter((piece) => !isGap(piece)));
  const lines: Line[] = [[]];
  for (const part of parts) {
    const last = lines.pop() ?? [];
    const longer = joined([last, part], gap(2));
    lines.push(...(last.length === 0 || lineWidth(longer) <= width ? [longer] : [last, part]));
  }
  return lines;
}

function explanation(prompt: Prompt, width: number): Line[] {
  if (prompt.error) return wrapped(`✗ ${prompt.error.message}`, width, 'danger').slice(0, 3);
  if (prompt.completing) return [completionLine(prompt)];
  try {
    const preview = prompt.line.text.trim() === '' ? [] : (prompt.preview?.(prompt.line.text, prompt) ?? []);
    return brokenAtGaps(preview, width).slice(0, 3);
  } catch (error) {
    return wrapped(reasonOf(error), width, 'warning').slice(0, 3);
  }
}

/** The task's values, until they have been brought into the line. */
function currentValuesLines(state: State, prompt: Prompt, width: number): Line[] {
  if (!prompt.withCurrentValues || prompt.hasCurrentValues) return [];
  const key = `${keyFor(state, 'InsertCurrentValues', 'TextInput')} edits: `;
  const lines = wrapped(key + prompt.withCurrentValues('').slice(0, NEAR_CURSOR), width, 'muted');
  return lines.slice(0, 3);
}

/** The first is left blank for the field. */
export function promptLines(state: State, prompt: Prompt, width: number): Line[] {
  const below = prompt.preview || prompt.complete || prompt.error ? explanation(prompt, width - 2) : [];
  return [[], ...below, ...currentValuesLines(state, prompt, width - 2)].map((line) => [gap(1), ...line]);
}

export function destinationNote(state: State, prompt: Prompt): Line {
  const labels = prompt.destinations?.(prompt).map((id) => sourceOf(state, id).label);
  if (!labels) return [];
  const change = state.sources.length > 1 ? [muted(` · ${keyFor(state, 'NextDestination', 'TextInput')} changes`)] : [];
  return [span(`to ${labels.length > 2 ? `${labels.length} sources` : labels.join(', ')}`), ...change];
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
  if (choices.length === 0 && picker.needsFinished && state.sources.some(({ loading }) => loading))
    return [[muted('  Reading finished tasks…')]];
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
    ({ label, detail = '', keys = '', group = '', obstacle, row }, selected) => {
      if (row) return listRow(row(width - 3), width, selected);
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
