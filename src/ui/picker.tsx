import type { ReactNode } from 'react';
import { inner, layoutOf } from '../state/layout.ts';
import type { Picker as PickerState } from '../state/overlay.ts';
import { pickerHeight } from '../state/picker.ts';
import type { State } from '../state/state.ts';
import { gap, muted, span } from '../text/lines.ts';
import { pickerFootnote, pickerLines } from '../views/overlays/input.ts';
import { Field } from './field.tsx';
import { Pane } from './pane.tsx';

export function Picker({ state, picker }: { readonly state: State; readonly picker: PickerState }): ReactNode {
  const area = { ...layoutOf(state).modal, height: pickerHeight(state, picker) + 4 };
  const { width } = inner(area);
  const lines = [[gap(1), span('›', 'accent')], [muted('─'.repeat(width))], ...pickerLines(state, picker)];
  const field = { line: picker.line, placeholder: 'type to search' };
  return (
    <Pane area={area} title={picker.title} footnote={pickerFootnote(state, picker)} lines={lines} focused opaque>
      <Field field={field} x={area.x + 4} y={area.y + 1} width={width - 3} />
    </Pane>
  );
}
