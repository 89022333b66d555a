import { createHash } from 'node:crypto';
import { applyPatch, structuredPatch } from 'diff';
import { lineAt } from '../../system/lines.ts';

const CONTEXT_LINES = 2;

/** What is needed to undo an edit of a text. To save memory, only the changed part and a few lines around it. */
export interface Reversal {
  readonly digest: string;
  readonly offset: number;
  readonly line: number;
  readonly before: string;
  readonly after: string;
}

const digestOf = (text: string): string => createHash('sha1').update(text).digest('base64');

export function reversalOf(before: string, after: string): Reversal {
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
  return { digest: digestOf(after), offset, line: lineAt(after, offset), before: was ?? '', after: is ?? '' };
}

/** The text as it was, if nothing has touched it since. */
export function reverseExactly(text: string, { digest, offset, before, after }: Reversal): string | undefined {
  return digestOf(text) === digest ? text.slice(0, offset) + before + text.slice(offset + after.length) : undefined;
}

/** The text with the edit taken back, if what has changed since lies elsewhere. */
export function reverseAround(text: string, { line, before, after }: Reversal): string | undefined {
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
