import { Box, Text } from 'ink';
import TextInput from 'ink-text-input';
import type { ReactNode } from 'react';
import { inner, layoutOf } from '../state/layout.ts';
import type { Picker as PickerState } from '../state/overlay.ts';
import type { State } from '../state/state.ts';
import { gap, muted, span } from '../state/text.ts';
import { pickerFootnote, pickerHeight, pickerLines } from '../state/views/input.ts';
import { printable } from '../system/printable.ts';
import { Pane } from './pane.tsx';

const edited = (): void => undefined;

export function Picker({ state, picker }: { readonly state: State; readonly picker: PickerState }): ReactNode {
  const area = { ...layoutOf(state).modal, height: pickerHeight(state, picker) + 4 };
  const { width } = inner(area);

  const typed = printable(picker.line.text).slice(5 - width);
  const lines = [[gap(1), span('›', 'accent')], [muted('─'.repeat(width))], ...pickerLines(state, picker)];
  return (
    <Pane area={area} title={picker.title} footnote={pickerFootnote(state, picker)} lines={lines} focused opaque>
      <Box position="absolute" left={area.x + 4} top={area.y + 1} width={width - 3} height={1}>
        {/* The store owns the text, because a burst of keys must reach it before this is even drawn. The key keeps the cursor at the end. */}
        <Text wrap="truncate">
          <TextInput key={typed} value={typed} placeholder="type to search" onChange={edited} />
        </Text>
      </Box>
    </Pane>
  );
}
