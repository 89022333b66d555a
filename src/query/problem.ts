import { closest, distance } from 'fastest-levenshtein';

/** A mistake in a filter or modification, with the part of the text that holds it. */
export class SyntaxProblem extends Error {
  readonly start: number;
  readonly end: number;

  constructor(message: string, { start, end }: Place) {
    super(message);
    this.start = start;
    this.end = end;
  }
}

export interface Place {
  readonly start: number;
  readonly end: number;
}

export const whole = (text: string): Place => ({ start: 0, end: text.length });

/** Turns a thrown problem into a returned one. */
export function orProblem<T>(parse: () => T): T | SyntaxProblem {
  try {
    return parse();
  } catch (error) {
    if (error instanceof SyntaxProblem) return error;
    throw error;
  }
}

/** The known word that this one is probably a misspelling of. */
export function nearMiss(word: string, known: readonly string[]): string | undefined {
  if (known.length === 0 || word.length > 60) return undefined;
  const nearest = closest(word, known);
  return distance(word, nearest) <= Math.min(2, word.length - 1) ? nearest : undefined;
}

export function didYouMean(word: string, known: readonly string[]): string {
  const nearest = nearMiss(word, known);
  return nearest === undefined ? '' : `; did you mean ${nearest}?`;
}
