import { Box, Text } from 'ink';
import TextInput from 'ink-text-input';
import type { ReactNode } from 'react';
import { printable } from '../text/printable.ts';
import { isNarrow } from '../text/width.ts';
import { type Field as FieldState, inputLine } from '../views/overlays/input.ts';
import { Lines } from './lines.tsx';

interface Props {
  readonly field: FieldState;
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

/** The store edits the text, so `TextInput` only draws it. */
const ignoreChange = (): void => undefined;

/**
 * `TextInput` cannot be told where the caret is, nor scroll or mark a mistake, and only a colour sets its placeholder
 * apart. For those the line is drawn by hand.
 */
export function Field({ field, x, y, width }: Props): ReactNode {
  const { line, error, placeholder } = field;
  const text = printable(line.text);
  const showsPlaceholder = text === '' && placeholder;
  if (showsPlaceholder || line.cursor < line.text.length || error || text.length >= width || !isNarrow(text))
    return <Lines lines={[inputLine(field, width)]} x={x} y={y} width={width} />;
  return (
    <Box position="absolute" left={x} top={y} width={width} height={1}>
      {/* A new key puts its caret at the end. */}
      <Text wrap="truncate">
        <TextInput key={text} value={text} onChange={ignoreChange} />
      </Text>
    </Box>
  );
}
