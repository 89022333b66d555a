import { createHash } from 'node:crypto';
import { applyPatch, structuredPatch } from 'diff';
import { type Encoding, hidesEncoding } from '../../system/encoding.ts';
import { lineAt } from '../../system/lines.ts';
import type { TextFile } from '../../system/text-file.ts';
import type { TextPatch } from '../source.ts';

const CONTEXT_LINES = 2;

const digestOf = (text: string): string => createHash('sha1').update(text).digest('base64');

/** Where these whole lines start in the text: no more than the first two places. */
function placesOf(lines: string, text: string): number[] {
  if (lines === '') return text === '' ? [0] : [];
  const places: number[] = [];
  for (let at = text.indexOf(lines); at >= 0 && places.length < 2; at = text.indexOf(lines, at + 1)) {
    const isWhole = (at === 0 || text[at - 1] === '\n') && (lines.endsWith('\n') || at + lines.length === text.length);
    if (isWhole) places.push(at);
  }
  return places;
}

function onlyPlaceOf(lines: string, text: string): number | undefined {
  const places = placesOf(lines, text);
  return places.length === 1 ? places[0] : undefined;
}

export function reversalOf({ text: before, encoding }: TextFile, after: string): TextPatch {
  const shortest = Math.min(before.length, after.length);
  let offset = 0;
  while (offset < shortest && before[offset] === after[offset]) offset++;
  let tail = 0;
  while (tail < shortest - offset && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  let end = after.length - tail;
  for (let line = 0; line <= CONTEXT_LINES; line++) {
    offset = offset < 2 ? 0 : after.lastIndexOf('\n', offset - 2) + 1;
    end = after.indexOf('\n', end) + 1 || after.length;
  }
  // Cloned, because a slice would keep the whole text alive.
  const [was, is] = structuredClone([
    before.slice(offset, end + before.length - after.length),
    after.slice(offset, end),
  ]);
  return {
    digest: digestOf(after),
    digestBefore: digestOf(before),
    offset,
    line: lineAt(after, offset),
    before: was ?? '',
    after: is ?? '',
    ...(placesOf(is ?? '', after).length > 1 ? { isRepeated: true } : {}),
    ...(encoding.name !== 'utf-8' && hidesEncoding(after, encoding) ? { encoding: encoding.name } : {}),
  };
}

/** The encoding that the file had before the edit, unless its bytes have come to show another since. */
export function encodingBefore({ text, encoding }: TextFile, patch: TextPatch | undefined): Encoding | undefined {
  const before = patch?.encoding && { name: patch.encoding, bom: false };
  return before && encoding.name === 'utf-8' && !encoding.bom && hidesEncoding(text, before) ? before : undefined;
}

export const isWholeAsBefore = (text: string, patch: TextPatch): boolean => digestOf(text) === patch.digestBefore;

/** Whether the edit's lines, and those around them, are as they were before it. */
export function isTakenBack(text: string, { before, after, isRepeated }: TextPatch): boolean {
  if (isRepeated || placesOf(before, text).length === 0) return false;
  if (placesOf(after, text).length > 0) return before.includes(after);
  // Lines that were added at an end of the text have no lines beyond them, and may only have been reworded.
  if (after.startsWith(before)) return text.endsWith(before);
  return after.endsWith(before) ? text.startsWith(before) : true;
}

/** If the edit's lines are found for certain, gives where each of them is now. */
export function lineFinder(text: string, patch: TextPatch): ((line: number) => number | undefined) | undefined {
  const at = patch.isRepeated ? undefined : onlyPlaceOf(patch.after, text);
  if (at === undefined) return undefined;
  const [first, length] = [lineAt(text, at), lineAt(patch.after, patch.after.length - 1)];
  return (line) => (line >= patch.line && line < patch.line + length ? line - patch.line + first : undefined);
}

/** The text as it was, if nothing has touched it since. */
export function reverseExactly(text: string, { digest, offset, before, after }: TextPatch): string | undefined {
  return digestOf(text) === digest ? text.slice(0, offset) + before + text.slice(offset + after.length) : undefined;
}

/** The text with the edit taken back, if what has changed since lies elsewhere and no other lines fit too. */
export function reverseAround(text: string, { line, before, after }: TextPatch): string | undefined {
  const at = onlyPlaceOf(after, text);
  if (at !== undefined) return text.slice(0, at) + before + text.slice(at + after.length);
  const patch = structuredPatch('', '', after, before, '', '', { context: CONTEXT_LINES, timeout: 1000 });
  const isCertain = ({ lines }: { lines: readonly string[] }): boolean => {
    const sought = lines.flatMap((it) => (/^[ -]/.test(it) ? `${it.slice(1)}\n` : []));
    return onlyPlaceOf(sought.join(''), `${text}\n`) !== undefined;
  };
  if (!patch?.hunks.every(isCertain)) return undefined;
  const hunks = patch.hunks.map((hunk) => ({
    ...hunk,
    oldStart: hunk.oldStart + line - 1,
    newStart: hunk.newStart + line - 1,
  }));
  const reversed = applyPatch(text, { ...patch, hunks }, { autoConvertLineEndings: false });
  return reversed === false ? undefined : reversed;
}

/** Whether the edit is in the text, or `undefined` if the lines around it have changed too much to tell. */
export function holdsEdit(text: string, patch: TextPatch): boolean | undefined {
  const digest = digestOf(text);
  if (digest === patch.digest || digest === patch.digestBefore) return digest === patch.digest;
  const { before, after } = patch;
  const [isAfter, isBefore] = [text.includes(after), text.includes(before)];
  const [shorter, longer] = before.length < after.length ? [before, after] : [after, before];
  if (!longer.includes(shorter)) return isAfter === isBefore ? undefined : isAfter;
  // A line was added or removed at an end of the file, so the shorter text is found either way. It counts only at that end.
  if (text.includes(longer)) return longer === after;
  const isAtEnd = longer.startsWith(shorter) ? text.endsWith(shorter) : text.startsWith(shorter);
  return isAtEnd && shorter !== '' ? shorter === after : undefined;
}
