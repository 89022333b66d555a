import { sum } from '../model/collections.ts';
import { DAY, HOUR, MINUTE, SECOND } from '../model/dates.ts';
import { isoDuration, parseDuration } from './duration.ts';
import type { Attribute } from './settings.ts';

export const holdsDuration = (attribute: Attribute | undefined): boolean =>
  attribute?.type === 'duration' || attribute?.type === 'effort' || attribute?.name === 'recur';

/**
 * `1h 30m` for `PT90M`, and for a plan's `1h30m`. Any other text stays, such as `weekly`.
 * It is not for editing: typed by itself, `30m` is thirty months, as in Taskwarrior.
 */
export function readableDuration(text: string): string {
  if (text.startsWith('-P')) return `-${readableDuration(text.slice(1))}`;
  const length = text.startsWith('P') ? parseDuration(text) : undefined;
  const packed = length === undefined ? text : isoDuration(length).replace(/[PT]/g, '').toLowerCase();
  return /^(\d+[dhms])+$/.test(packed) ? packed.replace(/([dhm])(?=\d)/g, '$1 ') : text;
}

const UNITS = Object.entries({ d: DAY, h: HOUR, min: MINUTE, s: SECOND });

/** `90min` for `PT1H30M`: in one unit, because that is what `parseDuration` reads back. */
export function editableDuration(text: string): string {
  const length = (/^-?P/.test(text) && parseDuration(text)) || 0;
  const unit = length !== 0 && UNITS.find(([, size]) => length % size === 0);
  return unit ? `${length / unit[1]}${unit[0]}` : text;
}

const IN_PARTS = /^-?(?=\d+[dhm] ?\d)(?:(\d+)d ?)?(?:(\d+)h ?)?(?:(\d+)m(?:in)? ?)?(?:(\d+)s)?$/;

/** Milliseconds in a duration of several parts, such as `1h 30m`. Among others, `m` can only be a minute. */
export function parseDurationInParts(text: string): number | undefined {
  const parts = text.length > 40 ? null : IN_PARTS.exec(text);
  const sign = text.startsWith('-') ? -1 : 1;
  return parts ? sign * sum(UNITS.map(([, size], index) => size * Number(parts[index + 1] ?? 0))) : undefined;
}

/** How many of these words, from the first, make one duration. */
export function wordsInDuration(words: readonly string[]): number {
  const isWhole = (_: string, index: number): boolean =>
    parseDurationInParts(words.slice(0, index + 1).join(' ')) !== undefined;
  return Math.max(1, words.findLastIndex(isWhole) + 1);
}
