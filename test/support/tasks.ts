import { boardOf } from '../../src/model/board.ts';
import { settingsOf } from '../../src/query/settings.ts';

/** Monday. */
export const NOW = Date.parse('2026-03-16T12:00:00Z');
export const at = (text) => Date.parse(text.includes('T') ? `${text}Z` : `${text}T00:00:00Z`);

/** A task whose uuid is its description. */
export function task(description, fields = {}, more = {}) {
  return { uuid: description, source: 'test', fields: { description, status: 'pending', ...fields }, ...more };
}

export function scopeWith(tasks = [], taskrc = {}, now = NOW) {
  const settings = settingsOf(new Map(Object.entries(taskrc)));
  return { settings, board: boardOf(tasks, settings, now) };
}

/** Numbers in [0, 1) that are the same on every run. */
export function seeded(seed) {
  let state = seed;
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const int = (least, most) => least + Math.floor(next() * (most - least + 1));
  const hex = (length) => Array.from({ length }, () => int(0, 15).toString(16)).join('');
  return {
    int,
    chance: (probability) => next() < probability,
    pick: (items) => items[int(0, items.length - 1)],
    uuid: () => `${hex(8)}-${hex(4)}-4${hex(3)}-8${hex(3)}-${hex(12)}`,
  };
}
