import { createElement, memo, type ReactNode, useContext, useMemo } from 'react';
import { clipped, fitted, type Line } from '../text/lines.ts';
import { styledWidth } from '../text/width.ts';
import { ThemeContext } from './ink-theme.ts';
import { paint, type Theme } from './theme.ts';

interface Props {
  readonly lines: readonly Line[];
  readonly width: number;
  readonly height?: number;
  /** Fills its area, to cover what lies below. */
  readonly opaque?: boolean;
  /** Where on the screen it lies. Without them it takes its place in the box around it. */
  readonly x?: number;
  readonly y?: number;
}

const BLANK: Line = [];
/** The style of the raw `ink-text` element. Ink's `Text` is avoided, because it restyles each line on every frame. */
const BARE_TEXT = { flexGrow: 0, flexShrink: 1, flexDirection: 'row', textWrap: 'truncate' };

/** Views hand over the same line object for a row that has not changed, so most rows are painted only once. */
const painted = new WeakMap<
  Line,
  { readonly width: number; readonly opaque: boolean; readonly theme: Theme; readonly text: string }
>();

function textOf(line: Line, width: number, opaque: boolean, theme: Theme): string {
  const known = painted.get(line);
  if (known?.width === width && known.opaque === opaque && known.theme === theme) return known.text;
  const whole = paint(opaque ? fitted(line, width) : line, theme);
  // The compositor needs this cached width anyway, so it costs less than measuring the spans.
  const text = styledWidth(whole) > width ? paint(clipped(line, width), theme) : whole;
  painted.set(line, { width, opaque, theme, text });
  return text;
}

/** One element for all lines, because the time for React and layout grows with the number of elements. */
export const Lines = memo(function Lines(props: Props): ReactNode {
  const { lines, width, height = lines.length, opaque = false, x, y } = props;
  const theme = useContext(ThemeContext);
  const style = useMemo(
    () => (y === undefined ? BARE_TEXT : { ...BARE_TEXT, position: 'absolute', left: x, top: y, width, height }),
    [x, y, width, height],
  );
  const rows = lines.slice(0, height).map((line) => textOf(line, width, opaque, theme));
  while (opaque && rows.length < height) rows.push(textOf(BLANK, width, opaque, theme));
  return createElement('ink-text', { style }, rows.join('\n'));
});
