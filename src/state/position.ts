import { clamp } from '../model/collections.ts';

/** The position in a list: the selected item, and the first line in view. */
export interface Position {
  readonly index: number;
  readonly top: number;
}

export const TOP: Position = { index: 0, top: 0 };

/** Scrolls no further than it must to show the line, and never past the end. */
export function scrolledTo(top: number, line: number, length: number, height: number): number {
  return clamp(clamp(top, line - height + 1, line), 0, Math.max(0, length - height));
}

export function positionIn({ index, top }: Position, length: number, height: number): Position {
  const within = clamp(index, 0, length - 1);
  return { index: within, top: scrolledTo(top, within, length, height) };
}

/** Draws the items in view. */
export function inView<T, R>(
  items: readonly T[],
  position: Position,
  height: number,
  draw: (item: T, selected: boolean) => R,
): R[] {
  const { index, top } = positionIn(position, items.length, height);
  return items.slice(top, top + height).map((item, offset) => draw(item, top + offset === index));
}
