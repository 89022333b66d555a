import { align } from './alignment.ts';
import { SECOND, wholeSeconds } from './dates.ts';
import type { Annotation, Instant } from './task.ts';

// A task's notes as free text. A dated note is a paragraph, and a note in a file is a line.

export const printNotes = (notes: readonly Annotation[], areDated: boolean): string =>
  notes.map(({ description }) => description + (areDated ? '\n\n' : '\n')).join('');

/** Without line ends and the spaces before them, which editors change unasked. */
export const noteLinesOf = (text: string): string[] => text.split(/\r\n|\r|\n/).map((line) => line.trimEnd());

const paragraphsOf = (text: string): string[] =>
  noteLinesOf(text)
    .join('\n')
    .split(/\n{2,}/)
    .map((paragraph) => paragraph.replace(/^\n|\n$/g, ''))
    .filter(Boolean);

export const byDate = (notes: readonly Annotation[]): Annotation[] =>
  notes.toSorted((a, b) => (a.entry ?? 0) - (b.entry ?? 0));

/**
 * The annotations that the edited text stands for. Their dates are their order, so a reworded one keeps its date, and
 * a new one gets a second between its neighbours. Where none is free it joins the one above, and `joined` counts that.
 */
export function readDatedNotes(
  text: string,
  notes: readonly Annotation[],
  now: Instant,
): { notes: Annotation[]; joined: number } {
  const paragraphs = paragraphsOf(text);
  const old = byDate(notes).map((note) => ({ note, parts: paragraphsOf(note.description) }));
  const unseen = old.flatMap(({ note, parts }) => (parts.length === 0 ? note : []));
  const stretches = align(
    old.filter(({ parts }) => parts.length > 0),
    paragraphs,
    ({ parts }, at) => (parts.every((part, index) => part === paragraphs[at + index]) ? parts.length : 0),
  );
  const result: Annotation[] = [];
  let joined = 0;
  for (const { removed, added, kept } of stretches) {
    const limit = kept?.note.entry ?? Number.POSITIVE_INFINITY;
    for (const [index, description] of added.entries()) {
      const above = result.at(-1);
      const wished = removed[index]?.note.entry ?? Math.min(wholeSeconds(now), limit - (added.length - index) * SECOND);
      const entry = Math.max(wished, (above?.entry ?? 0) + SECOND);
      if (above && entry >= limit) {
        result.splice(-1, 1, { ...above, description: `${above.description}\n\n${description}` });
        joined++;
      } else result.push({ entry, description });
    }
    if (kept) result.push(kept.note);
  }
  return { notes: byDate([...result, ...unseen]), joined };
}
