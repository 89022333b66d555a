import { clamp } from '../model/collections.ts';
import { type Position, positionIn } from './position.ts';
import type { State } from './state.ts';

/** Anything that the motion keys move through. One set of commands serves them all. */
export interface List extends Position {
  readonly length: number;
  readonly height: number;
  /** For a list whose rows can be clicked: how many lines of its pane lie above the first. */
  readonly offset?: number;
  /** The item drawn on a line, where headings make the two differ. */
  itemAt?(line: number): number;
  moved(position: Position): Partial<State>;
}

export function plainList(
  position: Position,
  length: number,
  height: number,
  moved: List['moved'],
  offset?: number,
): List {
  const clamped = (to: Position): Position => positionIn(to, length, height);
  return { ...clamped(position), length, height, offset, moved: (to) => moved(clamped(to)) };
}

/** Text has no selection, so it simply scrolls. */
export function scrollingList(
  top: number,
  lines: number,
  height: number,
  moved: (top: number) => Partial<State>,
): List {
  const last = Math.max(0, lines - height);
  const index = clamp(top, 0, last);
  const scroll: List['moved'] = (to) => moved(clamp(to.index, 0, last));
  return { index, top: index, length: last + 1, height, itemAt: () => index, moved: scroll };
}
