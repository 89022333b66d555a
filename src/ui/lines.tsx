import { Text } from 'ink';
import { memo, type ReactNode, useContext } from 'react';
import { clipped, fitted, type Line } from '../state/text.ts';
import { paint, ThemeContext } from './theme.ts';

interface RowProps {
  readonly line: Line;
  readonly width: number;
  /** Fills its width, to cover what lies below. */
  readonly opaque?: boolean;
}

export const Row = memo(function Row({ line, width, opaque }: RowProps): ReactNode {
  const theme = useContext(ThemeContext);
  return <Text wrap="truncate">{paint(opaque ? fitted(line, width) : clipped(line, width), theme) || ' '}</Text>;
});

const BLANK: Line = [];

interface LinesProps extends Omit<RowProps, 'line'> {
  readonly lines: readonly Line[];
  readonly height: number;
}

export function Lines({ lines, width, height, opaque }: LinesProps): ReactNode {
  const rows = Array.from({ length: opaque ? height : Math.min(height, lines.length) }, (_, row) => row);
  return rows.map((row) => <Row key={row} line={lines[row] ?? BLANK} width={width} opaque={opaque} />);
}
