import { Box } from 'ink';
import { memo, type ReactNode, useContext } from 'react';
import { type Area, inner } from '../state/layout.ts';
import { clipped, gap, type Line, lineWidth, muted, sliceLine, span } from '../text/lines.ts';
import { ThemeContext } from './ink-theme.ts';
import { Lines } from './lines.tsx';

interface CaptionProps {
  readonly line: Line | undefined;
  readonly x: number;
  readonly y: number;
  readonly room: number;
  /** `x` is where it ends. */
  readonly fromRight?: boolean;
}

/** Text set into a border. */
const Caption = memo(function Caption({ line, x, y, room, fromRight }: CaptionProps): ReactNode {
  if (!line?.length || room < 4) return null;
  const padded = [gap(1), ...clipped(line, room - 2), gap(1)];
  const width = lineWidth(padded);
  return <Lines lines={[padded]} width={width} x={fromRight ? x - width : x} y={y} />;
});

const Border = memo(function Border({ area, focused }: Pick<PaneProps, 'area' | 'focused'>): ReactNode {
  const { border, isDimmed, faint } = useContext(ThemeContext);
  const colour = focused ? border.focused : border.blurred;
  const isFaint = isDimmed ? faint.startsWith('2') : !focused && !colour;
  const place = { position: 'absolute', left: area.x, top: area.y, width: area.width, height: area.height } as const;
  return <Box {...place} borderStyle="round" borderColor={colour} borderDimColor={isFaint} />;
});

/** As much of the line's end as fits, in whole items if it can be. Two spaces or more part one item from the next. */
function lastItems(line: Line, room: number): Line {
  const width = lineWidth(line);
  if (width <= room) return line;
  const text = line.map((piece) => piece.text).join('');
  const starts = [...text.matchAll(/(?<= {2})\S/g)].map(({ index }) => lineWidth([span(text.slice(0, index))]));
  const start = starts.find((column) => width - column <= room);
  return start ? sliceLine(line, start, width) : [muted('…'), ...sliceLine(line, width - room + 1, width)];
}

interface PaneProps {
  readonly area: Area;
  readonly title: Line | string;
  readonly corner?: Line;
  /** In the bottom border, on the left and on the right. The left one is the last to lose room. */
  readonly note?: Line;
  readonly footnote?: Line;
  readonly focused?: boolean;
  readonly opaque?: boolean;
  readonly lines: readonly Line[];
  /** Drawn over the lines. */
  readonly children?: ReactNode;
}

export const Pane = memo(function Pane(props: PaneProps): ReactNode {
  const { area, title, corner, note, footnote, focused, opaque, lines, children } = props;
  const { x, y, width, height } = area;
  const heading =
    typeof title === 'string' ? [span(title, focused ? { tone: 'accent', bold: true } : undefined)] : title;
  const cornerRoom = Math.min(corner?.length ? lineWidth(corner) + 2 : 0, width - 12);
  const noteRoom = Math.min(note?.length ? lineWidth(note) + 2 : 0, width - 12);
  const ending = footnote && lastItems(footnote, width - 4 - noteRoom);
  return (
    <>
      <Border area={area} focused={focused} />
      <Lines lines={lines} x={x + 1} y={y + 1} {...inner(area)} opaque={opaque} />
      <Caption line={heading} x={x + 1} y={y} room={width - 3 - cornerRoom} />
      <Caption line={corner} x={x + width - 1} y={y} room={cornerRoom} fromRight />
      <Caption line={note} x={x + 1} y={y + height - 1} room={noteRoom} />
      <Caption line={ending} x={x + width - 1} y={y + height - 1} room={width - 2} fromRight />
      {children}
    </>
  );
});
