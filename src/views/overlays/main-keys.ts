import { maximum } from '../../model/collections.ts';
import { inner, layoutOf } from '../../state/layout.ts';
import type { Picker } from '../../state/overlay.ts';
import { pickerChoices } from '../../state/picker.ts';
import { positionIn, scrolledTo } from '../../state/position.ts';
import type { State } from '../../state/state.ts';
import { fitted, gap, headline, type Line, listRow, span } from '../../text/lines.ts';
import { widthOf } from '../../text/width.ts';

const WIDEST_KEYS = 18;

/** Whether a picker shows only its first few choices, as help does until something is typed. */
export const showsMainKeys = (state: State, picker: Picker): boolean =>
  picker.line.text.trim() === '' && pickerChoices(state, picker).length < picker.choices.length;

/** Each group's name stands beside its first key. Blank lines part the groups if there is room for them. */
export function mainKeyLines(state: State, picker: Picker): Line[] {
  const { width, height } = inner(layoutOf(state).modal);
  const choices = pickerChoices(state, picker);
  const { index } = positionIn(picker.position, choices.length, 1);
  const groupWidth = width < 60 ? 0 : maximum(choices.map(({ group = '' }) => widthOf(group))) + 2;
  const keysWidth = Math.min(WIDEST_KEYS, maximum(choices.map(({ keys = '' }) => widthOf(keys))));
  const isAiry = choices.length + new Set(choices.map(({ group }) => group)).size < height;
  const lines = choices.flatMap(({ group = '', keys = '', label, obstacle }, place) => {
    const opensGroup = group !== choices[place - 1]?.group;
    const cells = [
      ...fitted([headline(opensGroup ? group : '')], groupWidth),
      ...fitted(
        [
          span(widthOf(keys) > keysWidth ? (keys.split(', ')[0] ?? '') : keys, {
            bold: true,
            tone: obstacle ? 'muted' : undefined,
          }),
        ],
        keysWidth,
      ),
      gap(2),
      span(label, obstacle ? 'muted' : undefined),
    ];
    const row = listRow(cells, width, place === index);
    return isAiry && opensGroup ? [[], row] : [row];
  });
  const top = scrolledTo(picker.position.top, index, lines.length, height);
  return isAiry ? [...lines, []] : lines.slice(top, top + height);
}
