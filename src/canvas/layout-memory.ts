import type cytoscape from 'cytoscape';
import type { Positions } from './arrangement.ts';
import type { Payload } from './payload.ts';

export interface Layout {
  readonly positions: Positions;
  /** A layout from before there were bubbles has none. */
  readonly bubbles?: Positions;
  /** The ids of the bubbles that stay in the drawer although a card on the canvas has that project or tag. */
  readonly shelvedBubbles?: readonly string[];
  readonly viewport?: { readonly zoom: number; readonly pan: cytoscape.Position };
}

const keyOf = (name: string): string => `ptui-canvas-1 ${name}`;

// Storage can be forbidden, full or damaged. The page works without it.

/**
 * A task that no longer matches leaves the canvas, unless the user put it there. `missing` lists the matching tasks
 * that have no position yet, except those that the user put back in the drawer.
 */
export function loadLayout({ name, placed }: Payload): Layout & { readonly missing: readonly string[] } {
  try {
    const saved = JSON.parse(localStorage.getItem(keyOf(name)) ?? '{}');
    const known: Positions = new Map(saved.positions);
    const wanted = new Set([...placed, ...(saved.fetched ?? known.keys())]);
    const shelved = new Set(saved.shelved);
    return {
      positions: new Map([...known].filter(([uuid]) => wanted.has(uuid))),
      bubbles: saved.bubbles && new Map(saved.bubbles),
      shelvedBubbles: saved.shelvedBubbles && [...saved.shelvedBubbles],
      viewport: saved.viewport,
      missing: placed.filter((uuid) => !known.has(uuid) && !shelved.has(uuid)),
    };
  } catch {
    return { positions: new Map(), missing: placed };
  }
}

export function saveLayout({ name, placed }: Payload, { positions, bubbles = new Map(), ...rest }: Layout): boolean {
  const matching = new Set(placed);
  const shelved = placed.filter((uuid) => !positions.has(uuid));
  const fetched = [...positions.keys()].filter((uuid) => !matching.has(uuid));
  try {
    const saved = { positions: [...positions], bubbles: [...bubbles], shelved, fetched, ...rest };
    localStorage.setItem(keyOf(name), JSON.stringify(saved));
    return true;
  } catch {
    return false;
  }
}
