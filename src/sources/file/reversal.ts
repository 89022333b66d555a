import { createHash } from 'node:crypto';
import { applyPatch, structuredPatch } from 'diff';
import { lineAt } from '../../system/lines.ts';
import type { TextPatch } from '../source.ts';

const CONTEXT_LINES = 2;

const digestOf = (text: string): string => createHash('sha1').update(text).digest('base64');

export function reversalOf(before: string, after: string): TextPatch {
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
  };
}

/** The text as it was, if nothing has touched it since. */
export function reverseExactly(text: string, { digest, offset, before, after }: TextPatch): string | undefined {
  return digestOf(text) === digest ? text.slice(0, offset) + before + text.slice(offset + after.length) : undefined;
}

/** The text with the edit taken back, if what has changed since lies elsewhere. */
export function reverseAround(text: string, { line, before, after }: TextPatch): string | undefined {
  const patch = structuredPatch('', '', after, before, '', '', { context: CONTEXT_LINES, timeout: 1000 });
  if (!patch) return undefined;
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
  const [isAfter, isBefore] = [patch.after, patch.before].map((part) => text.includes(part));
  if (isAfter !== isBefore) return isAfter;
  // An added line leaves the lines before it as they were, so both are found. Likewise for a removed line.
  return isAfter && patch.after.includes(patch.before)
    ? true
    : isAfter && patch.before.includes(patch.after)
      ? false
      : undefined;
}
