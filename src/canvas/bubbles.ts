import { compare } from '../model/collections.ts';
import type { Task } from '../model/task.ts';
import { CARD, type Point, type Positions } from './arrangement.ts';

// Projects and tags as bubbles: which there are, and where a new one goes.

export interface Bubble {
  /** `project:web` or `+client`. No uuid looks like that. */
  readonly id: string;
  readonly kind: 'project' | 'tag';
  readonly name: string;
  readonly openTasks: number;
}

export const BUBBLE = { width: 150, height: 36 };
/** The room that a bubble takes in a row. */
export const SLOT = { width: BUBBLE.width + 12, height: BUBBLE.height + 14 };
const LEAST_ACROSS = 5;

/** By id: the projects and then the tags, each in order. The names that only `former` tasks have count no task. */
export function bubblesOf(tasks: readonly Task[], former: readonly Task[] = []): ReadonlyMap<string, Bubble> {
  const found = new Map<string, Bubble>();
  const note = (kind: Bubble['kind'], name: string, amount: number): void => {
    const id = `${kind === 'tag' ? '+' : 'project:'}${name}`;
    found.set(id, { id, kind, name, openTasks: (found.get(id)?.openTasks ?? 0) + amount });
  };
  for (const [index, { fields }] of [...tasks, ...former].entries()) {
    const amount = Number(index < tasks.length && fields.status === 'pending');
    if (fields.project) note('project', fields.project, amount);
    for (const tag of fields.tags ?? []) note('tag', tag, amount);
  }
  return new Map([...found].sort(([, a], [, b]) => compare(a.kind, b.kind) || compare(a.name, b.name)));
}

/** Gives each new bubble a free place, in rows that grow upward from the cards, since new cards go below. */
export function withBubbles(ids: readonly string[], there: Positions, cards: Positions): Positions {
  const wanted = ids.filter((id) => !there.has(id));
  if (wanted.length === 0) return there;
  const least = (axis: keyof Point): number =>
    cards.size === 0 ? 0 : [...cards.values()].reduce((low, card) => Math.min(low, card[axis]), Infinity);
  const left = least('x') - (CARD.width - BUBBLE.width) / 2;
  const bottom = least('y') - CARD.height / 2 - SLOT.height;
  const across = Math.max(LEAST_ACROSS, Math.round(Math.sqrt(there.size + wanted.length)));
  const positions = new Map(there);
  const isTaken = ({ x, y }: Point): boolean =>
    [...there.values()].some((it) => Math.abs(it.x - x) < BUBBLE.width && Math.abs(it.y - y) < BUBBLE.height);
  const pointOf = (slot: number): Point => ({
    x: left + (slot % across) * SLOT.width,
    y: bottom - Math.floor(slot / across) * SLOT.height,
  });
  let slot = 0;
  for (const id of wanted) {
    while (isTaken(pointOf(slot))) slot++;
    positions.set(id, pointOf(slot++));
  }
  return positions;
}
