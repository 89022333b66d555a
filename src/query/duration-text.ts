import { DAY, HOUR, MINUTE, SECOND } from '../model/dates.ts';
import { isoDuration, parseDuration } from './duration.ts';
import type { Attribute } from './settings.ts';

export const holdsDuration = (attribute: Attribute | undefined): boolean =>
  attribute?.type === 'duration' || attribute?.type === 'effort' || attribute?.name === 'recur';

/**
 * `1h 30m` for `PT90M`, and for a plan's `1h30m`. Any other text stays, such as `weekly`.
 * It is only for reading: typed into a prompt, Taskwarrior's `m` is a month.
 */
export function readableDuration(text: string): string {
  const length = text.startsWith('P') ? parseDuration(text) : undefined;
  const packed = length === undefined ? text : isoDuration(length).replace(/[PT]/g, '').toLowerCase();
  return /^(\d+[dhms])+$/.test(packed) ? packed.replace(/([dhm])(?=\d)/g, '$1 ') : text;
}

const UNITS = Object.entries({ d: DAY, h: HOUR, min: MINUTE, s: SECOND });

/** `90min` for `PT1H30M`: in one unit, because that is what `parseDuration` reads back. */
export function editableDuration(text: string): string {
  const length = (text.startsWith('P') && parseDuration(text)) || 0;
  const unit = length > 0 && UNITS.find(([, size]) => length % size === 0);
  return unit ? `${length / unit[1]}${unit[0]}` : text;
}
