import type cytoscape from 'cytoscape';
import type { Positions } from './board-view.ts';

export interface SavedLayout {
  readonly positions: Positions;
  /** Tasks that the user has put back in the drawer. */
  readonly shelved: Set<string>;
  readonly viewport?: { readonly zoom: number; readonly pan: cytoscape.Position };
}

const keyOf = (name: string): string => `ptui-canvas-1 ${name}`;

// Storage can be forbidden, full or damaged. The page works without it.

export function loadLayout(name: string): SavedLayout {
  try {
    const { positions, shelved, viewport } = JSON.parse(localStorage.getItem(keyOf(name)) ?? '{}');
    return { positions: new Map(positions), shelved: new Set(shelved), viewport };
  } catch {
    return { positions: new Map(), shelved: new Set() };
  }
}

export function saveLayout(name: string, { positions, shelved, viewport }: SavedLayout): boolean {
  try {
    localStorage.setItem(keyOf(name), JSON.stringify({ positions: [...positions], shelved: [...shelved], viewport }));
    return true;
  } catch {
    return false;
  }
}
