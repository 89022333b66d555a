import { parseCompactUtc } from '../model/dates.ts';
import type { Interval } from '../model/interval.ts';
import { jsonEscape } from '../text/printable.ts';

/** An interval of Timewarrior's. Its number counts back from the newest, so it holds only until the next write. */
export interface Tracked extends Interval {
  readonly id?: number;
}

/** Reads one object of `timew export`. Throws what is wrong with it. */
export function parseInterval(json: unknown): Tracked {
  if (typeof json !== 'object' || json === null || !('start' in json))
    throw new Error('an interval is an object with a "start"');
  const { id, start, end, tags = [], annotation }: Record<string, unknown> = json;
  const instant = (value: unknown): number => {
    const parsed = parseCompactUtc(String(value));
    if (parsed === undefined) throw new Error(`${JSON.stringify(value)} is not a time such as 20260302T083000Z`);
    return parsed;
  };
  if (!Array.isArray(tags)) throw new Error('"tags" is not a list');
  if (end !== undefined && instant(end) < instant(start)) throw new Error('an interval ends before it starts');
  return {
    id: typeof id === 'number' ? id : undefined,
    start: instant(start),
    end: end === undefined ? undefined : instant(end),
    tags: tags.map(String),
    annotation: typeof annotation === 'string' && annotation !== '' ? annotation : undefined,
  };
}

/** Timewarrior prints some control characters raw, which JSON forbids. */
export function escapeControls(json: string): string {
  return json.replace(/[\0-\x08\x0b\x0c\x0e-\x1f]/g, jsonEscape);
}
